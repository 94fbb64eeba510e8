"""The steps at a relay, in a session of their own, beside any that a desk has."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress

from agent_tui.backend import checks as core
from agent_tui.backend.checks import Check, Finding, failed, ok
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import ServerError
from agent_tui.wire.operation import Request
from agent_tui.wire.sse import open_events
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, main
from agent_tui_openscape.api.direct_session import UNREGISTER_SECONDS, find_user
from agent_tui_openscape.api.relay_client import RelayClient, path_of
from agent_tui_openscape.api.relayed_session import SILENCE_SECONDS
from agent_tui_openscape.checks.seat import CREDENTIALS, Seat

ASKING_SECONDS = 0.25


@asynccontextmanager
async def relayed_checks(connection: Connection) -> AsyncIterator[Sequence[Check]]:
    token = connection.settings[settings.RELAY_TOKEN.key]
    client = RelayClient(connection.url, token, network=connection.network)
    visit = _Visit(client, connection)
    try:
        yield (
            Check(CREDENTIALS, visit.open_session),
            *visit.seat.checks(),
            Check("webhook", visit.webhook, needs=(CREDENTIALS,)),
            Check("events", visit.events, needs=(CREDENTIALS,)),
        )
    finally:
        with suppress(ServerError, TimeoutError):  # the relay then ends it, once it is idle
            if client.is_registered:
                await asyncio.wait_for(client.end_session(), UNREGISTER_SECONDS)
        await client.close()


class _Visit:
    def __init__(self, client: RelayClient, connection: Connection) -> None:
        self._client, self._connection = client, connection
        self.seat = Seat(client, connection)

    async def open_session(self) -> Finding:
        user = self._connection.user
        await self._client.open_session(user, self._connection.extension)
        self.seat.user = find_user((await self._client.call(admin.GetUsers())).users, user)
        return ok(f"The relay takes the token of {user}, and is registered.")

    async def webhook(self) -> Finding:
        """The relay asks for posts itself. One that has just started needs a moment for that."""
        with suppress(TimeoutError):
            async with asyncio.timeout(core.EVENT_SECONDS):
                while True:
                    told = (await self._client.call(main.KeepAlive())).model_extra or {}
                    if not (told.get("silent") or told.get("unheard")):
                        return ok("The server's posts reach the relay.")
                    await asyncio.sleep(ASKING_SECONDS)
        return failed(
            "No posts of the server's are reaching the relay; have its administrator check its "
            "listen address and the firewall."
        )

    async def events(self) -> Finding:
        """A heartbeat travels as an event does."""
        request = Request("GET", f"{path_of(self._client.session)}/events")
        opening = open_events(
            self._client.http,
            request,
            headers=self._client.credentials,
            silence=SILENCE_SECONDS,
            heartbeats=True,
        )
        with suppress(TimeoutError):
            async with asyncio.timeout(core.EVENT_SECONDS), opening as events:
                await anext(events)
                return ok("The relay's stream reaches this machine.")
        return failed("The relay's stream is silent; have any proxy pass it on unbuffered.")
