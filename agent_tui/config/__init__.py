"""The files that users write, read as people save them."""
