"""Calls any operation of a vendor's API from what a person types. No Textual."""
