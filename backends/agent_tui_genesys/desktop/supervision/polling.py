"""Many requests, a few at a time."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from typing import TypeVar

from agent_tui.domain.errors import ProtocolError, ServerError
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Status

AT_ONCE = 4
"""For the queues, and as many again for the agents."""

T = TypeVar("T")

_PASSING = {Status.INTERNAL_ERROR, Status.PROCESSING_INCOMPLETE, Status.UNABLE_TO_RETRIEVE}


async def together(*jobs: Awaitable[object]) -> None:
    """The first failure stops the others, and is raised as it is, where a task group wraps it."""
    tasks = [asyncio.ensure_future(job) for job in jobs]
    try:
        await asyncio.gather(*tasks)
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


async def for_each(items: Iterable[T], read: Callable[[T], Awaitable[object]]) -> None:
    waiting = iter(items)

    async def work() -> None:
        for item in waiting:
            await read(item)

    await together(*(work() for _ in range(AT_ONCE)))


def is_withheld(error: ServerError) -> bool:
    """Whether a right or a feature is lacking, so that connecting again would not help."""
    if isinstance(error, CommandError):
        return error.code not in _PASSING
    return isinstance(error, ProtocolError)
