"""What a desk keeps on disk: drafts, unsent messages, and a summary of the day's interactions."""
