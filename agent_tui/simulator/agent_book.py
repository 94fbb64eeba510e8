"""Keeps each agent's accounts: the work that they did, and the time in each state."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.accounts import QUARTER, Account, Measure, Tally, quarter_of, together
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.queue_book import QueueBook
from agent_tui.simulator.records import Agent, Leg, LegState, Queue, Reason

LEG_TIMES = {
    LegState.RINGING: Measure.RING_SECONDS,
    LegState.DIALING: Measure.DIAL_SECONDS,
    LegState.CONNECTED: Measure.TALK_SECONDS,
    LegState.HOLDING: Measure.HOLD_SECONDS,
    LegState.WRAP_UP: Measure.WRAP_UP_SECONDS,
}
LEG_COUNTS = {
    LegState.RINGING: Measure.OFFERED,
    LegState.HOLDING: Measure.HOLDS,
    LegState.WRAP_UP: Measure.WRAP_UPS,
}
STATE_TIMES = {
    Availability.READY: Measure.READY_SECONDS,
    Availability.NOT_READY: Measure.NOT_READY_SECONDS,
    Availability.BUSY: Measure.BUSY_SECONDS,
    Availability.WRAP_UP: Measure.WRAPPING_UP_SECONDS,
}
PARTINGS = {
    Cause.REJECTED: Measure.REJECTED,
    Cause.MISSED: Measure.MISSED,
    Cause.TRANSFERRED: Measure.TRANSFERS,
}


class State(NamedTuple):
    availability: Availability
    reason: Reason | None
    """None while there is work in hand."""


class Source(NamedTuple):
    """Where work came from."""

    queue: Queue | None
    media: Media


@dataclass(slots=True)
class Stays:
    times: int = 0
    seconds: float = 0


@dataclass(slots=True)
class Sheet:
    """One agent's."""

    state: State
    since: datetime
    booked_until: datetime
    work: defaultdict[Source, Account] = field(default_factory=lambda: defaultdict(Account))
    presence: Account = field(default_factory=Account)
    """The seconds in each state, the present one included."""
    stays: defaultdict[State, Stays] = field(default_factory=lambda: defaultdict(Stays))
    """The same by reason, since the start or the last reset."""

    def today(self, now: datetime, media: Media | None = None) -> Tally:
        """The work in one medium, or in all."""
        chosen = (each for source, each in self.work.items() if media in {None, source.media})
        return together(account.today(now) for account in chosen)


class AgentBook:
    def __init__(self, floor: Floor, queues: QueueBook) -> None:
        self._now, self._queues = floor.clock.now, queues
        self._sheets: dict[Agent, Sheet] = {}
        self._sources: dict[Leg, Source] = {}
        """Kept from the start of a leg, since a transfer takes its interaction to another queue."""
        for agent in floor.agents.values():
            self.sheet(agent)
        floor.subscribe(self._hear)
        floor.follow_legs(self._follow)

    def sheet(self, agent: Agent) -> Sheet:
        """Up to this moment."""
        now, state = self._now(), State(agent.availability, None if agent.legs else agent.reason)
        sheet = self._sheets.get(agent)
        is_entered = sheet is None or state != sheet.state
        if sheet is None:
            sheet = self._sheets[agent] = Sheet(state, now, now)
        _book_presence(sheet, now)
        if is_entered:
            sheet.state, sheet.since = state, now
            sheet.stays[state].times += 1
        return sheet

    def reset(self, agent: Agent) -> None:
        old = self.sheet(agent)
        self._sheets[agent] = Sheet(old.state, old.since, self._now())

    def _hear(self, change: changes.Change) -> None:
        match change:
            case changes.AgentChanged(agent) | changes.Hired(agent):
                self.sheet(agent)
            case changes.Left(leg, cause) if cause in PARTINGS:
                self._book(leg, PARTINGS[cause])
            case changes.Left(leg, Cause.ALONE) if leg.routed and not leg.answered_at:
                self._book(leg, Measure.WITHDRAWN)

    def _follow(self, leg: Leg, was: LegState | None, since: datetime) -> None:
        if leg.agent is None:
            return
        if leg.monitoring:  # it makes them busy, but is nobody's work
            self.sheet(leg.agent)
            return
        now = self._now()
        if was is None:
            self._sources[leg] = _source_of(leg)
        elif was in LEG_TIMES:
            self._book(leg, LEG_TIMES[was], (now - since).total_seconds())
        if leg.state in LEG_COUNTS:
            self._book(leg, LEG_COUNTS[leg.state])
        elif leg.state is LegState.CONNECTED and was not in {LegState.HOLDING, LegState.CONNECTED}:
            self._book(leg, _kind_of(leg))
        elif leg.state is LegState.GONE and leg.answered_at:
            seconds = (now - leg.answered_at).total_seconds()
            self._book(leg, Measure.FINISHED)
            self._book(leg, Measure.HANDLE_SECONDS, seconds)
            self._book(leg, Measure.LONGEST_HANDLE, seconds)
        if leg.state is LegState.GONE:
            self._sources.pop(leg, None)
        self.sheet(leg.agent)

    def _book(self, leg: Leg, measure: Measure, amount: float = 1) -> None:
        if leg.agent:
            source = self._sources.get(leg) or _source_of(leg)
            self.sheet(leg.agent).work[source].book(self._now(), measure, amount)
            if source.queue:
                self._queues.accounts[source.queue].book(self._now(), measure, amount)


def _source_of(leg: Leg) -> Source:
    return Source(leg.interaction.queue, leg.interaction.media)


def _kind_of(leg: Leg) -> Measure:
    interaction = leg.interaction
    if interaction.consult_of or leg.whispers:
        return Measure.CONSULTS
    if interaction.direction is Direction.INBOUND:
        return Measure.INBOUND
    is_internal = len(interaction.legs) > 1 and interaction.customer is None
    return Measure.INTERNAL if is_internal else Measure.OUTBOUND


def _book_presence(sheet: Sheet, now: datetime) -> None:
    """A long stay is shared out among the quarters that it covers."""
    measure = STATE_TIMES.get(sheet.state.availability)
    while (start := sheet.booked_until) < now:
        sheet.booked_until = min(quarter_of(start) + QUARTER, now) if measure else now
        seconds = (sheet.booked_until - start).total_seconds()
        sheet.stays[sheet.state].seconds += seconds
        if measure:
            sheet.presence.book(start, measure, seconds)
