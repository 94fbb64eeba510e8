"""The recorder: what it records, what it keeps, and playing that at a phone."""
