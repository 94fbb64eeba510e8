"""Waits for a call that may never return."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

from agent_tui.domain.errors import AgentTuiError

T = TypeVar("T")


async def detached(call: Callable[[], T], seconds: float) -> T:
    """Raises `TimeoutError`, or the call's `AgentTuiError`. It must raise nothing else.

    With `asyncio.to_thread`, a call that hangs would keep the program from exiting.
    """
    outcome: Future[T] = Future()

    def run() -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                outcome.set_result(call())
            except AgentTuiError as error:
                outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return await asyncio.wait_for(asyncio.wrap_future(outcome), seconds)
