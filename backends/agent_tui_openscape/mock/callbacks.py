"""The Callback Server: it keeps a callback out of its queue until one of its schedules is due."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.records import Agent, Interaction, Leg, Parking, Queue
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.events.routing import RoutingEvents
from agent_tui_openscape.mock.replies import Json, timestamp

USUAL_SPAN = timedelta(days=1)
"""Of a schedule that nobody chose: a retry's, or that of a simulated customer's request."""
WEB_ORIGIN = "ORIGIN_WEBCOLLABORATION"


@dataclass(frozen=True, slots=True, order=True)
class Schedule:
    start: datetime
    end: datetime
    number: str

    def status(self, now: datetime) -> str:
        if self.end <= now:
            return "EXPIRED"
        return "ACTIVE" if self.start <= now else "FUTURE"


@dataclass(kw_only=True)
class Callback:
    name: str
    schedules: list[Schedule]
    """Never empty, and the earliest first."""
    origin: str
    suspended: bool = False
    scheduled_by: Agent | None = None
    timer: Timer | None = None


class Callbacks:
    """A callback is one interaction through all its attempts, and is parked between them."""

    def __init__(self, centre: Centre, contacts: Contacts, routing: RoutingEvents) -> None:
        self._centre = centre
        self._floor = centre.floor
        self._contacts = contacts
        self._routing = routing
        self._callbacks: dict[Interaction, Callback] = {}
        centre.floor.subscribe(self._follow)

    def of(self, call: Interaction) -> Callback:
        """One that was not created here is a customer's request from the web, due at once."""
        if call not in self._callbacks:
            customer, start = call.legs[0], call.created_at.replace(microsecond=0)
            self._callbacks[call] = Callback(
                name=customer.name,
                schedules=[Schedule(start, start + USUAL_SPAN, customer.address)],
                origin=WEB_ORIGIN,
            )
        return self._callbacks[call]

    def describe(self, call: Interaction) -> Json:
        callback, now = self.of(call), self._floor.clock.now()
        return {
            "name": callback.name,
            "description": self._contacts.of(call).description,
            "schedules": [
                {
                    "startTime": timestamp(each.start),
                    "endTime": timestamp(each.end),
                    "phoneNumber": each.number,
                    "status": each.status(now),
                }
                for each in callback.schedules
            ],
            "contactData": self._contacts.listed_data(call),
        }

    def schedule_of(self, call: Interaction) -> Schedule:
        """The first that has not expired, or else the last."""
        schedules, now = self.of(call).schedules, self._floor.clock.now()
        return next((each for each in schedules if each.end > now), schedules[-1])

    def new(self) -> list[Interaction]:
        """Those that have never been due."""
        return [call for call in self._callbacks if not self._contacts.of(call).queues]

    def create(
        self, queue: Queue, name: str, schedules: list[Schedule], origin: str = "ORIGIN_SDK"
    ) -> Interaction:
        """Nothing becomes of it until it is planned."""
        call = self._centre.work.begin(queue, schedules[0].number, name=name)
        self._callbacks[call] = Callback(name=name, schedules=schedules, origin=origin)
        return call

    def plan(self, call: Interaction, by: Agent, queue: Queue | None = None) -> None:
        """Enqueue a callback that no agent has, or make it wait, or let it expire."""
        self._set_timer(call, None)
        self._centre.work.withdraw(call)
        self._routing.dequeue(call, "NONE")
        call.queue = queue or call.queue
        self.of(call).scheduled_by = by
        call.parking = Parking("Scheduled", by, self._floor.clock.now())
        if not self.of(call).suspended:
            self._resume(call)

    def plan_for_customer(self, call: Interaction) -> None:
        """The simulator parks work in somebody's name, which no callback shows on the wire."""
        self.plan(call, next(each for each in self._floor.agents.values() if each.supervisor))

    def postpone(self, call: Interaction, until: datetime, number: str) -> None:
        """A retry is a schedule of its own, in the place of those that begin before it."""
        callback, start = self.of(call), until.replace(microsecond=0)
        later = [each for each in callback.schedules if each.start > start]
        callback.schedules = [Schedule(start, start + USUAL_SPAN, number), *later]

    def retry(self, leg: Leg, by: Agent, delay: timedelta, number: str) -> None:
        self.postpone(leg.interaction, self._floor.clock.now() + delay, number)
        self._centre.work.release(leg, Cause.PARKED)
        self.plan(leg.interaction, by)

    def close(self, call: Interaction) -> None:
        self._centre.work.leave(call.legs[0])

    def _resume(self, call: Interaction) -> None:
        schedule, now = self.schedule_of(call), self._floor.clock.now()
        if schedule.end <= now:
            self.close(call)
        elif schedule.start > now:
            self._set_timer(call, schedule.start)
        elif call.queue:
            call.parking = None
            self._contacts.reserve(call)
            self._centre.work.enqueue(call, call.queue)

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(call) if call.media is Media.CALLBACK:
                self._set_timer(call, self.schedule_of(call).end)
            case changes.Ended(call) if call in self._callbacks:
                self._set_timer(call, None)
                del self._callbacks[call]

    def _set_timer(self, call: Interaction, moment: datetime | None) -> None:
        callback = self.of(call)
        if callback.timer:
            callback.timer.cancel()
        if moment:
            seconds = max((moment - self._floor.clock.now()).total_seconds(), 0)
            callback.timer = self._floor.later(seconds, lambda: self._review(call))

    def _review(self, call: Interaction) -> None:
        """A schedule has begun or ended. That is nothing to a callback that an agent has."""
        if call.parking:
            self._resume(call)
        elif call.is_queued:
            self._routing.dequeue(call, "CALLTIMEDOUT")
            if by := self.of(call).scheduled_by:
                self.plan(call, by)
            else:  # a simulated customer's request has only the one schedule
                self.close(call)
