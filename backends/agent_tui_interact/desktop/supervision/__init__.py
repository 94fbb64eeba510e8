"""The wallboard's feed, from the statistics monitor and the agent monitor."""
