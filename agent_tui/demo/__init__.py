"""Plays a script on the real desktop, against a bundled mock."""
