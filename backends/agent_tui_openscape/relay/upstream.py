"""The relay's one registration: kept alive, made again when it is lost, and listening to all."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NoReturn

import httpx

from agent_tui.backend.listening import PULSE
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import (
    CertificateError,
    CredentialsError,
    ProtocolError,
    RefusedError,
    ServerError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire.operation import Operation
from agent_tui.wire.traffic import routine
from agent_tui_openscape import settings
from agent_tui_openscape.api import (
    admin,
    callback,
    open_media,
    presence,
    routing,
    telephony,
    web_collaboration,
)
from agent_tui_openscape.api.client import failure_of
from agent_tui_openscape.api.definitions import Realm
from agent_tui_openscape.api.direct_session import DirectSession

LISTENING: dict[Realm, Operation[Any]] = {
    Realm.ADMINISTRATION: admin.StartListenForEvents(),
    Realm.PRESENCE: presence.StartListenForEvents(resource="*"),
    Realm.ROUTING: routing.StartListenForEvents(),
    Realm.TELEPHONY: telephony.StartListenForEvents(resource="*"),
    Realm.CALLBACK: callback.StartListenForEvents(resource="*"),
    Realm.WEB_INTERACTION: web_collaboration.StartListenForEvents(resource="*"),
    Realm.OPENMEDIA: open_media.StartListenForEvents(resource="*"),
}

RETRY_SECONDS = 0.5
LONGEST_RETRY_AFTER_SECONDS = 120
RENEWAL_SECONDS = 3

logger = logging.getLogger(__name__)


class Upstream:
    def __init__(
        self,
        connection: Connection,
        *,
        on_registration: Callable[[], None],
        on_outage: Callable[[], None],
        on_gap: Callable[[], None],
        on_users: Callable[[], None],
    ) -> None:
        self.session = DirectSession(connection)
        self.client = self.session.client
        self.users: Sequence[admin.User] = ()
        self.trouble: ServerError | None = ServerError("The relay is starting.")
        """Why nothing can be passed on just now."""
        self._on_registration, self._on_gap, self._on_users = on_registration, on_gap, on_users
        self._on_outage = on_outage
        self._interval = min(
            float(connection.settings[each.key]) for each in (settings.KEEP_ALIVE, PULSE)
        )
        """While all is well a check is one keep-alive, so it serves as the pulse."""
        self._registration = 0
        self._heard: set[Realm] = set()
        self._to_ask: set[Realm] = set()
        self._users_changed = False
        self._stirred = asyncio.Event()
        self._checked = asyncio.Event()

    async def start(self) -> None:
        """Raises what a wrong setting would explain. What may pass is left to `keep`."""
        await self._check()
        if isinstance(self.trouble, CertificateError | ProtocolError):
            raise self.trouble

    async def keep(self) -> NoReturn:
        """Raises `CredentialsError` alone, as trying those again could lock the account."""
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(self._pause):
                    await self._stirred.wait()
            self._stirred.clear()
            await self._check()
            self._checked.set()

    async def wait_for_renewal(self) -> None:
        """A registration that the server has only forgotten is made again in a moment."""
        self.check_soon()
        with suppress(TimeoutError):
            async with asyncio.timeout(RENEWAL_SECONDS):
                while self.trouble or not self.client.is_registered:
                    self._checked.clear()
                    await self._checked.wait()
                    if not isinstance(self.trouble, SessionExpiredError | None):
                        return

    def require_service(self) -> None:
        if self.trouble:
            raise self.trouble.with_traceback(None)

    def check_soon(self) -> None:
        self._stirred.set()

    def listen_again(self) -> None:
        """A server that is back may have forgotten who listens."""
        self._to_ask.update(LISTENING)
        self.check_soon()

    def read_users_again(self) -> None:
        self._users_changed = True
        self.check_soon()

    async def listen(self, realm: Realm) -> httpx.Response | None:
        """The server's refusal, unless it sends the realm's events."""
        if realm in self._heard:
            self._to_ask.add(realm)  # a desk also asks when it has missed an event
        elif failure_of(reply := await self.client.exchange(LISTENING[realm])):
            return reply
        self._heard.add(realm)
        return None

    async def close(self) -> None:
        """Unregistering would log off every agent who has logged on through the relay.

        So the registration is left to lapse, unless it never came to be used.
        """
        await (self.session.abandon() if self._registration else self.session.close())

    @property
    def _pause(self) -> float:
        """Short while it is out of service, since every desk waits for it."""
        if self.trouble is None:
            return self._interval
        asked = min(self.trouble.retry_after or 0, LONGEST_RETRY_AFTER_SECONDS)
        return asked + min(self._interval, RETRY_SECONDS)

    async def _check(self) -> None:
        try:
            await self._renew()
        except CredentialsError:
            raise
        except ServerError as error:
            if not self.trouble:
                self.check_soon()
                if isinstance(error, UnreachableError):
                    self._on_outage()
            if str(error) != str(self.trouble):
                logger.warning("The relay is out of service: %s", error)
            self.trouble = error
        else:
            if self.trouble:
                logger.info("The relay is in service")
                self.trouble = None
                self._on_gap()

    async def _renew(self) -> None:
        if not self.client.is_registered:  # or a session could open that is about to be ended
            self.trouble = self.trouble or _registering_again()
        await self.session.log_on()
        if self._registration != self.session.registrations:
            self._registration, self.users = self.session.registrations, self.session.users
            self.trouble = _registering_again()
            self._heard, self._to_ask = set(), set(LISTENING)
            self._on_registration()
        with routine():
            await self.session.keep_alive()
        for realm in sorted(self._to_ask):
            await self._ask_for(realm)
        if self._users_changed or self.trouble:
            await self._read_users()
        with routine():
            await self.session.check_echo()

    async def _ask_for(self, realm: Realm) -> None:
        """Each realm has a server of its own, which can be missing or out of service."""
        self._to_ask.discard(realm)
        try:
            await self.client.call(LISTENING[realm])
        except (RefusedError, ProtocolError) as error:
            logger.info("The events of %s were refused: %s", realm, error)
        except UnreachableError:
            self._to_ask.add(realm)
            if self.client.is_unanswered:
                raise
        else:
            self._heard.add(realm)

    async def _read_users(self) -> None:
        self._users_changed = False
        try:
            self.users = (await self.client.call(admin.GetUsers())).users
        except (RefusedError, ProtocolError, UnreachableError):
            self._users_changed = True
        else:
            self._on_users()


def _registering_again() -> SessionExpiredError:
    return SessionExpiredError("The relay has had to register again.")
