"""Makes a webhook pass for a channel, so that nothing above the client knows how events come.

Each stand-in has a path of its own on the one listener, and a negative id, which no real channel
has. The id becomes the URL on its way to the server, and the URL the id on its way back.
"""

import asyncio
import itertools
from collections.abc import AsyncGenerator, AsyncIterator, Awaitable, Callable
from contextlib import aclosing, asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.operation import Notification, Operation, R
from agent_tui.wire.traffic import routine
from agent_tui.wire.webhook import Inbox, Webhook
from agent_tui_interact.api import API, monitor, xml
from agent_tui_interact.api.documents import without_stalling
from agent_tui_interact.api.errors import tolerating
from agent_tui_interact.api.events import Channel, Heartbeat, read_posted, sight_posted
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.subscriptions import SubscriptionReply, Terms

Send: TypeAlias = Callable[[Operation[R]], Awaitable[R]]


@dataclass(frozen=True, slots=True)
class _Subscribed:
    channel_id: int
    renewal: Operation[Any]


class Webhooks:
    def __init__(self, host: str, port: int, public_url: str = "") -> None:
        self.listener = Webhook(host, port, public_url=public_url, decode=_as_text)
        self._opening = asyncio.Lock()
        self._ids = itertools.count(-1, -1)
        self._subscribed: dict[tuple[str, int], _Subscribed] = {}
        """By the monitor's path and the subscription's id."""

    @asynccontextmanager
    async def channel(
        self, area: str, send: Send[Any], *, interval: float, heartbeats: bool
    ) -> AsyncIterator[Channel]:
        """Nothing is posted to show that all is well, so after each silence the server is asked."""
        async with self._opening:
            await self.listener.open()
        channel_id = next(self._ids)
        check = partial(self._check, area, channel_id, send)
        await check()  # as with a channel, a server that is not there shows at once
        with self.listener.branch(str(-channel_id), partial(sight_posted, area)) as inbox:
            try:
                async with aclosing(_events(inbox, area, interval, check, heartbeats)) as events:
                    yield Channel(channel_id, events)
            finally:
                for key in self._subscribed_on(channel_id):
                    del self._subscribed[key]

    async def call(self, operation: Operation[R], send: Send[R]) -> R:
        """Send any command, of which those about subscriptions are translated."""
        path, _, command = operation.ROUTE.path.rpartition("/")
        terms = dict(operation).get("subscription")
        if isinstance(terms, Terms):
            return await self._subscribe(path, operation, terms, send)
        if command == "get_subscriptions":
            return await self._list(operation, send)
        if isinstance(operation, monitor.Unsubscribe):
            self._subscribed.pop((path, operation.id), None)
        return await send(operation)

    async def _subscribe(
        self, path: str, operation: Operation[R], terms: Terms, send: Send[R]
    ) -> R:
        channel_id = terms.channel_id or 0
        if terms.id is not None:
            self._subscribed.pop((path, terms.id), None)
        if channel_id >= 0:
            return await send(operation)
        url = f"{self.listener.url}/{-channel_id}"
        terms = terms.model_copy(update={"channel_id": None, "webhook": url})
        reply = await send(operation.model_copy(update={"subscription": terms}))
        if isinstance(reply, SubscriptionReply) and reply.id is not None:
            again = {"subscription": terms.model_copy(update={"id": reply.id})}
            renewal = operation.model_copy(update=again)
            self._subscribed[path, reply.id] = _Subscribed(channel_id, renewal)
        return reply

    async def _list(self, query: Operation[R], send: Send[R]) -> R:
        """The server can't be asked for the subscriptions of one webhook, only for all."""
        wanted = dict(query).get("channel_id") or 0
        reply = await send(query.model_copy(update={"channel_id": None}) if wanted < 0 else query)
        listed = map(self._as_on_a_channel, dict(reply)["subscriptions"])
        kept = tuple(each for each in listed if wanted >= 0 or each.channel_id == wanted)
        return reply.model_copy(update={"subscriptions": kept})

    def _as_on_a_channel(self, terms: Terms) -> Terms:
        url, _, number = (terms.webhook or "").strip().rpartition("/")
        if url != self.listener.url or not number.isdecimal():
            return terms
        return terms.model_copy(update={"channel_id": -int(number), "webhook": None})

    async def _check(self, area: str, channel_id: int, send: Send[Any]) -> Notification:
        """Raises if the server is gone, and tells of a subscription that it has forgotten."""
        keys = self._subscribed_on(channel_id)
        if not keys:
            with tolerating(ErrorType.NOT_FOUND):
                await send(monitor.GetSubscriptions(id=1))  # any question with a short answer
        for key in keys:
            subscribed = self._subscribed.get(key)
            if subscribed is None or await self._is_kept(area, key[1], subscribed, send):
                continue
            if self._subscribed.get(key) is subscribed:  # not cancelled or renewed meanwhile
                del self._subscribed[key]
                return monitor.OnSubscriptionExpire(id=key[1], channel_id=channel_id)
        return Heartbeat()

    async def _is_kept(
        self, area: str, subscription_id: int, subscribed: _Subscribed, send: Send[Any]
    ) -> bool:
        listing = API.find(f"{area}.get_subscriptions")
        with tolerating(ErrorType.NOT_FOUND):
            if listing is None or not issubclass(listing, Operation):
                await send(subscribed.renewal)  # the dialer has no other way to tell
                return True
            reply = await self._list(listing.model_validate({"id": subscription_id}), send)
            return any(each.channel_id == subscribed.channel_id for each in reply.subscriptions)
        return False

    def _subscribed_on(self, channel_id: int) -> list[tuple[str, int]]:
        return [key for key, each in self._subscribed.items() if each.channel_id == channel_id]


async def _events(
    inbox: Inbox,
    area: str,
    interval: float,
    check: Callable[[], Awaitable[Notification]],
    heartbeats: bool,
) -> AsyncGenerator[Notification, None]:
    while True:
        with suppress(TimeoutError):
            async with asyncio.timeout(interval):
                await inbox.wait()
        if inbox.pending:
            text = str(await inbox.receive())
            event = await without_stalling(len(text), partial(read_posted, text, area))
        else:
            with routine():
                event = await check()
        if event and (heartbeats or not isinstance(event, Heartbeat)):
            yield event


async def _as_text(body: bytes) -> str:
    try:
        return xml.decode(body)
    except ProtocolError as error:
        raise ValueError(error) from None
