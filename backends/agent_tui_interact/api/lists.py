"""Asks for the registered lists no more often than the server allows."""

import asyncio
import time
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

from agent_tui.wire.model import Model
from agent_tui.wire.operation import Operation, R
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import tolerating
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.turns import INTERVAL, in_turn


@dataclass(frozen=True, slots=True)
class _Copy:
    reply: Model
    read_at: float


class Lists:
    """The interval may be counted across all clients, so keeping to it here is not enough."""

    def __init__(self, client: InteractClient, interval: float = INTERVAL) -> None:
        self._client = client
        self._interval = interval
        self._copies: dict[Operation[Any], _Copy] = {}
        self._turns: defaultdict[type, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def get(self, query: Operation[R]) -> R:
        """The newest copy that can be had now. With none at all, it waits for its turn."""
        return await in_turn(partial(self.get_now, query), self._interval)

    async def get_fresh(self, query: Operation[R]) -> R:
        """Like `get`, but it neither uses a copy nor keeps one."""
        return await self._client.call(query)

    async def get_now(self, query: Operation[R]) -> R:
        """Like `get`, but it raises the server's refusal instead of waiting."""
        async with self._turns[type(query)]:
            copy = self._copies.get(query)
            if copy is None:
                await self._read(query)
            elif time.monotonic() - copy.read_at >= self._interval:
                with tolerating(ErrorType.UNSAFE_REQUEST):
                    await self._read(query)
            return cast(R, self._copies[query].reply)

    async def _read(self, query: Operation[Any]) -> None:
        reply = await self._client.call_now(query)
        self._copies[query] = _Copy(reply, time.monotonic())
