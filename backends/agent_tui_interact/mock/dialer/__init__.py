"""The dialer: campaigns, their contacts, and the calls to them."""
