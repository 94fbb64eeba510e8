"""Waits for a call or a program that may never end."""

import asyncio
import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from subprocess import Popen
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


def kill_unless_ended(child: Popen[bytes]) -> None:
    """With all that it has started, for which it must have a session of its own."""
    if child.returncode is None:
        with suppress(OSError):
            if sys.platform == "win32":
                child.kill()
            else:
                os.killpg(child.pid, signal.SIGKILL)
