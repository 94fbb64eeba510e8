"""Waits for the turn of a query for a list, which the server gives once in five seconds."""

import asyncio
import random
from collections.abc import Awaitable, Callable
from typing import TypeVar

from agent_tui_interact.api.errors import tolerating
from agent_tui_interact.api.messages import ErrorType

T = TypeVar("T")

INTERVAL = 5.0
"""The seconds that must pass between two queries for one kind of list."""
ATTEMPTS = 30


async def in_turn(ask: Callable[[], Awaitable[T]], interval: float) -> T:
    """Only the server knows whose turn it is, since any other client may have asked."""
    for _ in range(ATTEMPTS - 1):
        with tolerating(ErrorType.UNSAFE_REQUEST):
            return await ask()
        # At random, so that desks which started together do not meet again.
        await asyncio.sleep(interval * random.uniform(1, 1.5))
    return await ask()
