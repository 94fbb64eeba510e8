"""Each service's callback: whom it collects, when it calls them, and when it tries again."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from functools import partial
from weakref import WeakSet

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.records import Interaction, Leg, Queue
from agent_tui_interact.mock.associated_data import COMPLEMENT_KEY
from agent_tui_interact.mock.attempts import failure_at, is_free
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.window import Window

PATIENCE_SECONDS = 1
"""Between two looks at whether enough agents are free."""


class Failure(StrEnum):
    BUSY = "busy"
    REFUSED = "refused"
    INVALID_NUMBER = "invalid_number"
    REFUSED_BY_AGENT = "refused_by_agent"
    OTHERS = "others"


class Source(StrEnum):
    INBOUND = "inbound"
    """Callers from inside the centre."""
    OUTBOUND = "outbound"
    BOTH = "both"


@dataclass(frozen=True, slots=True)
class Retry:
    wait: int = 5
    """In minutes."""
    retries: int = 2


@dataclass(eq=False, slots=True)
class Contact:
    name: str
    number: str
    complement: str
    window: Window
    due_at: datetime
    failures: Counter[Failure] = field(default_factory=Counter)
    call: Interaction | None = None
    """While it waits for an agent."""


@dataclass(slots=True)
class Callback:
    enabled: bool = True
    is_automatic: bool = False
    source: Source = Source.BOTH
    agents_availability: int = 10
    fails: dict[Failure, Retry] = field(default_factory=lambda: dict.fromkeys(Failure, Retry()))
    is_collecting: bool = False
    is_calling: bool = True
    pending: list[Contact] = field(default_factory=list)
    """Until an agent answers the call to them."""
    timer: Timer | None = None

    def has(self, number: str) -> bool:
        return any(each.number == number for each in self.pending)


class Callbacks:
    def __init__(self, centre: Centre, book: CallBook) -> None:
        self._floor, self._work = centre.floor, centre.work
        self._book = book
        self._callbacks: defaultdict[Queue, Callback] = defaultdict(Callback)
        self._calls: dict[Interaction, tuple[Queue, Contact]] = {}
        self._refused: WeakSet[Interaction] = WeakSet()
        centre.floor.subscribe(self._follow)
        centre.floor.after_each_change(self._hang_up_if_refused)

    def __getitem__(self, service: Queue) -> Callback:
        return self._callbacks[service]

    def add(self, service: Queue, name: str, number: str, complement: str, window: Window) -> None:
        self[service].pending.append(Contact(name, number, complement, window, window.start))
        self.review(service)

    def clear(self, service: Queue) -> None:
        """A call that is ringing an agent goes on, but is not made again."""
        cleared, self[service].pending = self[service].pending, []
        for contact in cleared:
            self._give_up(contact)

    def review(self, service: Queue, seconds: float = 0) -> None:
        """To be called after a change to the service's callback."""
        callback = self[service]
        if callback.timer:
            callback.timer.cancel()
        callback.timer = self._floor.later(seconds, partial(self._call_those_due, service))

    def _call_those_due(self, service: Queue) -> None:
        callback, now = self[service], self._floor.clock.now()
        for contact in list(callback.pending):
            if contact.window.is_over(now):
                callback.pending.remove(contact)
                self._give_up(contact)
            elif contact.call is None and contact.due_at <= now and self._may_call(service):
                self._call(service, contact)
        is_on = callback.enabled and callback.is_calling
        moments = [each.due_at for each in callback.pending if is_on and each.call is None]
        moments += [each.window.end for each in callback.pending if each.window.end]
        if moments:
            seconds = (min(moments) - now).total_seconds()
            self.review(service, seconds if seconds > 0 else PATIENCE_SECONDS)

    def _may_call(self, service: Queue) -> bool:
        """The share that must be free is of the service's agents who are not in a pause."""
        callback = self[service]
        staff = [
            each for each in self._floor.staff[service.skill] if each.is_ready_for(Media.VOICE)
        ]
        is_staffed = 100 * sum(map(is_free, staff)) >= callback.agents_availability * len(staff)
        return callback.enabled and callback.is_calling and is_staffed

    def _call(self, service: Queue, contact: Contact) -> None:
        """One who answers waits for an agent as any caller does."""
        if outcome := failure_at(contact.number):
            self._fail(service, contact, Failure(outcome))
            return
        data = {COMPLEMENT_KEY: contact.complement} if contact.complement else {}
        call = contact.call = self._work.begin(
            service, contact.number, name=contact.name, data=data
        )
        self._book.call(call).is_callback = True
        self._calls[call] = service, contact
        self._work.route(call, service)

    def _give_up(self, contact: Contact) -> None:
        if contact.call and contact.call.is_queued:
            self._work.leave(contact.call.legs[0])

    def _fail(self, service: Queue, contact: Contact, failure: Failure) -> None:
        callback = self[service]
        contact.call, retry = None, callback.fails[failure]
        contact.failures[failure] += 1
        contact.due_at = self._floor.clock.now() + timedelta(minutes=retry.wait)
        if contact.failures[failure] > retry.retries and contact in callback.pending:
            callback.pending.remove(contact)

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Answered(leg) if leg.interaction in self._calls:
                service, contact = self._calls.pop(leg.interaction)
                if contact in self[service].pending:
                    self[service].pending.remove(contact)
            case changes.Left(leg) if leg.interaction in self._calls:
                self._call_lost(leg)
            case changes.Left(leg, Cause.HUNG_UP) if leg.interaction.queue:
                self._collect(leg.interaction.queue, leg)
            case changes.Deleted(Queue() as service) if service in self._callbacks:
                self[service].pending.clear()

    def _call_lost(self, leg: Leg) -> None:
        service, contact = self._calls.pop(leg.interaction)
        self._fail(service, contact, Failure.REFUSED_BY_AGENT if leg.agent else Failure.OTHERS)
        self.review(service)
        if leg.agent:
            self._refused.add(leg.interaction)

    def _hang_up_if_refused(self, change: changes.Change) -> None:
        """Before its queue can offer it to another agent."""
        if isinstance(change, changes.Queued) and change.interaction in self._refused:
            self._refused.remove(change.interaction)
            self._work.leave(change.interaction.legs[0])

    def _collect(self, service: Queue, caller: Leg) -> None:
        """A caller who gives up before any agent has answered is to be called back."""
        callback, call = self[service], caller.interaction
        if not (callback.enabled and callback.is_collecting) or caller is not call.legs[0]:
            return
        was_answered = any(leg.answered_at for leg in call.legs[1:])
        side = Source.INBOUND if caller.agent else Source.OUTBOUND
        is_wanted = callback.source in {side, Source.BOTH} and not self._book.call(call).is_callback
        if is_wanted and not was_answered and not callback.has(caller.address):
            self.add(service, caller.name, caller.address, "", Window(self._floor.clock.now()))
