"""Rows kept in order. One that changes is moved, and the others are not looked at."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import Generic, Protocol, TypeVar

from agent_tui.ui.wallboard.arrangement import Rank


class Row(Protocol):
    @property
    def id(self) -> str: ...


R = TypeVar("R", bound=Row)


class Ranking(Generic[R]):
    def __init__(self, rank_of: Callable[[R], Rank | None], rows: Iterable[R] = ()) -> None:
        """A row with no rank is left out. Those of equal rank stay in the order that they came."""
        self._rank_of = rank_of
        self._serials: dict[str, int] = {}
        self._places: dict[str, Rank] = {}
        placed = {place: row for row in rows if (place := self._place(row))}
        self._order = sorted(placed)
        self.rows = [placed[place] for place in self._order]

    def index_of(self, row_id: str) -> int | None:
        place = self._places.get(row_id)
        return None if place is None else bisect_left(self._order, place)

    def put(self, row: R) -> None:
        """One that is new, or has changed."""
        index = self.index_of(row.id)
        before, place = self._places.pop(row.id, None), self._place(row)
        if index is not None and place == before:
            self.rows[index] = row
            return
        if index is not None:
            del self._order[index], self.rows[index]
        if place:
            index = bisect_left(self._order, place)
            self._order.insert(index, place)
            self.rows.insert(index, row)

    def _place(self, row: R) -> Rank | None:
        serial = self._serials.setdefault(row.id, len(self._serials))
        if (rank := self._rank_of(row)) is None:
            return None
        place = self._places[row.id] = *rank, serial
        return place
