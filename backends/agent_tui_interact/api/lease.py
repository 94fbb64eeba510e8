"""Holds one subscription, and so its licences, on any of Interact's monitors."""

import asyncio
import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from agent_tui.domain.errors import (
    ProtocolError,
    ServerError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire.operation import Client, Notification, Operation
from agent_tui_interact.api import monitor
from agent_tui_interact.api.client import link_down
from agent_tui_interact.api.errors import InteractError, tolerating
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.notifications import ServerState
from agent_tui_interact.api.subscriptions import SubscriptionReply, Terms

WARNING_SECONDS = 300
"""How long before its expiry the server warns of it."""
RELEASE_PATIENCE = 3

logger = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Monitor:
    """One resource's own copies of the commands that every monitor has."""

    open_channel: type[monitor.OpenChannel]
    subscribe: Callable[..., Operation[SubscriptionReply]]
    unsubscribe: type[monitor.Unsubscribe]
    get_subscriptions: Callable[..., Operation[Any]] | None
    """The dialer has none."""


AGENT_MONITOR = Monitor(
    monitor.OpenChannel, monitor.Subscribe, monitor.Unsubscribe, monitor.GetSubscriptions
)


class Lease:
    """It holds at most one subscription at any time, whatever requests or replies are lost."""

    def __init__(self, client: Client, commands: Monitor, is_own: Callable[[Terms], bool]) -> None:
        """`is_own` knows this holder's terms from another's, among those that the server lists."""
        self.id: int | None = None
        self.warned = asyncio.Event()
        """Set from the server's warning until the next `subscribe`."""
        self._client = client
        self._commands = commands
        self._is_own = is_own
        self._lifetime = 0
        self._unanswered_on: int | None = None
        """The channel of a `Subscribe` whose reply, and so whose id, never came."""

    async def subscribe(self, terms: Terms) -> None:
        """Make the subscription, or renew the one that is held."""
        self.warned.clear()
        self._unanswered_on, self._lifetime = terms.channel_id, terms.expires
        command = self._commands.subscribe(subscription=terms.model_copy(update={"id": self.id}))
        try:
            reply = await self._client.call(command)
        except InteractError as error:
            self._unanswered_on = None
            if error.type is ErrorType.NOT_FOUND:
                raise expired() from None
            raise
        if reply.id is None:
            raise ProtocolError("Interact made a subscription without giving its id.")
        self.id, self._unanswered_on = reply.id, None

    async def cancel(self) -> None:
        if (held := await self.held()) is not None:
            with tolerating(ErrorType.NOT_FOUND):
                await self._client.call(self._commands.unsubscribe(id=held))
        self.id = self._unanswered_on = None

    async def release(self) -> None:
        """Give the licences back, if the server can be told. Otherwise they expire."""
        try:
            async with asyncio.timeout(RELEASE_PATIENCE):
                await self.cancel()
        except (ServerError, TimeoutError) as error:
            logger.warning("Could not cancel the subscription: %r", error)

    async def held(self) -> int | None:
        """Ask the server, which after a restart may have given the old id to another client."""
        if self._commands.get_subscriptions is None:
            return self.id
        if self._unanswered_on is not None:
            query = self._commands.get_subscriptions(channel_id=self._unanswered_on)
        elif self.id is not None:
            query = self._commands.get_subscriptions(id=self.id)
        else:
            return None
        with tolerating(ErrorType.NOT_FOUND):
            listed: tuple[Terms, ...] = (await self._client.call(query)).subscriptions
            return next((each.id for each in reversed(listed) if self._is_own(each)), None)
        return None

    def heed(self, event: Notification) -> None:
        """Act on a control event. Raises for one after which events may be missed."""
        match event:
            case monitor.OnSubscriptionExpireWarning(id=self.id):
                # A short subscription is due for a warning as soon as it is renewed.
                if self._lifetime > WARNING_SECONDS:
                    self.warned.set()
            case monitor.OnSubscriptionExpire(id=self.id):
                raise expired()
            case monitor.OnCloseChannel():
                raise UnreachableError("Interact closed the event channel.")
            case monitor.OnServerStateChange(state=ServerState.DISCONNECTED):
                raise link_down()
            case monitor.OnServerStateChange():
                raise UnreachableError("The CTI server was cut off from Interact for a while.")


def expired() -> SessionExpiredError:
    return SessionExpiredError("The subscription to Interact's events has expired.")
