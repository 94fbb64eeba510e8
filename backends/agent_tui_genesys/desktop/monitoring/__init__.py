"""A supervisor listens, coaches or barges in, from their own desk."""
