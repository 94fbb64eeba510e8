"""The contract suite, on the bundled backends."""
