"""What the queues and the agents have in common: queries in, and confirmed rows out."""

from abc import ABC, abstractmethod
from collections.abc import AsyncIterator, Sequence
from datetime import datetime, timedelta
from typing import ClassVar, Generic, TypeVar

from agent_tui.backend.supervision import Now, Tell
from agent_tui.domain.reports import AgentRow, Confirmed, Part, QueueRow, Report
from agent_tui_openscape.api.statistics import QueryType
from agent_tui_openscape.desktop.supervision.ledger import Sums
from agent_tui_openscape.desktop.supervision.queries import Queries, Query, shares_of
from agent_tui_openscape.desktop.supervision.results import SLICE, RawResult, paced
from agent_tui_openscape.desktop.supervision.tally import Tally

SHORTEST_PERIOD, LONGEST_PERIOD = timedelta(seconds=10), timedelta(seconds=60)
"""The manual does not say how often results come, so that is measured, within these bounds."""

Row = TypeVar("Row", AgentRow, QueueRow)


class Table(ABC, Generic[Row]):
    PART: ClassVar[Part]
    REAL_TIME: ClassVar[QueryType]
    CUMULATIVE: ClassVar[QueryType]
    SUMS: ClassVar[int]
    """How many figures are added up for each key."""

    def __init__(self, tell: Tell, now: Now) -> None:
        self._tell, self._now = tell, now
        self._tally = Tally(self.SUMS, now())
        self._real_time: Sequence[Query] = ()
        self._present: dict[int, Row] = {}
        """The rows that the server lets this user see, without today's totals."""
        self._told: dict[int, Row] = {}
        self._changed: set[int] = set()
        self._period = SHORTEST_PERIOD
        self._confirmed: datetime | None = None

    @property
    def is_empty(self) -> bool:
        return not self._present

    @property
    def is_awaited(self) -> bool:
        return any(each.is_awaited for each in (*self._real_time, *self._tally.queries))

    @property
    def heard_at(self) -> datetime | None:
        """When the real-time query that has been silent the longest was last heard."""
        return min((each.heard_at for each in self._real_time if each.heard_at), default=None)

    @property
    def refusal(self) -> str:
        return next((each.refusal for each in self._real_time if each.refusal), "")

    @property
    def is_behind(self) -> bool:
        return self._tally.is_behind(self._now())

    def forget_totals(self) -> None:
        """The next queries will read the whole day."""
        self._tally = Tally(self.SUMS, self._now())

    async def start(self, queries: Queries, keys: Sequence[int]) -> None:
        """The totals are asked for first, so that they are likely to be there first."""
        shares = shares_of(keys)
        cumulative = [Query(self.CUMULATIVE, share) for share in shares]
        self._tally.begin(cumulative, self._told, self._now())
        self._real_time = [Query(self.REAL_TIME, share) for share in shares]
        self._present, self._confirmed = {}, None
        for query in cumulative:
            await queries.start(query, self._tally.ledger.since)
        for query in self._real_time:
            await queries.start(query)

    async def finish(self) -> None:
        """The queries have run their course with nothing lost."""
        if self._confirmed:
            await self._tally.fold(self._present)

    async def hear(self, query: Query, result: RawResult) -> None:
        if query.kind is self.REAL_TIME:
            await self._hear_present(query, result)
        elif query.kind is self.CUMULATIVE:
            await self._hear_totals(query, result)

    async def publish(self, otherwise_at: datetime) -> None:
        """A part of which the server sends nothing is as fresh as the other, `otherwise_at`."""
        rows: list[Row] = []
        changed, self._changed = self._changed & self._present.keys(), set()
        async for key in paced(changed):
            row = self._completed(key, self._present[key], self._tally.total(key))
            if row != self._told.get(key):
                self._told[key] = row
                rows.append(row)
            if len(rows) == SLICE:
                self._tell(self._report(rows, complete=False))
                rows = []
        if rows:
            self._tell(self._report(rows, complete=False))
        if len(self._told) > len(self._present):
            self._told = {key: self._told[key] for key in self._present}
            self._tell(self._report(list(self._told.values()), complete=True))
        as_of = self.heard_at or otherwise_at
        if as_of != self._confirmed:
            self._confirmed = as_of
            self._tell(Confirmed(self.PART, as_of, self._period, self._remark()))

    @abstractmethod
    def _read_present(self, result: RawResult) -> AsyncIterator[tuple[int, Row, bool]]:
        """Each listed key's row, and whether something is going on there."""

    @abstractmethod
    def _read_sums(self, result: RawResult) -> AsyncIterator[tuple[int, datetime | None, Sums]]:
        """The figures of each key and quarter."""

    @abstractmethod
    def _completed(self, key: int, row: Row, total: Sums) -> Row:
        """The row with today's figures."""

    @abstractmethod
    def _report(self, rows: Sequence[Row], *, complete: bool) -> Report: ...

    async def _hear_present(self, query: Query, result: RawResult) -> None:
        missing = set(query.keys)
        async for key, row, is_active in self._read_present(result):
            missing.discard(key)
            if row != self._present.get(key):
                self._present[key] = row
                self._changed.add(key)
            if is_active and self._tally.doubt(key):
                self._changed |= query.keys
        for key in missing:
            self._present.pop(key, None)
        if query.heard_at:
            self._period = min(max(result.at - query.heard_at, SHORTEST_PERIOD), LONGEST_PERIOD)
        query.heard_at = result.at

    async def _hear_totals(self, query: Query, result: RawResult) -> None:
        quarters = set()
        async for key, quarter, sums in self._read_sums(result):
            quarters.add(quarter)
            if key in query.keys and self._tally.ledger.enter(key, quarter, sums):
                self._changed.add(key)
        if query.is_awaited and self._confirmed and len(quarters) == 1:
            self._tally.missed_first(query)  # or so it may be: this one is late, and has no past
        elif query.is_awaited:
            self._tally.heard_first(query)
            self._changed |= query.keys
        query.heard_at = result.at

    def _remark(self) -> str:
        if self.refusal:
            return f"The {self.PART} can't all be shown. {self.refusal}"
        if refusal := next((each.refusal for each in self._tally.queries if each.refusal), ""):
            return f"Today's figures of the {self.PART} are missing. {refusal}"
        listed = sum(len(each.keys) for each in self._real_time)
        if listed > len(self._present):
            return f"This account may monitor {len(self._present):,} of the {listed:,} {self.PART}."
        return ""
