"""The agent's extension inside the app: baresip as a child, paired with the vendor's calls."""
