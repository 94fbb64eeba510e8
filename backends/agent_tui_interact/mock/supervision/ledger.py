"""Today's totals: the simulator's books, and what Interact counts that those do not."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import TypeAlias

from agent_tui.simulator import changes
from agent_tui.simulator.accounts import Measure, Tally, midnight_before
from agent_tui.simulator.agent_book import LEG_TIMES
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.queue_book import AT_ONCE_SECONDS
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Queue
from agent_tui_interact.mock.call_book import CallBook

DROPPED_WITHIN = timedelta(seconds=2)


class Extra(Enum):
    GENERATED = auto()
    """Placed by an agent for a service."""
    GENERATED_ABANDONED = auto()
    CONSULTS_BEGUN = auto()
    CONSULT_SECONDS = auto()
    DROPPED = auto()
    """By the agent, as soon as it was answered."""
    CALLBACKS_ANSWERED = auto()
    CALLBACKS_REJECTED = auto()
    DEQUEUED = auto()
    """This and the rest are of stays in a queue, which end when an agent's phone rings."""
    QUEUE_SECONDS = auto()
    LONGEST_STAY = auto()
    ABANDONED_STAY_SECONDS = auto()
    LONGEST_ABANDONED_STAY = auto()


Item: TypeAlias = Measure | Extra
Page: TypeAlias = defaultdict[Item, float]


@dataclass(frozen=True, slots=True)
class Totals:
    """Of a service, or of one agent's work for it."""

    books: Tally
    page: Mapping[Item, float]

    def count(self, *items: Item) -> int:
        """Their sum, as a whole number."""
        booked = sum(self.books[item] for item in items if isinstance(item, Measure))
        return round(booked + sum(self.page.get(item, 0) for item in items))


class Ledger:
    def __init__(self, centre: Centre, book: CallBook) -> None:
        self._centre = centre
        self._book = book
        self._now = centre.floor.clock.now
        self._day = midnight_before(self._now())
        self._services: defaultdict[Queue, Page] = defaultdict(lambda: Page(float))
        self._agents: defaultdict[Agent, dict[Queue, Page]] = defaultdict(dict)
        self._revisions: dict[Agent, object] = {}
        self._placed: dict[Leg, Queue] = {}
        """The simulator books these, and consults, to no queue."""
        self._consults: dict[Leg, Queue] = {}
        self._stays: dict[Interaction, tuple[Queue, datetime]] = {}
        centre.floor.follow_legs(self._follow_leg)

    def of_service(self, service: Queue) -> Totals:
        books = self._centre.queue_book.accounts[service].today(self._now())
        return Totals(books, self._services[service])

    def of_agent(self, agent: Agent) -> dict[Queue, Totals]:
        """For each service that they have worked for."""
        now, pages = self._now(), self._agents.get(agent, {})
        work = self._centre.agent_book.sheet(agent).work
        found = {queue: Totals(Tally(), page) for queue, page in pages.items()}
        for (queue, _), account in work.items():
            if queue:
                found[queue] = Totals(account.today(now), pages.get(queue, {}))
        return found

    def revision(self, agent: Agent) -> object:
        """The same object for as long as the agent's totals stay the same."""
        return self._revisions.setdefault(agent, object())

    def turn_the_day(self) -> None:
        """To be called before reading. The simulator's books start again at midnight too."""
        if (day := midnight_before(self._now())) != self._day:
            self._day = day
            for records in (self._services, self._agents, self._revisions):
                records.clear()

    def reset_service(self, service: Queue) -> None:
        self._centre.queue_book.reset(service)
        self._services.pop(service, None)

    def reset_agent(self, agent: Agent) -> None:
        self._centre.agent_book.reset(agent)
        self._agents.pop(agent, None)
        self._revisions.pop(agent, None)

    def follow(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(interaction) if interaction.queue:
                self._end_stay(interaction)
                self._stays[interaction] = interaction.queue, self._now()
            case changes.Dialled(leg) | changes.Took(leg, None) if leg is leg.interaction.legs[0]:
                self._begun(leg)
            case changes.Rang(leg) | changes.Took(leg):
                self._end_stay(leg.interaction)
            case changes.Answered(leg) if leg.routed and self._book.line(leg).call.is_callback:
                self._add(leg, Extra.CALLBACKS_ANSWERED)
            case changes.Left(leg, cause):
                self._left(leg, cause)

    def _begun(self, leg: Leg) -> None:
        origin = leg.consulting_from
        if service := self._book.line(origin or leg).service:
            (self._consults if origin else self._placed)[leg] = service
            self._add(leg, Extra.CONSULTS_BEGUN if origin else Extra.GENERATED)

    def _left(self, leg: Leg, cause: Cause) -> None:
        if cause is Cause.MERGED or leg.interaction not in self._centre.queue_book.waits:
            self._end_stay(leg.interaction, abandoned=cause is not Cause.MERGED)
        if leg in self._placed:
            if leg.answered_at is None:
                self._add(leg, Extra.GENERATED_ABANDONED)
            elif cause is Cause.TRANSFERRED:
                self._add(leg, Measure.TRANSFERS)
        elif cause is Cause.REJECTED and self._book.line(leg).call.is_callback:
            self._add(leg, Extra.CALLBACKS_REJECTED)
        elif cause is Cause.HUNG_UP and leg.routed and self._is_just_answered(leg):
            self._add(leg, Extra.DROPPED)
        self._placed.pop(leg, None)
        self._consults.pop(leg, None)

    def _is_just_answered(self, leg: Leg) -> bool:
        return leg.answered_at is not None and self._now() - leg.answered_at < DROPPED_WITHIN

    def _follow_leg(self, leg: Leg, was: LegState | None, since: datetime) -> None:
        if leg.agent is None:
            return
        self._revisions.pop(leg.agent, None)
        seconds = (self._now() - since).total_seconds()
        if leg in self._consults and was is LegState.CONNECTED:
            self._add(leg, Extra.CONSULT_SECONDS, seconds)
        elif leg in self._placed and was in LEG_TIMES:
            self._add(leg, LEG_TIMES[was], seconds)
            if leg.state is LegState.HOLDING:
                self._add(leg, Measure.HOLDS)

    def _end_stay(self, interaction: Interaction, *, abandoned: bool = False) -> None:
        if interaction not in self._stays:
            return
        service, since = self._stays.pop(interaction)
        seconds = (self._now() - since).total_seconds()
        if seconds < AT_ONCE_SECONDS and not abandoned:
            return
        self.turn_the_day()
        page = self._services[service]
        page[Extra.DEQUEUED] += 1
        page[Extra.QUEUE_SECONDS] += seconds
        page[Extra.LONGEST_STAY] = max(page[Extra.LONGEST_STAY], seconds)
        if abandoned:
            page[Extra.ABANDONED_STAY_SECONDS] += seconds
            page[Extra.LONGEST_ABANDONED_STAY] = max(page[Extra.LONGEST_ABANDONED_STAY], seconds)

    def _add(self, leg: Leg, item: Item, amount: float = 1) -> None:
        service = self._consults.get(leg) or self._book.line(leg).service
        if leg.agent and service:
            self.turn_the_day()
            self._services[service][item] += amount
            self._agents[leg.agent].setdefault(service, Page(float))[item] += amount
            self._revisions.pop(leg.agent, None)
