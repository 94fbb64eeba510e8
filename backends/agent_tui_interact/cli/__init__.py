"""The subcommands that this backend adds to `agent-tui`."""
