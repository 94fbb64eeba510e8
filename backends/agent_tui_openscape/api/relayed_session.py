"""A desk's end of `agent-tui relay`: a session there, and the stream of its events."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack
from http import HTTPStatus

from pydantic import JsonValue

from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import CredentialsError, ProtocolError, ServerError, UnreachableError
from agent_tui.wire import limits
from agent_tui.wire.limits import EventsLostError, LimitError
from agent_tui.wire.operation import Request
from agent_tui.wire.retry_after import with_retry_after
from agent_tui.wire.sse import NotAStreamError, ServerEvent, open_events
from agent_tui.wire.webhook import decode_json
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, main
from agent_tui_openscape.api.direct_session import UNREGISTER_SECONDS
from agent_tui_openscape.api.events import sight
from agent_tui_openscape.api.relay_client import RelayClient, path_of
from agent_tui_openscape.api.relay_errors import EventsDelayedError, unknown_token

SILENCE_SECONDS = 10
"""Two of the relay's heartbeats."""

logger = logging.getLogger(__name__)


class RelayedSession:
    """A `Session` that never retries: a broken stream is taken up at the next `keep_alive`."""

    def __init__(self, connection: Connection) -> None:
        values = connection.settings
        self._connection = connection
        self.client = RelayClient(
            connection.url, values[settings.RELAY_TOKEN.key], network=connection.network
        )
        self.users: Sequence[admin.User] = ()
        self.registrations = self.deliveries = 0
        self.is_silent = False
        self._agent_key = 0
        self._user: admin.User | None = None
        self._arrivals: asyncio.Queue[JsonValue | ServerError] = asyncio.Queue(limits.QUEUED_EVENTS)
        """While this is full the stream is not read, and the relay keeps what it can."""
        self._last_id = ""
        self._reading: asyncio.Task[None] | None = None
        self._connecting = asyncio.Lock()

    @property
    def address(self) -> str:
        return f"the relay at {self.client.http.url.netloc.decode()}"

    @property
    def is_out_of_reach(self) -> bool:
        return False

    async def log_on(self) -> admin.User:
        async with self._connecting, self.client.alone():
            if not self.client.is_registered:
                await self._open_session()
            await self._open_stream()
            self._user = self._user or await self._find_user()
            return self._user

    async def keep_alive(self) -> None:
        """It waits for its answer no longer than the stream lasts, so a silence shows in time."""
        async with self._connecting:
            reading = await self._open_stream()
        asking = asyncio.create_task(self.client.call(main.KeepAlive()))
        try:
            await asyncio.wait([asking, reading], return_when=asyncio.FIRST_COMPLETED)
        finally:
            is_unanswered = asking.cancel()
        if is_unanswered:
            raise EventsDelayedError(f"No events are coming from {self.address}.")
        self.is_silent = (asking.result().model_extra or {}).get("silent") is True

    async def check_echo(self, *, closely: bool = False) -> None:
        """The relay does that for all its desks, and tells them with each keep-alive."""

    async def receive(self) -> JsonValue:
        arrival = await self._arrivals.get()
        if isinstance(arrival, ServerError):
            raise arrival
        return arrival

    async def close(self) -> None:
        try:
            await self._close_stream()
            if self.client.is_registered:
                async with asyncio.timeout(UNREGISTER_SECONDS):
                    await self.client.end_session()
        except (ServerError, TimeoutError) as error:
            logger.warning("Could not end the session on the relay: %r", error)
        finally:
            await self.client.close()

    async def _open_session(self) -> None:
        await self._close_stream()
        self._user, self._last_id = None, ""
        user, extension = self._connection.user, self._connection.extension
        self._agent_key = (await self.client.open_session(user, extension)).agent_key
        self.registrations += 1

    async def _find_user(self) -> admin.User:
        self.users = (await self.client.call(admin.GetUsers())).users
        for user in self.users:
            if user.agent_key == self._agent_key:
                return user
        raise CredentialsError("The server no longer has the user of this relay token.")

    async def _open_stream(self) -> asyncio.Task[None]:
        """The task that reads it, which ends when it does."""
        if self._reading and not self._reading.done():
            return self._reading
        if not (session := self.client.session):
            raise self.client.forget(session)
        resuming = {"Last-Event-ID": self._last_id} if self._last_id else {}
        stream = open_events(
            self.client.http,
            Request("GET", f"{path_of(session)}/events"),
            headers=self.client.credentials | resuming,
            silence=SILENCE_SECONDS,
            recognise=sight,
        )
        held = AsyncExitStack()
        try:
            events = await held.enter_async_context(stream)
        except NotAStreamError as error:
            raise with_retry_after(self._explain(error, session), error.headers) from None
        except UnreachableError as error:
            delay = EventsDelayedError(str(error))
            delay.retry_after = error.retry_after
            raise delay from error
        self._reading = asyncio.create_task(self._read(events, held), name="relay events")
        return self._reading

    def _explain(self, error: NotAStreamError, session: str) -> ServerError:
        if error.status == HTTPStatus.UNAUTHORIZED:
            return unknown_token()
        if error.status == HTTPStatus.GONE:
            return self.client.forget(session)
        return error

    async def _close_stream(self) -> None:
        if reading := self._reading:
            self._reading = None
            reading.cancel()
            await asyncio.wait([reading])

    async def _read(self, events: AsyncIterator[ServerEvent], held: AsyncExitStack) -> None:
        try:
            async with held:
                async for event in events:
                    await self._take(event)
                    self._last_id = event.id or self._last_id
        except UnreachableError as error:
            await self._arrivals.put(EventsDelayedError(str(error)))
        except ProtocolError as error:  # the same event would come again, so start afresh
            self.client.forget(self.client.session)
            await self._arrivals.put(EventsLostError(str(error)))

    async def _take(self, event: ServerEvent) -> None:
        if event.name == "resync":
            await self._arrivals.put(EventsLostError("The relay could not keep every event."))
        elif event.name == "sdk":
            self.deliveries += 1
            try:
                message = await decode_json(event.data)
            except LimitError as error:
                await self._arrivals.put(EventsLostError(str(error)))
            except ValueError:
                logger.warning("Skipped an event that can't be read")
            else:
                await self._arrivals.put(message)
