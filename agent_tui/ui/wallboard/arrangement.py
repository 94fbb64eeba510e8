"""Which rows a table shows, and in what order."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from operator import itemgetter
from typing import Self, TypeVar

from agent_tui.domain.text import folded
from agent_tui.ui.wallboard.columns import Column

R = TypeVar("R")


@dataclass(frozen=True, slots=True)
class Arrangement:
    column: int = 0
    descending: bool = False
    filter: str = ""
    grouped: bool = False

    def by(self, index: int, column: Column[R]) -> Self:
        """Text begins at A and figures at the largest. The same column again turns it round."""
        descending = not self.descending if index == self.column else not column.slot.stretch
        return replace(self, column=index, descending=descending)

    def narrowed(self, rows: Iterable[R], words_of: Callable[[R], str]) -> list[R]:
        """Those that have a word beginning with each of the filter's."""
        wanted = [f" {word}" for word in folded(self.filter).split()]
        if not wanted:
            return list(rows)
        described = ((row, f" {folded(words_of(row))}") for row in rows)
        return [row for row, words in described if all(word in words for word in wanted)]

    def sorted(self, rows: Iterable[R], columns: Sequence[Column[R]], now: datetime) -> list[R]:
        """Equal rows go by the first column, so that they never change places."""
        for index in dict.fromkeys((0, self.column)):
            order = columns[index].order
            keyed = [(order(row, now), row) for row in rows]
            known = [pair for pair in keyed if pair[0] is not None]
            known.sort(key=itemgetter(0), reverse=self.descending and index == self.column)
            rows = [*map(itemgetter(1), known), *(row for key, row in keyed if key is None)]
        return list(rows)
