"""What OpenScape counts that the simulator's books do not."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto
from weakref import WeakKeyDictionary

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.accounts import QUARTER, QUARTERS_KEPT, quarter_of
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.queue_book import Wait
from agent_tui.simulator.records import Agent, Disposition, Interaction, Leg, LegState, Queue
from agent_tui_openscape.mock.users import presence_state


class Mark(Enum):
    """What an agent did with a routed contact. Each counts once for a contact."""

    HELD = auto()
    CONSULTED = auto()
    HANDED_ON = auto()
    REQUEUED = auto()
    """Those that were HANDED_ON to a queue, or by RequeueToAgent."""
    COMPLETED = auto()


@dataclass(slots=True)
class Page:
    """One quarter of an hour, of an agent or of a queue."""

    marks: Counter[Mark] = field(default_factory=Counter)
    reasons: Counter[Disposition] = field(default_factory=Counter)
    busy_seconds: float = 0
    """In the routing state Work with no contact, which the books don't tell from wrap-up."""
    redirected_waits: list[float] = field(default_factory=list)


@dataclass(slots=True)
class _Stay:
    state: str
    since: datetime
    booked_until: datetime


@dataclass(slots=True)
class _Part:
    """An agent's part in a routed contact."""

    agent: Agent
    queue: Queue
    """As it was when their part began, since a transfer takes the contact to another."""
    counted: set[Mark | Disposition] = field(default_factory=set)


class Ledger:
    def __init__(self, centre: Centre) -> None:
        self._floor, self._queue_book = centre.floor, centre.queue_book
        self._now = centre.floor.clock.now
        self._pages: defaultdict[Agent | Queue, dict[datetime, Page]] = defaultdict(dict)
        self._stays: dict[Agent, _Stay] = {}
        self._parts: WeakKeyDictionary[Leg, _Part] = WeakKeyDictionary()
        self._callbacks: WeakKeyDictionary[Leg, Leg] = WeakKeyDictionary()
        self._waits: WeakKeyDictionary[Interaction, Wait] = WeakKeyDictionary()
        for agent in centre.floor.agents.values():
            self._stay(agent)
        centre.floor.subscribe(self._hear)
        centre.floor.follow_legs(self._follow)

    def pages(self, owner: Agent | Queue) -> Mapping[datetime, Page]:
        """Up to this moment, by their start. A quarter with nothing to count is left out."""
        if isinstance(owner, Agent):
            self._stay(owner)
        return self._pages[owner]

    def present_since(self, agent: Agent) -> datetime:
        """When their presence state began."""
        return self._stay(agent).since

    def save_reasons(self, leg: Leg, reasons: Iterable[Disposition]) -> None:
        """One that is saved again for the same contact does not count again."""
        if part := self._parts.get(leg):
            new = set(reasons) - part.counted
            part.counted |= new
            for owner in (part.agent, part.queue) if new else ():
                self._page(owner, self._now()).reasons.update(new)

    def link_call(self, call: Leg, callback: Leg) -> None:
        """A hold or a consult in the call that a callback placed counts for the callback."""
        self._callbacks[call] = callback

    def _hear(self, change: changes.Change) -> None:
        match change:
            case changes.AgentChanged(agent):
                self._stay(agent)
            case changes.Queued(call) | changes.Rang(Leg(interaction=call)):
                self._follow_wait(call)
            case changes.Answered(leg) | changes.Took(leg):
                self._waits.pop(leg.interaction, None)
            case changes.Held(leg):
                self._mark(self._callbacks.get(leg, leg), Mark.HELD)
            case changes.Dialled(Leg(consulting_from=Leg() as origin)):
                self._mark(self._callbacks.get(origin, origin), Mark.CONSULTED)
            case changes.Left(leg, Cause.TRANSFERRED):
                self._mark(leg, Mark.HANDED_ON)
            case changes.Transferred(by, address) if self._is_requeue(by, address):
                self._mark(by, Mark.REQUEUED)
            case changes.Left(leg, Cause.HUNG_UP | Cause.ALONE | Cause.DROPPED) if leg.answered_at:
                self._mark(leg, Mark.COMPLETED)

    def _follow(self, leg: Leg, was: LegState | None, _: datetime) -> None:
        if leg.agent is None:
            return
        self._stay(leg.agent)
        if was is None and leg.interaction.queue:
            self._parts[leg] = _Part(leg.agent, leg.interaction.queue)
        elif leg.state is LegState.GONE and leg.disposition:  # a colleague sends no request
            self.save_reasons(leg, [leg.disposition])

    def _follow_wait(self, call: Interaction) -> None:
        """A wait that the book has dropped unanswered, while the call goes on, was redirected."""
        old, new = self._waits.pop(call, None), self._queue_book.waits.get(call)
        if new:
            self._waits[call] = new
        if old and old is not new:
            now = self._now()
            self._page(old.queue, now).redirected_waits.append((now - old.since).total_seconds())

    def _is_requeue(self, by: Leg, address: str) -> bool:
        """Only a call can be transferred directly. The other media requeue, even to an agent."""
        return by.interaction.media is not Media.VOICE or bool(self._floor.queue_at(address))

    def _mark(self, leg: Leg, mark: Mark) -> None:
        """A group counts only what is done by the agent to whom it gave the contact."""
        if (part := self._parts.get(leg)) and mark not in part.counted:
            part.counted.add(mark)
            for owner in (part.agent, part.queue) if leg.routed else (part.agent,):
                self._page(owner, self._now()).marks[mark] += 1

    def _stay(self, agent: Agent) -> _Stay:
        now, state, stay = self._now(), presence_state(agent), self._stays.get(agent)
        while stay and stay.state == "BUSY" and (start := stay.booked_until) < now:
            stay.booked_until = min(quarter_of(start) + QUARTER, now)
            self._page(agent, start).busy_seconds += (stay.booked_until - start).total_seconds()
        if stay is None or stay.state != state:
            stay = self._stays[agent] = _Stay(state, now, now)
        return stay

    def _page(self, owner: Agent | Queue, moment: datetime) -> Page:
        pages, quarter = self._pages[owner], quarter_of(moment)
        if quarter not in pages:
            pages[quarter] = Page()
            if len(pages) > QUARTERS_KEPT:
                del pages[min(pages)]
        return pages[quarter]
