"""The registered applications, and which events each has asked for."""

import asyncio
import json
import secrets
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from functools import partial

from yarl import URL

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.courier import Courier
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent
from agent_tui.simulator.webhook import Webhook
from agent_tui_openscape.mock.replies import ErrorCode, Json, SdkError

APP_NAME = "agent-tui"
APP_TOKEN = "demo-client-token"
STANDBY_APP_NAME = "agent-tui-standby"
STANDBY_APP_TOKEN = "demo-standby-token"
APP_TOKENS: Mapping[str, str] = {APP_NAME: APP_TOKEN, STANDBY_APP_NAME: STANDBY_APP_TOKEN}
BUSINESS_UNIT = "Default"
BUSINESS_UNIT_KEY = 1

SILENCE_SECONDS = 180
HELD_SECONDS = 180
LICENCES = 100
EVERYTHING = "*"


class Node(Enum):
    """An application server. Each knows only the registrations that were made at it."""

    FIRST = auto()
    STANDBY = auto()


class Realm(StrEnum):
    """In the order in which a switchover is announced."""

    TELEPHONY = "TELEPHONY"
    PRESENCE = "PRESENCE"
    ROUTING = "ROUTING"
    CALLBACK = "CALLBACK"
    WEB_INTERACTION = "WEB_INTERACTION"
    OPENMEDIA = "OPENMEDIA"
    REALTIME = "REALTIME"
    ADMINISTRATION = "ADMINISTRATION"


MEDIA_REALMS: Mapping[Media, Realm] = {
    Media.VOICE: Realm.TELEPHONY,
    Media.CALLBACK: Realm.CALLBACK,
    Media.CHAT: Realm.WEB_INTERACTION,
    Media.OPEN_MEDIA: Realm.OPENMEDIA,
}


@dataclass(eq=False, kw_only=True)
class Registration:
    name: str
    node: Node
    token: str = field(repr=False)
    webhook: Webhook
    delivery: asyncio.Task[None]
    expiry: Timer
    user: Agent | None = None
    """Whom the application has logged on as. It can command every agent, whoever that is."""
    logged_on: set[tuple[Agent, Media]] = field(default_factory=set)
    """The agents whom it has logged on, and to what."""
    wants_old_events: bool = False
    """It registered with the webhookAPIVersion V1."""
    monitors: defaultdict[Realm, dict[str, bool]] = field(default_factory=lambda: defaultdict(dict))
    """Whether it listens to each resource. One that is not there goes by the wildcard."""

    def listen(self, realm: Realm, resource: str = EVERYTHING) -> None:
        self._monitor(realm, resource, on=True)

    def stop_listening(self, realm: Realm, resource: str = EVERYTHING) -> None:
        self._monitor(realm, resource, on=False)

    def hears(self, realm: Realm, resource: str) -> bool:
        monitors = self.monitors[realm]
        return monitors.get(resource, monitors.get(EVERYTHING, False))

    def follows(self, realm: Realm) -> bool:
        """Whether it listens to anything in the realm."""
        return any(self.monitors[realm].values())

    def _monitor(self, realm: Realm, resource: str, *, on: bool) -> None:
        if resource == EVERYTHING:
            self.monitors[realm].clear()
        self.monitors[realm][resource] = on


