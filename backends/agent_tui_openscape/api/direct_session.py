"""One application's registration, from taking a licence to giving it back."""

import asyncio
import logging
from collections.abc import Sequence

from pydantic import JsonValue

from agent_tui.backend.settings import CA_FILE
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import ServerError
from agent_tui.wire.webhook import Webhook
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, main
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.errors import wrong_user_or_password

UNREGISTER_SECONDS = 3
MAX_EVENT_BYTES = 128 * 1024 * 1024
"""The first result of a cumulative query has some 560 bytes for each user and quarter hour."""

logger = logging.getLogger(__name__)


class DirectSession:
    """A `Session` of a client, and the webhook to which the server posts that client's events."""

    def __init__(self, connection: Connection) -> None:
        values = connection.settings
        self._connection = connection
        self._application = main.Application(
            name=values[settings.APP_NAME.key],
            token=values[settings.APP_TOKEN.key],
            bus_unit_name=values[settings.BUSINESS_UNIT.key] or None,
        )
        self.client = OpenScapeClient(connection.url, ca_file=values[CA_FILE.key])
        self.webhook = Webhook(
            *settings.listen_address(values[settings.LISTEN.key]),
            public_url=values[settings.WEBHOOK_URL.key],
            max_body_bytes=MAX_EVENT_BYTES,
        )
        self.users: Sequence[admin.User] = ()
        self.registrations = 0
        self._user: admin.User | None = None

    @property
    def deliveries(self) -> int:
        return self.webhook.deliveries

    @property
    def address(self) -> str:
        return self.webhook.base_url

    @property
    def is_out_of_reach(self) -> bool:
        return not self.webhook.can_be_reached_from(self.client.http.url.host)

    async def log_on(self) -> admin.User:
        async with self.client.alone():
            await self.webhook.open()
            if not self.client.is_registered:
                await self._register()
            if self._user is None:
                self.users = (await self.client.call(admin.GetUsers())).users
                user = find_user(self.users, self._connection.user)
                password = self._connection.password
                await self.client.call(main.Logon(agent_key=user.agent_key, password=password))
                self._user = user
            return self._user

    async def keep_alive(self) -> None:
        await self.client.call(main.KeepAlive())

    async def receive(self) -> JsonValue:
        return await self.webhook.receive()

    async def close(self) -> None:
        try:
            if self.client.is_registered:
                async with asyncio.timeout(UNREGISTER_SECONDS):
                    await self.client.call(main.UnregisterApplication())
        except (ServerError, TimeoutError) as error:
            logger.warning("Could not unregister the application: %r", error)
        finally:
            await self.client.close()
            await self.webhook.close()

    async def _register(self) -> None:
        self._user = None
        await self.client.call(
            main.RegisterApplication(webhook_url=self.webhook.url, application=self._application)
        )
        self.registrations += 1


def find_user(users: Sequence[admin.User], typed: str) -> admin.User:
    """The user with this user name, or else this agent id, or else this key."""
    matches = (
        *(user for user in users if user.user_name == typed),
        *(user for user in users if user.user_name.casefold() == typed.casefold()),
        *(user for user in users if user.agent_id == typed),
        *(user for user in users if str(user.agent_key) == typed),
    )
    if not matches:
        raise wrong_user_or_password()
    return matches[0]
