"""A way to the server: commands go out through a client, and events come back."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from typing import Protocol

from pydantic import JsonValue

from agent_tui.domain.connection import Connection
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.direct_session import DirectSession


class Session(Protocol):
    @property
    def client(self) -> OpenScapeClient:
        """The same one for as long as the session lives."""

    @property
    def users(self) -> Sequence[admin.User]:
        """As they were at the last logon."""

    @property
    def registrations(self) -> int:
        """How many there have been. Listening and queries end with the one that they began in."""

    @property
    def deliveries(self) -> int:
        """How many events have got through."""

    @property
    def address(self) -> str:
        """Where events are meant to arrive, in a form that is safe to show."""

    @property
    def is_out_of_reach(self) -> bool:
        """Whether a server on another machine is being told to post to its own loopback."""

    @property
    def is_silent(self) -> bool:
        """Whether the server's posts are known not to arrive. It begins with a loss of events."""

    async def log_on(self) -> admin.User:
        """Register and log on as the connection's user, unless that still holds."""

    async def keep_alive(self) -> None:
        """Raises `SessionExpiredError` when it is time to `log_on` again."""

    async def check_echo(self, *, closely: bool = False) -> None:
        """For each pulse of whoever reads the events. It keeps `is_silent` true to the facts.

        `closely` is for a time when a lost event could not be made up for.
        """

    async def receive(self) -> JsonValue:
        """The next event. After a loss, this raises `EventsLostError` once and starts afresh.

        After a break that has lost nothing so far, it raises `EventsDelayedError` once.
        """

    async def close(self) -> None:
        """Give back what is held on the server, if it can be reached. Never raises."""


def session_for(connection: Connection) -> Session:
    if not connection.settings[settings.RELAY_TOKEN.key]:
        return DirectSession(connection)
    from agent_tui_openscape.api.relayed_session import RelayedSession

    return RelayedSession(connection)


@asynccontextmanager
async def connect(connection: Connection) -> AsyncIterator[OpenScapeClient]:
    """A client that is registered and logged on, and is unregistered afterwards."""
    session = session_for(connection)
    try:
        await session.log_on()
        yield session.client
    finally:
        await session.close()
