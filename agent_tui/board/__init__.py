"""The live state of a wallboard: its rows, totals, trends and alerts. No Textual."""
