"""The Web Interaction REST service: the customer's side of chats and callbacks."""
