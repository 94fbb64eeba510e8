"""Finds out what came of a command: from events if they come, or else from a resync."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeAlias

from agent_tui.desk.updates import Update
from agent_tui.domain.events import Snapshot

Condition: TypeAlias = Callable[[], bool]

EVENT_SECONDS = 1
"""How long an event may take to follow a lost reply, or a transcript to follow a snapshot."""
RESYNC_SECONDS = 5


class Inquiry:
    def __init__(
        self,
        until: Callable[[Condition], Awaitable[None]],
        resync: Callable[[], None],
        is_live: Condition,
        confirm_seconds: float,
    ) -> None:
        self._until, self._resync, self._is_live = until, resync, is_live
        self._confirm_seconds = confirm_seconds
        self._event_seconds = min(confirm_seconds, EVENT_SECONDS)
        self._snapshots = 0

    def hear(self, update: Update) -> None:
        self._snapshots += isinstance(update, Snapshot)

    async def after_acceptance(self, is_settled: Condition, *, longer: float = 0) -> None:
        """The server has said yes, so its event is given time."""
        await self._wait(is_settled, self._confirm_seconds + longer)
        await self._ask(is_settled)

    async def after_silence(self, is_settled: Condition) -> bool:
        """The reply was lost. Returns whether the server has since given a snapshot."""
        await self._wait(is_settled, self._event_seconds)
        return await self._ask(is_settled)

    async def _ask(self, is_settled: Condition) -> bool:
        if is_settled():
            return False
        before = self._snapshots

        def has_answered() -> bool:
            return self._snapshots > before

        self._resync()
        await self._wait(
            lambda: is_settled() or has_answered() or not self._is_live(), RESYNC_SECONDS
        )
        await self._wait(is_settled, self._event_seconds)
        return has_answered()

    async def _wait(self, condition: Condition, seconds: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._until(condition)
