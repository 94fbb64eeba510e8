"""The screen of `agent-tui customer`."""
