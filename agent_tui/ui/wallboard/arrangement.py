"""Which rows a table shows, and in what order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import Self, TypeAlias, TypeVar

from agent_tui.domain.text import folded
from agent_tui.ui.wallboard.columns import Column, Number

R = TypeVar("R")
Rank: TypeAlias = tuple[object, ...]

_SOME_DAY = datetime(3000, 1, 1, tzinfo=UTC)
"""Timers all run alike, so their order on that day is their order now, and no rank grows old."""
_INVERSE = bytes(reversed(range(256)))


@dataclass(frozen=True)
class Arrangement:
    column: int = 0
    descending: bool = False
    filter: str = ""
    grouped: bool = False
    hides_signed_out: bool = False

    def by(self, index: int, column: Column[R]) -> Self:
        """Text begins at A and figures at the largest. The same column again turns it round."""
        descending = not self.descending if index == self.column else not column.slot.stretch
        return replace(self, column=index, descending=descending)

    def admits(self, row: R, words_of: Callable[[R], str]) -> bool:
        """Whether it has a word beginning with each of the filter's."""
        if not self._wanted:
            return True
        words = f" {folded(words_of(row))}"
        return all(word in words for word in self._wanted)

    def rank(self, row: R, columns: Sequence[Column[R]]) -> Rank:
        """Equal rows go by the first column, so that they never change places."""
        value = columns[self.column].order(row, _SOME_DAY)
        first = columns[0].order(row, _SOME_DAY) if self.column else value
        return value is None, _opposite(value) if self.descending else value, first is None, first

    @cached_property
    def _wanted(self) -> list[str]:
        return [f" {word}" for word in folded(self.filter).split()]


def _opposite(value: str | Number) -> bytes | Number:
    """What sorts the other way round. The last byte puts Anna before Ann."""
    if isinstance(value, str):
        return value.encode(errors="surrogatepass").translate(_INVERSE) + b"\xff"
    return None if value is None else -value
