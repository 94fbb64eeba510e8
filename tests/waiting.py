"""The contract suite's way of waiting, which is that of every test here."""

from agent_tui_contract.waiting import PATIENCE, until

__all__ = ["PATIENCE", "until"]
