"""Backends that others install: the example in the manual, and broken ones."""
