"""The wallboard: statistics, which Web Services gives only when asked, and orders."""
