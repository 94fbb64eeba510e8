"""The running queries, each of which posts its event at once and then on a period."""

import itertools
from collections.abc import Mapping, Set
from dataclasses import dataclass
from datetime import datetime

from agent_tui.simulator.accounts import quarter_of
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui_openscape.mock.registry import Realm, Registration, Registry
from agent_tui_openscape.mock.replies import SERVER, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.statistics.cumulative import Span
from agent_tui_openscape.mock.statistics.reports import QueryType, Report, Reporter

MOST_OF_A_TYPE = 5
REAL_TIME_SECONDS = 5
CUMULATIVE_SECONDS = 10


@dataclass(kw_only=True)
class _Query:
    id: int
    type: QueryType
    owner: Registration
    report: Report
    first_quarter: datetime
    timer: Timer | None = None
    """None until its first event has gone."""


class Queries:
    def __init__(
        self,
        floor: Floor,
        registry: Registry,
        reporters: Mapping[QueryType, Reporter],
        *,
        empty_events: bool,
    ) -> None:
        self._floor, self._registry, self._reporters = floor, registry, reporters
        self._empty_events = empty_events
        self._is_connected = True
        self._running: dict[int, _Query] = {}
        self._ids = itertools.count(1)
        registry.follow_drops(self._end_those_of)

    def start(self, owner: Registration, kind: QueryType, keys: Set[int], since: datetime) -> int:
        """What the application's user may not monitor is left out of the events, with no error."""
        self._require_connection()
        if sum(query.type is kind for query in self._of(owner)) >= MOST_OF_A_TYPE:
            details = f"{MOST_OF_A_TYPE} queries of the type {kind.name} are already running."
            raise SdkError(ErrorCode.REALTIME_ERROR, details)
        permitted = keys if owner.user and owner.user.supervisor else frozenset()
        query = _Query(
            id=next(self._ids),
            type=kind,
            owner=owner,
            report=self._reporters[kind](permitted),
            first_quarter=quarter_of(since),
        )
        self._running[query.id] = query
        owner.listen(Realm.REALTIME, str(query.id))
        self._post(query)
        return query.id

    def stop(self, owner: Registration, query_id: int) -> bool:
        """Whether that application had such a query."""
        self._require_connection()
        query = self._running.get(query_id)
        if query is None or query.owner is not owner:
            return False
        self._end(query)
        owner.stop_listening(Realm.REALTIME, str(query.id))
        return True

    def disconnect(self, *, announced: bool) -> None:
        """Every query is lost. The applications that had one still hear of the server's return."""
        self._is_connected = False
        for query in list(self._running.values()):
            self._end(query)
        if announced:
            self._registry.announce(Realm.REALTIME, "SERVER_DISCONNECTED_EVENT", SERVER)

    def connect(self) -> None:
        if self._is_connected:
            return
        self._is_connected = True
        self._registry.announce(Realm.REALTIME, "SERVER_CONNECTED_EVENT", SERVER)
        for registration in self._registry.registrations:
            registration.stop_listening(Realm.REALTIME)

    def _post(self, query: _Query) -> None:
        current = quarter_of(self._floor.clock.now())
        span = Span(query.first_quarter, current, is_opening=query.timer is None)
        period = CUMULATIVE_SECONDS if query.type.is_cumulative else REAL_TIME_SECONDS
        query.timer = self._floor.later(period, lambda: self._post(query))
        elements = list(query.report(span))
        if elements or self._empty_events:
            data: Json = {"queryId": query.id, "elements": elements}
            self._registry.tell(query.owner, Realm.REALTIME, query.type.event, data)

    def _require_connection(self) -> None:
        if not self._is_connected:
            raise SdkError(ErrorCode.REALTIME_ERROR, "The Real-Time Server is not connected.")

    def _of(self, owner: Registration) -> list[_Query]:
        return [query for query in self._running.values() if query.owner is owner]

    def _end_those_of(self, owner: Registration) -> None:
        for query in self._of(owner):
            self._end(query)

    def _end(self, query: _Query) -> None:
        del self._running[query.id]
        if query.timer:
            query.timer.cancel()
