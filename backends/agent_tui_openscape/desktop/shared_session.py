"""One registration and one webhook for a desk and a wallboard, since each would cost a licence."""

import asyncio
from collections import deque
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from typing import NoReturn

from pydantic import JsonValue

from agent_tui.backend.supervision import Now
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import SessionExpiredError
from agent_tui.wire import limits
from agent_tui.wire.limits import EventsLostError
from agent_tui.wire.traffic import routine
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.api.relay_errors import EventsDelayedError
from agent_tui_openscape.api.session import session_for
from agent_tui_openscape.desktop.service import PRESENCE_TOPICS, Service


@dataclass(frozen=True, slots=True)
class Delivery:
    message: JsonValue
    at: datetime


class Tray:
    """The events that wait for one reader."""

    def __init__(self, size: int, now: Now) -> None:
        self._size, self._now = size, now
        self._deliveries: deque[Delivery] = deque()
        self._loss = ""
        self._delay: EventsDelayedError | None = None
        self._stirred = asyncio.Event()

    @property
    def pending(self) -> bool:
        return bool(self._deliveries or self._loss or self._delay)

    def put(self, message: JsonValue) -> None:
        if len(self._deliveries) >= self._size:
            self.lose(limits.TOO_FAST)
        else:
            self._deliveries.append(Delivery(message, self._now()))
            self._stirred.set()

    def lose(self, why: str) -> None:
        self._loss = why
        self._stirred.set()

    def interrupt(self, delay: EventsDelayedError) -> None:
        """Have `take` raise this once, after the events that came before it."""
        self._delay = delay
        self._stirred.set()

    def clear(self) -> None:
        self._deliveries.clear()
        self._loss, self._delay = "", None

    async def wait(self) -> None:
        """Return as soon as `take` would."""
        while not self.pending:
            self._stirred.clear()
            await self._stirred.wait()

    async def take(self) -> Delivery:
        """The next event. After a loss, this raises `EventsLostError` once and starts afresh."""
        await self.wait()
        if loss := self._loss:
            self.clear()
            raise EventsLostError(loss)
        if not self._deliveries and (delay := self._delay):
            self._delay = None
            raise delay
        return self._deliveries.popleft()


class SharedSession:
    """Either side may be the one to register again, and neither waits for the other to read."""

    def __init__(self, connection: Connection) -> None:
        self.link = session_for(connection)
        self.client = self.link.client
        self.service = Service(self.client)
        self.for_desk = Tray(limits.QUEUED_EVENTS, partial(datetime.now, UTC))
        self.for_wallboard: Tray | None = None
        self._sorting: asyncio.Task[NoReturn] | None = None

    async def log_on(self) -> admin.User:
        self._sorting = self._sorting or asyncio.create_task(self._sort(), name="events")
        return await self.link.log_on()

    async def keep_alive(self, registration: int) -> None:
        """Raises if what was asked for under that registration has ended with it."""
        if registration == self.link.registrations:
            with routine():
                await self.link.keep_alive()
        if registration != self.link.registrations:
            raise SessionExpiredError("The application has had to register again.")

    async def close(self) -> None:
        if sorting := self._sorting:
            self._sorting = None
            sorting.cancel()
            await asyncio.wait([sorting])
        await self.link.close()

    async def _sort(self) -> NoReturn:
        while True:
            try:
                self._hand_over(await self.link.receive())
            except EventsLostError as error:
                for tray in filter(None, (self.for_desk, self.for_wallboard)):
                    tray.lose(str(error))
            except EventsDelayedError as error:
                for tray in filter(None, (self.for_desk, self.for_wallboard)):
                    tray.interrupt(error)

    def _hand_over(self, message: JsonValue) -> None:
        self.service.hear(message)
        topic = topic_of(message)
        if not (is_statistics := topic.startswith("REALTIME/")):
            self.for_desk.put(message)
        if self.for_wallboard and (is_statistics or topic in PRESENCE_TOPICS):
            self.for_wallboard.put(message)
