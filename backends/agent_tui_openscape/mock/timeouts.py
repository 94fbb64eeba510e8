"""A voice queue can send a call that has waited too long to its time-out extension."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated

from aiohttp import web
from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.administration.shelf import Edit, Shelf
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Interaction, Queue
from agent_tui.simulator.refusal import RefusalError
from agent_tui_openscape.mock.contacts import Contacts

USUAL_SECONDS = 60


@dataclass(slots=True)
class Timeout:
    queue: Queue
    seconds: float
    number: str

    @property
    def key(self) -> int:
        return self.queue.key

    @property
    def name(self) -> str:
        return self.queue.name


class TimeoutEdit(Edit):
    name: None = None
    seconds: Annotated[float, Field(ge=1, le=86_400)] | None = None
    number: Annotated[str, Field(pattern=r"^\+?[0-9]{1,15}$")] | None = None


class Timeouts(Shelf[Timeout, TimeoutEdit]):
    """By the name of the queue. At first none has one."""

    def __init__(self, centre: Centre, contacts: Contacts) -> None:
        super().__init__(centre.floor, "time-out for", TimeoutEdit)
        self._waits = centre.queue_book.waits
        self._contacts = contacts
        self._timeouts: dict[Queue, Timeout] = {}
        centre.shelves["timeouts"] = self
        centre.floor.subscribe(self._follow)

    def _records(self) -> Iterable[Timeout]:
        return self._timeouts.values()

    def _create(self, name: str, edit: TimeoutEdit) -> Timeout:
        queues = self._floor.queues_for(Media.VOICE)
        queue = next((each for each in queues if each.name.casefold() == name.casefold()), None)
        if queue is None:
            raise web.HTTPNotFound(text=f"There is no voice queue {name!r}.")
        self._timeouts[queue] = self._change(Timeout(queue, USUAL_SECONDS, ""), name, edit)
        return self._timeouts[queue]

    def _change(self, timeout: Timeout, _: str, edit: TimeoutEdit) -> Timeout:
        number = edit.number or timeout.number
        if number in {"", timeout.queue.number}:
            raise web.HTTPBadRequest(text="number: give one that is not the queue's own")
        timeout.seconds, timeout.number = edit.seconds or timeout.seconds, number
        return timeout

    def _remove(self, timeout: Timeout) -> None:
        del self._timeouts[timeout.queue]

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(call):
                self._watch(call)
            case changes.Configured(Timeout(queue)):
                for call in queue.waiting:
                    self._watch(call)
            case changes.Deleted(Queue() as queue):
                self._timeouts.pop(queue, None)

    def _watch(self, call: Interaction) -> None:
        if due := self._due(call):
            self._floor.later(max(due[1], 0), lambda: self._time_out(call))

    def _due(self, call: Interaction) -> tuple[Timeout, float] | None:
        """With the seconds that are left. A wait goes on through offers that are not taken."""
        wait = self._waits.get(call)
        if wait is None or wait.queue not in self._timeouts or call.media is not Media.VOICE:
            return None
        timeout, waited = self._timeouts[wait.queue], self._floor.clock.now() - wait.since
        return timeout, timeout.seconds - waited.total_seconds()

    def _time_out(self, call: Interaction) -> None:
        """If the extension can't take the call, it waits on."""
        if not call.is_queued or (due := self._due(call)) is None:
            return
        timeout, left = due
        if left > 0:  # the time-out is longer than it was, or this is a later wait
            self._watch(call)
            return
        with suppress(RefusalError), self._contacts.amending(call) as contact:
            contact.timed_out_to = timeout.number
            self._contacts.divert(call, timeout.number)
