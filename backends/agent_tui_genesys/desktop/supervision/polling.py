"""Rounds of many requests, a few at a time."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NoReturn, Protocol, TypeVar

from agent_tui.backend.supervision import Now, Tell
from agent_tui.domain.errors import ProtocolError, ServerError
from agent_tui.domain.reports import Confirmed, Part
from agent_tui.wire.traffic import routine
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Status

REFRESH = timedelta(seconds=10)
"""How old a statistic can be when it is read: the `notificationFrequency` of the standard ones."""
LISTS_LAST = timedelta(minutes=5)

T = TypeVar("T")

_PASSING = {Status.INTERNAL_ERROR, Status.PROCESSING_INCOMPLETE, Status.UNABLE_TO_RETRIEVE}


class Read(Protocol):
    async def __call__(self, *, with_lists: bool) -> str:
        """Tell of every row, and return a sentence on what is missing."""


@dataclass
class Rounds:
    """Those of one part. The next begins only when the last has ended."""

    part: Part
    read: Read
    tell: Tell
    now: Now
    pause: float
    _listed_at: datetime | None = None

    async def take_one(self) -> None:
        loop = asyncio.get_running_loop()
        began, started = self.now(), loop.time()
        with_lists = self._listed_at is None or abs(began - self._listed_at) >= LISTS_LAST
        with nullcontext() if with_lists else routine():
            remark = await self.read(with_lists=with_lists)
        if with_lists:
            self._listed_at = began
        next_within = timedelta(seconds=self.pause + loop.time() - started)
        self.tell(Confirmed(self.part, began - REFRESH, next_within, remark))

    async def repeat(self, *, after: float) -> NoReturn:
        await asyncio.sleep(after)
        while True:
            await self.take_one()
            await asyncio.sleep(self.pause)


async def together(*jobs: Awaitable[object]) -> None:
    """The first failure stops the others, and is raised as it is, where a task group wraps it."""
    tasks = [asyncio.ensure_future(job) for job in jobs]
    try:
        await asyncio.gather(*tasks)
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


async def for_each(
    items: Iterable[T], read: Callable[[T], Awaitable[object]], *, at_once: int
) -> None:
    waiting = iter(items)

    async def work() -> None:
        for item in waiting:
            await read(item)

    await together(*(work() for _ in range(at_once)))


def is_withheld(error: ServerError) -> bool:
    """Whether a right or a feature is lacking, so that connecting again would not help."""
    if isinstance(error, CommandError):
        return error.code not in _PASSING
    return isinstance(error, ProtocolError)
