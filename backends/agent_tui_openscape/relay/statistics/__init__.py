"""Statistics queries, shared among the sessions so that the server's limit holds."""
