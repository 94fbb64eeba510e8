"""The configuration monitor, and the lists of what is registered."""
