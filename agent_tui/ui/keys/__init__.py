"""Which key does what, for one user."""
