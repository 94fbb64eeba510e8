"""What is known of each agent: counts from the statistics, and the present from events. No I/O."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from agent_tui.backend.supervision import Now
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.reports import AgentRow, Work
from agent_tui_interact.api.monitor import OnAgentStatus, OnLogout
from agent_tui_interact.api.notifications import AgentEvent, CallEvent
from agent_tui_interact.api.resources import MediaType, State
from agent_tui_interact.api.statistics import AgentStats
from agent_tui_interact.desktop import states
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.interactions import state_of
from agent_tui_interact.desktop.supervision.carryover import Carryover, Reading
from agent_tui_interact.desktop.tracker import Tracker

_UNDER_WAY = {InteractionState.ACTIVE, InteractionState.HELD}
_OPEN = {*_UNDER_WAY, InteractionState.WRAP_UP}


@dataclass(slots=True)
class Counts:
    """One agent's variables. They are kept as plain numbers, since there are so many agents."""

    is_detailed: bool
    carryover: Carryover
    values: dict[tuple[str, MediaType, str], float] = field(default_factory=dict)
    """By service, medium and name."""
    is_given: bool = False

    def take_in(self, delta: AgentStats, presence: "Presence | None") -> None:
        self.is_given = self.is_given or delta.services is not None
        for service in delta.services or ():
            for changed in service.stats:
                for name, value in changed:
                    if isinstance(value, int | float):
                        self.values[service.name, changed.media_type, name] = value
        seconds = (self._sum("handle_time") or 0) + (self._sum("after_call_work_time") or 0)
        self.carryover.take_in(Reading(self._sum("total") or 0, seconds, _count(presence, _OPEN)))

    @property
    def handled(self) -> int | None:
        begun, lost = self._sum("total"), self._sum("abandoned") if self.is_detailed else 0
        return None if begun is None or lost is None else max(int(begun - lost), 0)

    def average_handle(self, under_way: int) -> timedelta | None:
        """A call counts from its start, and its time from its end."""
        handling, wrapping_up = self._sum("handle_time"), self._sum("after_call_work_time")
        if not handling or wrapping_up is None or (handled := self.handled) is None:
            return None
        finished, wrap_ups = max(handled - under_way, 0), self._sum("after_call_work")
        return self.carryover.average(handling + wrapping_up, finished, wrap_ups)

    def _sum(self, variable: str) -> float | None:
        """Zero for an agent who has worked for no service."""
        found = [value for (_, _, name), value in self.values.items() if name == variable]
        return sum(found) if found or (self.is_given and not self.values) else None


@dataclass(slots=True)
class Presence:
    user: str
    reported: State | None = None
    """In the server's own word."""
    state: AgentState | None = None
    since: datetime | None = None
    work: tuple[Work, ...] = ()
    _chosen: AgentState | None = None
    _tracker: Tracker | None = None
    """Only while there are calls."""

    def take_in(self, event: AgentEvent, now: Now) -> None:
        self.reported = event.state or self.reported
        self._chosen = states.agent_state(event) or self._chosen
        self._follow_calls(event, now)
        if (state := self._present_state()) != self.state:
            self.state, self.since = state, None if isinstance(event, OnAgentStatus) else now()

    def _follow_calls(self, event: AgentEvent, now: Now) -> None:
        if isinstance(event, CallEvent) or (isinstance(event, OnAgentStatus) and event.calls):
            self._tracker = self._tracker or Tracker(Roster(self.user), now)
        if self._tracker:
            self._tracker.apply(event)
        if isinstance(event, OnLogout) or not (self._tracker and self._tracker.cases):
            self._tracker = None
        self.work = tuple(
            Work(media=case.media, state=state_of(case), queue=case.service, customer=case.customer)
            for case in (self._tracker.cases.values() if self._tracker else ())
        )

    def _present_state(self) -> AgentState | None:
        if self.work:
            is_over = all(each.state is InteractionState.WRAP_UP for each in self.work)
            return AgentState(Availability.WRAP_UP if is_over else Availability.BUSY)
        return self._chosen


def row_of(user: str, counts: Counts | None, presence: Presence | None) -> AgentRow:
    under_way = _count(presence, _UNDER_WAY)
    return AgentRow(
        id=user,
        user=user,
        name=user,
        state=presence.state if presence else None,
        since=presence.since if presence else None,
        work=presence.work if presence else None,
        handled=counts.handled if counts else None,
        average_handle=counts.average_handle(under_way) if counts else None,
    )


def _count(presence: Presence | None, wanted: Collection[InteractionState]) -> int:
    """The statistics are of services alone."""
    work = presence.work if presence else ()
    return sum(bool(each.queue) and each.state in wanted for each in work)
