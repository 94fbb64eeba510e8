"""The supervision monitor: statistics and alarms."""
