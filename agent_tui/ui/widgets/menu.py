"""A drop-down of one of the server's lists, which keeps the choice while the list changes."""

from collections.abc import Mapping
from typing import TypeVar

from textual.widgets import Select

from agent_tui.domain.agent import Reason
from agent_tui.domain.destination import Destination
from agent_tui.ui.text import plain

T = TypeVar("T", bound=Reason | Destination)


class Menu(Select[T]):
    def __init__(self, when_blank: str) -> None:
        super().__init__([], prompt=when_blank, compact=True)
        self._by_key: Mapping[str, T] = {}

    def offer(self, by_key: Mapping[str, T]) -> None:
        """At first the top one is chosen. A choice that has gone is not replaced by another."""
        if by_key == self._by_key:
            return
        chosen = [key for key, each in self._by_key.items() if each == self.selection]
        key = next(iter(chosen if self._by_key else by_key), None)
        self._by_key = by_key
        self.set_options((plain(each.name), each) for each in by_key.values())
        if key is not None and key in by_key:
            self.value = by_key[key]
