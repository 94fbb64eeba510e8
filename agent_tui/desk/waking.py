"""Notices that the machine has been asleep."""

import asyncio
from time import time

LOOK_SECONDS = 0.25
SHORTEST_SLEEP_SECONDS = 15


async def until_woken() -> None:
    """Only the wall clock shows it: on most systems the loop's own stands still in a sleep."""
    while True:
        before = time()
        await asyncio.sleep(LOOK_SECONDS)
        if time() - before > SHORTEST_SLEEP_SECONDS:
            return
