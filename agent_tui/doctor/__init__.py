"""The steps of `agent-tui doctor`, and what runs them."""
