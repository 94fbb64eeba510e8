"""One application's registration, from taking a licence to giving it back."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial

from pydantic import JsonValue

from agent_tui.backend.listening import LISTEN, WEBHOOK_URL, listen_address
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError, ServerError, SessionExpiredError, UnreachableError
from agent_tui.wire.echo import Echo
from agent_tui.wire.webhook import Webhook
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, callback, main
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.errors import wrong_user_or_password
from agent_tui_openscape.api.events import sight
from agent_tui_openscape.api.media_definitions import CallbackOrigin
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.api.standby import Place, Wait, is_held, places_for

UNREGISTER_SECONDS = 3

logger = logging.getLogger(__name__)


class DirectSession:
    """A `Session` of a client, and the webhook to which the server posts that client's events.

    It moves to a standby only in `log_on`, and sends no command again: the callers of those that
    went unanswered have had their errors.
    """

    def __init__(self, connection: Connection) -> None:
        values = connection.settings
        self._connection = connection
        self.client = OpenScapeClient(connection.url, network=connection.network)
        self._places = places_for(connection, self.client.http)
        self._place = self._places[0]
        """Where the client is registered, or was last."""
        self._servers = {place.http for place in self._places}
        self._wait = Wait()
        self.webhook = Webhook(
            *listen_address(values[LISTEN.key]), public_url=values[WEBHOOK_URL.key], recognise=sight
        )
        self._echo = Echo(self.webhook, self._ask_for_echo, float(values[settings.KEEP_ALIVE.key]))
        self._awaits_echo = False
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

    @property
    def is_silent(self) -> bool:
        return self._echo.is_silent

    async def log_on(self) -> admin.User:
        async with self.client.alone():
            await self.webhook.open()
            if not self.client.is_registered or self.client.is_unanswered:
                await self._register()
            if self._user is None:
                self.users = (await self.client.call(admin.GetUsers())).users
                async with self._connection.password.trying() as password:
                    user = find_user(self.users, self._connection.user)
                    await self.client.call(main.Logon(agent_key=user.agent_key, password=password))
                self._user = user
            return self._user

    async def keep_alive(self) -> None:
        try:
            await self.client.call(main.KeepAlive())
        except UnreachableError as error:
            if self.client.is_unanswered and len(self._servers) > 1:
                raise SessionExpiredError(str(error)) from error
            raise

    async def check_echo(self, *, closely: bool = False) -> None:
        await self._echo.check(closely=closely)

    async def receive(self) -> JsonValue:
        while True:
            message = await self.webhook.receive()
            if not (
                self._awaits_echo and topic_of(message) == callback.NewCallbacksListEvent.TOPIC
            ):
                return message
            self._await_echo(None)
            self._echo.hear()

    async def close(self) -> None:
        try:
            if self.client.is_registered:
                async with asyncio.timeout(UNREGISTER_SECONDS):
                    await self.client.call(main.UnregisterApplication())
        except (ServerError, TimeoutError) as error:
            logger.warning("Could not unregister the application: %r", error)
        finally:
            await self.abandon()

    async def abandon(self) -> None:
        """Close without unregistering, which would log its agents off."""
        for server in self._servers:
            await server.close()
        await self.webhook.close()

    async def _ask_for_echo(self) -> None:
        """The new callbacks of no queue. They come if any agent's are listened for (4.6.1.7)."""
        now, key = datetime.now(UTC), self._user.agent_key if self._user else "*"
        query = callback.QueryNewCallbacks(
            origin=CallbackOrigin.ORIGIN_ALL, from_time=now, to_time=now, queue_keys=()
        )
        async with asyncio.timeout(self._echo.patience):
            with suppress(RefusedError):  # a server may refuse a repeat
                await self.client.call(callback.StartListenForEvents(resource=str(key)))
            self._await_echo(callback.NewCallbacksListEvent.TOPIC)
            try:
                await self.client.call(query)
            except RefusedError:
                self._await_echo(None)
                raise

    def _await_echo(self, topic: str | None) -> None:
        self._awaits_echo = topic is not None
        self.webhook.recognise = partial(sight, echo=topic)

    async def _register(self) -> None:
        """The present place comes first, so one slow reply is not enough to leave it."""
        failures: dict[Place, ServerError] = {}
        for place in sorted(self._places, key=lambda each: each is not self._place):
            if self.client.is_registered and place is not self._place and len(self._servers) == 1:
                break  # a second application is no cure for a server that does not answer
            try:
                await self._register_at(place)
            except ServerError as error:
                may_pass = is_held(error) or isinstance(error, UnreachableError)
                if place is self._places[0] and not may_pass:
                    raise
                failures[place] = error
            else:
                self._wait.end()
                return
        raise self._explain([failures[each] for each in self._places if each in failures])

    async def _register_at(self, place: Place) -> None:
        if place is self._place and self.client.is_registered:
            with suppress(SessionExpiredError):
                await self.client.call(main.KeepAlive())
                return
        url = self.webhook.new_url()
        await self.client.register_at(
            place.http, main.RegisterApplication(webhook_url=url, application=place.application)
        )
        # The last registration is left to lapse, as unregistering would log the agents off. Its
        # server may only have been out of reach, and must not go on posting.
        self.webhook.move_to(url)
        if place is not self._place:
            logger.warning("Registered as %s at %s", place.application.name, place.http.url)
        self._place, self._user = place, None
        self.registrations += 1

    def _explain(self, failures: Sequence[ServerError]) -> ServerError:
        first, standby = failures[0], failures[-1]
        if is_held(standby):
            return self._wait.explain()
        if is_held(first):
            return self._wait.explain(f"The standby failed. {standby} ")
        self._wait.end()
        if str(standby) == str(first):
            return first
        return UnreachableError(f"{first} The standby failed too. {standby}")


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
