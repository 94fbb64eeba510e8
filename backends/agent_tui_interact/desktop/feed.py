"""A subscription to a monitor, on a channel of its own."""

import asyncio
import random
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import timedelta
from typing import NoReturn, Protocol

from agent_tui.backend.supervision import Now
from agent_tui.domain.errors import RefusedError
from agent_tui.wire.operation import Notification
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import tolerating
from agent_tui_interact.api.events import Channel
from agent_tui_interact.api.lease import Lease, Monitor
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.monitor import OnCloseChannel
from agent_tui_interact.desktop.choice import Choice

LONGEST_ROUND = 300
"""In seconds."""
CHANNEL_IDS = range(1000, 10_000)


class Reader(Protocol):
    async def begin(self, granted: Choice | None) -> None:
        """A new subscription is about to tell everything. None if there was no licence for it."""

    async def hear(self, event: Notification) -> None: ...


class Feed:
    """It is renewed by subscribing afresh, in rounds.

    Only then does the server take in new agents and services and leave out deleted ones, which
    no delta can tell of. It is also the moment to try again for licences.
    """

    def __init__(self, client: InteractClient, commands: Monitor, lifetime: int, now: Now) -> None:
        self._client = client
        self._commands = commands
        self._round = timedelta(seconds=min(lifetime / 2, LONGEST_ROUND))
        self._now = now
        self._ends_at = now()
        self._channel_id: int | None = None
        self._lease = Lease(client, commands, lambda terms: terms.channel_id == self._channel_id)

    async def follow(self, choices: Sequence[Choice], reader: Reader) -> NoReturn:
        """Raises as soon as an event may have been missed."""
        while True:
            async with self._channel() as channel:
                await self._lease.cancel()
                self._channel_id, self._ends_at = channel.id, self._now() + self._round
                await reader.begin(await self._subscribe(choices))
                await self._read_a_round(channel, reader)

    def start_over(self) -> None:
        """End this round at its next event."""
        self._ends_at = self._now()

    async def release(self) -> None:
        await self._lease.release()

    @asynccontextmanager
    async def _channel(self) -> AsyncIterator[Channel]:
        """The id is random, since nothing else tells this feed's terms from another's."""
        async with AsyncExitStack() as stack:
            opening = self._commands.open_channel(channel_id=random.choice(CHANNEL_IDS))
            try:
                opened = self._client.channel(opening, heartbeats=True)
                channel = await stack.enter_async_context(opened)
            except RefusedError:  # it is taken
                opened = self._client.channel(self._commands.open_channel(), heartbeats=True)
                channel = await stack.enter_async_context(opened)
            yield channel

    async def _subscribe(self, choices: Sequence[Choice]) -> Choice | None:
        for choice in choices:
            with tolerating(ErrorType.NO_LICENSE):
                await self._ask_for(choice)
                return choice
        return None

    async def _ask_for(self, choice: Choice) -> None:
        here = {"channel_id": self._channel_id}
        *likelier, last = (terms.model_copy(update=here) for terms in choice.spellings)
        for terms in likelier:
            with tolerating(ErrorType.INVALID_ITEM):
                return await self._lease.subscribe(terms)
        return await self._lease.subscribe(last)

    async def _read_a_round(self, channel: Channel, reader: Reader) -> None:
        async for event in channel.events:
            is_unlicensed = self._lease.id is None
            if is_unlicensed and isinstance(event, OnCloseChannel):  # after a minute unused
                return
            self._lease.heed(event)
            await reader.hear(event)
            if self._now() >= self._ends_at or self._lease.warned.is_set():
                return
            await asyncio.sleep(0)  # thousands of events may have come at once