class Registry:
    def __init__(self, floor: Floor, courier: Courier, *, exclusive: bool, backlog: int) -> None:
        self.muted: frozenset[Realm] = frozenset()
        """The realms that publish nothing, because their servers are out of reach."""
        self._floor = floor
        self._courier = courier
        self._held: list[str] = []
        self._exclusive = exclusive
        self._backlog = backlog
        self._by_token: dict[str, Registration] = {}
        self._deliveries: set[asyncio.Task[None]] = set()
        self._drop_followers: list[Callable[[Registration], None]] = []
        floor.subscribe(self._follow)

    @property
    def registrations(self) -> list[Registration]:
        return list(self._by_token.values())

    def follow_drops(self, follower: Callable[[Registration], None]) -> None:
        self._drop_followers.append(follower)

    def register(self, name: str, node: Node, url: URL) -> Registration:
        is_in_use = any(each.name == name for each in self._by_token.values())
        if name in self._held or (self._exclusive and is_in_use):
            raise SdkError(ErrorCode.ALREADY_REGISTERED_ON, f"{name} is already registered.")
        if len(self._by_token) >= LICENCES:
            raise SdkError(ErrorCode.NO_LICENSE_AVAILABLE, f"All {LICENCES} licences are in use.")
        token, webhook = secrets.token_hex(32), Webhook(url, self._backlog)
        delivery: asyncio.Task[None] = asyncio.create_task(webhook.deliver())
        self._deliveries.add(delivery)
        delivery.add_done_callback(self._deliveries.discard)
        self._by_token[token] = Registration(
            name=name,
            node=node,
            token=token,
            webhook=webhook,
            delivery=delivery,
            expiry=self._expire_later(token),
        )
        return self._by_token[token]

    def renew(self, token: str, node: Node) -> Registration:
        """The registration that a request comes from. Any request keeps it alive."""
        if (registration := self._by_token.get(token)) is None or registration.node is not node:
            raise SdkError(ErrorCode.APPLICATION_NOT_REGISTERED, "The session token is not known.")
        registration.expiry.cancel()
        registration.expiry = self._expire_later(token)
        return registration

    def drop(self, token: str) -> None:
        """Its agents stay logged on, as in "Redundant Application Server"."""
        registration = self._by_token.pop(token)
        registration.expiry.cancel()
        registration.delivery.cancel()
        for follower in self._drop_followers:
            follower(registration)

    def drop_all(self) -> None:
        for token in list(self._by_token):
            self.drop(token)

    def lose(self, node: Node) -> None:
        """The contact centre takes minutes to notice, and holds the names until it does."""
        for registration in self.registrations:
            if registration.node is node:
                self.drop(registration.token)
                self._held.append(registration.name)
                self._floor.later(HELD_SECONDS, partial(self._held.remove, registration.name))

    @contextmanager
    def muting(self, *realms: Realm) -> Iterator[None]:
        before, self.muted = self.muted, self.muted.union(realms)
        try:
            yield
        finally:
            self.muted = before

    def publish(self, realm: Realm, resource: str, kind: str, data: Json) -> None:
        if realm in self.muted:
            return
        for registration in self._by_token.values():
            if registration.hears(realm, resource):
                self.send(registration, _event(realm, kind, data))

    def announce(self, realm: Realm, kind: str, data: Json) -> None:
        for registration in self._by_token.values():
            self.tell(registration, realm, kind, data)

    def tell(self, registration: Registration, realm: Realm, kind: str, data: object) -> None:
        """Send an event that is about no one resource, if it listens to any in the realm."""
        if registration.follows(realm):
            self.send(registration, _event(realm, kind, data))

    def send(self, registration: Registration, event: object) -> None:
        body = json.dumps(event).encode()
        self._courier.carry(registration, partial(registration.webhook.send, body))

    async def close(self) -> None:
        self.drop_all()
        await asyncio.gather(*self._deliveries, return_exceptions=True)

    def _follow(self, change: changes.Change) -> None:
        """An application whose user is deleted must log on as another."""
        if isinstance(change, changes.Dismissed):
            for registration in self._by_token.values():
                if registration.user is change.agent:
                    registration.user = None
                registration.logged_on -= {(change.agent, media) for media in Media}

    def _expire_later(self, token: str) -> Timer:
        return self._floor.later(SILENCE_SECONDS, lambda: self.drop(token))


def _event(realm: Realm, kind: str, data: object) -> Json:
    return {"type": "EVENT", "data": {"realm": realm, "type": kind, "data": data}}
