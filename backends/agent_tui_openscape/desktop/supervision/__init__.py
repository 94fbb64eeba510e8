"""The wallboard's feed, from the real-time and cumulative queries."""
