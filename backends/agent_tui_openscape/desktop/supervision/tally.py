"""Keeps one kind of cumulative query's figures whole, from one set of queries to the next.

A running query reports only the latest quarter, so what happened between its last result and the
end of a quarter is never sent. The queries are therefore started afresh when a new quarter shows,
from far enough back to read the old one again.
"""

from collections.abc import Collection, Sequence
from datetime import datetime

from agent_tui_openscape.desktop.supervision.ledger import QUARTER, Ledger, Sums, midnight_before
from agent_tui_openscape.desktop.supervision.queries import Query
from agent_tui_openscape.desktop.supervision.results import paced


class Tally:
    def __init__(self, width: int, now: datetime) -> None:
        self._width = width
        self.ledger = Ledger(midnight_before(now), width)
        self.queries: Sequence[Query] = ()
        self._covered: frozenset[int] | None = None
        """The keys whose earlier quarters were read. None while none has been folded away."""
        self._opening: datetime | None = None
        """The latest quarter in the first results of the present queries."""
        self._doubted: set[Query] = set()
        self._missed_first = False

    def is_behind(self, now: datetime) -> bool:
        """Whether a quarter or the day has ended since the queries began, or they began badly."""
        latest = self.ledger.latest
        has_turned = bool(latest and self._opening and latest > self._opening)
        return has_turned or self._missed_first or midnight_before(now) != self.ledger.midnight

    def begin(self, queries: Sequence[Query], shown: Collection[int], now: datetime) -> None:
        """Make ready for new queries, which are then started from `ledger.since`."""
        has_strangers = self._covered is not None and not self._covered.issuperset(shown)
        if has_strangers or midnight_before(now) != self.ledger.midnight:
            self.ledger, self._covered = Ledger(midnight_before(now), self._width), None
        self.queries, self._opening, self._missed_first = queries, None, False
        self._doubted.clear()

    async def fold(self, shown: Collection[int]) -> None:
        """Call this only after queries that ran with no event lost."""
        if not self._opening or self._doubted or not all(each.heard_at for each in self.queries):
            return
        before = self._opening - QUARTER  # a quarter may have turned between two first results
        if before <= self.ledger.since:
            return
        ledger, self.ledger = self.ledger, Ledger(self.ledger.midnight, self._width)
        covered, self._covered = self._covered, None  # if this is cancelled, the day is read again
        async for key in paced(shown):
            ledger.close(key, before)
        ledger.move_on(before)
        self.ledger = ledger
        self._covered = frozenset(shown) if covered is None else covered.intersection(shown)

    def heard_first(self, query: Query) -> None:
        self._opening = self.ledger.latest or self.ledger.since
        self._doubted.discard(query)

    def missed_first(self, query: Query) -> None:
        self._missed_first = True
        self._doubted.add(query)

    def doubt(self, key: int) -> bool:
        """Something goes on at this key, so silence is not nothing. Returns whether that is new."""
        query = self._query_of(key)
        if query is None or not query.is_awaited or query in self._doubted:
            return False
        self._doubted.add(query)
        return True

    def total(self, key: int) -> Sums:
        """Zeros for a key that is never reported, as one at which nothing has happened is not."""
        query = self._query_of(key)
        is_covered = self._covered is None or key in self._covered
        if query is None or query.refusal or query in self._doubted or not is_covered:
            return self.ledger.unknown
        return self.ledger.total(key)

    def _query_of(self, key: int) -> Query | None:
        return next((each for each in self.queries if key in each.keys), None)
