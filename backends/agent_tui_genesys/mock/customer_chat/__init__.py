"""The Customer Chat API: the customer's side of a chat, which takes no account."""
