"""The steps at an application server, under a registration that lasts only as long as they do.

The standby application is left alone, since a desk may need it at any moment.
"""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from datetime import UTC, datetime

from agent_tui.backend import checks as core
from agent_tui.backend.checks import PASSWORD, Check, Finding, failed, ok, skipped, warning
from agent_tui.backend.listening import LISTEN, WEBHOOK_URL, listen_address
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import InDoubtError, RefusedError, ServerError
from agent_tui.wire.webhook import AddressInUseError, Webhook
from agent_tui_openscape.api import admin, callback, main
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.direct_session import UNREGISTER_SECONDS, find_user
from agent_tui_openscape.api.media_definitions import CallbackOrigin
from agent_tui_openscape.api.standby import is_held, places_for
from agent_tui_openscape.checks.seat import CREDENTIALS, Seat

_MAY_BE_HELD = "The server may hold the application for three minutes; wait before signing in."


@asynccontextmanager
async def direct_checks(connection: Connection) -> AsyncIterator[Sequence[Check]]:
    values = connection.settings
    async with AsyncExitStack() as stack:
        client = OpenScapeClient(connection.url, network=connection.network)
        stack.push_async_callback(client.close)
        usual, *standbys = places_for(connection, client.http)
        for place in standbys:
            stack.push_async_callback(place.http.close)
        webhook = Webhook(*listen_address(values[LISTEN.key]), public_url=values[WEBHOOK_URL.key])
        stack.push_async_callback(webhook.close)
        visit = _Visit(client, webhook, usual.application, connection)
        stack.push_async_callback(visit.unregister)  # for a run that is interrupted
        yield (
            Check("application", visit.register),
            Check(CREDENTIALS, visit.log_on, needs=("application", PASSWORD)),
            *visit.seat.checks(),
            Check("events", visit.events, needs=(CREDENTIALS,), seconds=25),
            Check("licence", visit.unregister, needs=("application",)),
        )


class _Visit:
    def __init__(
        self,
        client: OpenScapeClient,
        webhook: Webhook,
        application: main.Application,
        connection: Connection,
    ) -> None:
        self._client, self._webhook = client, webhook
        self._application, self._connection = application, connection
        self.seat = Seat(client, connection)

    async def register(self) -> Finding:
        """The server refuses an application that is in use (6.3), and so keeps a desk safe."""
        name = self._application.name
        try:
            await self._webhook.open()
            await self._client.call(
                main.RegisterApplication(
                    webhook_url=self._webhook.url, application=self._application
                )
            )
        except AddressInUseError:
            return skipped(core.ADDRESS_IN_USE)
        except InDoubtError as error:
            return failed(f"{error} {_MAY_BE_HELD}")
        except ServerError as error:
            if not is_held(error):
                raise
            return skipped(
                f"{name} is registered already, and is left alone. To check the rest, quit the "
                "desk that uses it, or wait three minutes after a crash."
            )
        return ok(f"The server takes the token of {name}, and had a licence free.")

    async def log_on(self) -> Finding:
        """This names the user whom the application acts for, and is no logon to a medium."""
        users = (await self._client.call(admin.GetUsers())).users
        user = find_user(users, self._connection.user)
        async with self._connection.password.trying() as password:
            await self._client.call(main.Logon(agent_key=user.agent_key, password=password))
        self.seat.user = user
        return ok(f"The server takes the password of {user.user_name}.")

    async def events(self) -> Finding:
        """The new callbacks of no queue are answered by a post (4.6.1.7), and change nothing."""
        address, now = self._webhook.base_url, datetime.now(UTC)
        if not self._webhook.can_be_reached_from(self._client.http.url.host):
            return failed(
                f"The server can't post events to {address}; set the listen address to one that "
                "it can reach."
            )
        query = callback.QueryNewCallbacks(
            origin=CallbackOrigin.ORIGIN_ALL, from_time=now, to_time=now, queue_keys=()
        )
        try:
            key = str(self.seat.user.agent_key)
            await self._client.call(callback.StartListenForEvents(resource=key))
            await self._client.call(query)
        except RefusedError as error:
            return warning(f"Only a call can show that events reach {address}. {error}")
        with suppress(TimeoutError):
            await asyncio.wait_for(self._webhook.receive(), core.EVENT_SECONDS)
            return ok(f"The server posted an event to {address}.")
        return failed(
            f"The server posted nothing to {address}; check the listen address, the webhook URL "
            "and the firewall."
        )

    async def unregister(self) -> Finding:
        """It ends the logons to media of this registration, which has made none."""
        try:
            if self._client.is_registered:
                async with asyncio.timeout(UNREGISTER_SECONDS):
                    await self._client.call(main.UnregisterApplication())
        except (ServerError, TimeoutError):
            return warning(f"Could not unregister. {_MAY_BE_HELD}")
        return ok("Given back.")
