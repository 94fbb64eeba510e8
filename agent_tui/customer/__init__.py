"""A customer's visit to a contact centre: a chat, a booking, a call. No Textual."""
