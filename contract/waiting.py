"""Waiting for a condition, which is the only way that a test here waits."""

import asyncio
import inspect
import time

PATIENCE = 15


async def until(condition, *, showing=None, every=0.005):
    """The first true value of `condition()`. `showing()` adds to the report of a failure."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            context = f"\n{showing()}" if showing else ""
            raise AssertionError(
                f"Never came true: {inspect.getsource(condition).strip()}{context}"
            )
        await asyncio.sleep(every)
    return value
