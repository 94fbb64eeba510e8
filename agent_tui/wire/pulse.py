"""Notices an outage where events come by webhook, which has no connection to break."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import Any, NoReturn

from agent_tui.domain.errors import RefusedError
from agent_tui.wire.traffic import routine


async def with_pulse(
    listening: Coroutine[Any, Any, NoReturn], ask: Callable[[], Awaitable[object]], seconds: float
) -> NoReturn:
    """Listen until that fails or `ask` does. No event waits for an answer to `ask`."""
    tasks = asyncio.create_task(listening), asyncio.create_task(_keep_asking(ask, seconds))
    try:
        ended, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
    await next(task for task in tasks if task in ended)


async def _keep_asking(ask: Callable[[], Awaitable[object]], seconds: float) -> NoReturn:
    while True:
        await asyncio.sleep(seconds)
        with routine(), suppress(RefusedError):  # a server that refuses is there
            await ask()
