"""The real-time elements of queues and aggregates, and of the contacts and callbacks in them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Interaction, LegState, Queue
from agent_tui_openscape.mock.callbacks import Callbacks
from agent_tui_openscape.mock.contacts import Contacts, call_id
from agent_tui_openscape.mock.groupings import Aggregate
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.statistics.figures import average, percentage, seconds, service_level
from agent_tui_openscape.mock.users import MEDIA_TYPES

RATED_CONTACTS = 24
AVERAGED_CONTACTS = 10


class Traffic:
    def __init__(self, centre: Centre, contacts: Contacts, callbacks: Callbacks) -> None:
        self._floor, self._book = centre.floor, centre.queue_book
        self._contacts, self._callbacks = contacts, callbacks

    def queues(self, queues: Sequence[Queue]) -> Iterator[Json]:
        return (self._figures([queue]) | {"queueKey": queue.key} for queue in queues)

    def aggregates(self, aggregates: Sequence[Aggregate]) -> Iterator[Json]:
        return (self._figures(each.queues) | {"aggregateKey": each.key} for each in aggregates)

    def contacts(self, queues: Sequence[Queue]) -> Iterator[Json]:
        now = self._floor.clock.now()
        for queue, calls in self._open_in(queues).items():
            qualified = sum(queue.media in each.channels for each in self._floor.staff[queue.skill])
            for call in calls:
                state, since = self._state(call)
                if state == "SCHEDULED":
                    continue
                contact = self._contacts.of(call)
                yield {
                    "destination": call.dialled,
                    "uniqueCallId": call_id(call),
                    "source": call.legs[0].address,
                    "contactState": state,
                    "description": contact.description,
                    "qualifyingAgentsCount": qualified,
                    "queueKey": queue.key,
                    "timeInState": seconds(since, now),
                    "totalWaitTime": self._waited(call, now),
                    "mediaType": MEDIA_TYPES[call.media],
                    "currentPriority": contact.priority,
                }

    def callbacks(self, queues: Sequence[Queue]) -> Iterator[Json]:
        """The state is a name, as in the example, though the table calls it an integer."""
        now = self._floor.clock.now()
        fitting = [queue for queue in queues if queue.media is Media.CALLBACK]
        for queue, calls in self._open_in(fitting).items():
            for call in calls:
                callback, (state, since) = self._callbacks.of(call), self._state(call)
                yield {
                    "queueKey": queue.key,
                    "uniqueCallId": call_id(call),
                    "customerName": callback.name,
                    "description": self._contacts.of(call).description,
                    "origin": callback.origin,
                    "state": state,
                    "timeInState": seconds(since, now),
                    "attemptCount": sum(bool(leg.agent and leg.answered_at) for leg in call.legs),
                }

    def _figures(self, queues: Sequence[Queue]) -> Json:
        """Several queues pool their latest contacts. With one step, nothing can overflow.

        The estimate of the service level also counts those who have already waited too long.
        """
        now = self._floor.clock.now()
        waits: list[int] = []
        answered: list[float] = []
        abandoned: list[float] = []
        rated = lost = in_time = late = 0
        for queue in queues:
            latest, target = list(self._book.latest[queue]), queue.target_seconds
            answered += [each.seconds for each in latest if each.answered][-AVERAGED_CONTACTS:]
            abandoned += [each.seconds for each in latest if not each.answered][-AVERAGED_CONTACTS:]
            for outcome in latest[-RATED_CONTACTS:]:
                rated += 1
                lost += not outcome.answered
                in_time += outcome.answered and outcome.seconds <= target
            for call in queue.waiting:
                waits.append(self._waited(call, now))
                late += waits[-1] > target
        answered_wait = average(sum(answered), len(answered))
        return {
            "abandonedRate": percentage(lost, rated),
            "avgAbandonedWaitTime": average(sum(abandoned), len(abandoned)),
            "avgAnsweredWaitTime": answered_wait,
            "queuedContacts": len(waits),
            "overflowedContacts": 0,
            "oldestContactWaitTime": max(waits, default=0),
            "estimatedAnsweredWaitTime": round(answered_wait),
            "estimatedServiceLevel": service_level(in_time, rated + late),
            "serviceLevel": service_level(in_time, rated),
        }

    def _open_in(self, queues: Sequence[Queue]) -> dict[Queue, list[Interaction]]:
        wanted, found = set(queues), defaultdict(list)
        for call in self._floor.interactions.values():
            if call.queue in wanted and any(leg.state is not LegState.GONE for leg in call.legs):
                found[call.queue].append(call)
        return found

    def _state(self, call: Interaction) -> tuple[str, datetime]:
        """A ContactState, and when it began."""
        if call.parking:
            return "SCHEDULED" if call.media is Media.CALLBACK else "DEFERRED", call.parking.at
        last_move = max(leg.since for leg in call.legs)
        if call.is_queued:
            return "QUEUED", max(self._book.waits[call].since, last_move)
        called = [leg for leg in call.legs[1:] if leg.is_live]
        if answers := [leg.answered_at for leg in called if leg.answered_at]:
            return "HANDLED", min(answers)
        return "PENDING" if called else "POSTPROCESSING", last_move

    def _waited(self, call: Interaction, now: datetime) -> int:
        """The present wait, or else the time from its arrival to its first answer."""
        if wait := self._book.waits.get(call):
            return seconds(wait.since, now)
        answers = (leg.answered_at for leg in call.legs[1:] if leg.answered_at)
        return seconds(call.created_at, min(answers, default=now))
