"""The Real-Time Server: its queries, and the elements that each kind reports."""
