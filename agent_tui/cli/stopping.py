"""Lets a long-running command finish its clean-up when it is told to stop, but not for ever."""

import asyncio
import os
import signal
import threading
from collections.abc import Callable
from contextlib import suppress

STOP_SECONDS = 15.0
"""More than the limits on ending a sign-in, signing out, saving and stopping a mock add up to."""
_STOP_SIGNALS = {"SIGHUP", "SIGINT", "SIGTERM"}

told_to_stop = threading.Event()


def on_stop_signal(stop: Callable[[], object]) -> None:
    """Windows has no such handlers; Ctrl+C there cancels the main task, which cleans up too."""
    loop = asyncio.get_running_loop()
    with suppress(NotImplementedError):
        for each in signal.Signals:
            if each.name in _STOP_SIGNALS:
                loop.add_signal_handler(each, stop)
                # The loop hears through its wake-up socket. This runs even if the loop is stuck.
                signal.signal(each, lambda _number, _frame: _start_the_deadline())


def _start_the_deadline() -> None:
    if not told_to_stop.is_set():
        told_to_stop.set()
        deadline = threading.Timer(STOP_SECONDS, os._exit, [1])
        deadline.daemon = True
        deadline.start()
