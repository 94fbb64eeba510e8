"""An event loop that skips the time in which nothing happens.

The desk and the mock share it, over real sockets and with their usual time-outs. Time moves only
while both are idle, so a busy machine changes nothing, and a sleep ends only once both are done.
"""

import asyncio
import selectors
from datetime import UTC, datetime
from unittest.mock import patch

import time_machine

START = datetime(2030, 1, 7, 12, tzinfo=UTC).timestamp()
IN_TRANSIT_SECONDS = 0.001
"""Real time, for the kernel to hand over what was written to a socket."""
UNCHECKED_SECONDS = 2
"""While the sockets are quiet, this much is skipped for each such wait."""


class _Selector(selectors.DefaultSelector):
    def __init__(self):
        super().__init__()
        self.elapsed, self.threads, self.calendar = 0.0, 0, None
        self._next_wait = 0.0

    def select(self, timeout=None):
        is_idle = timeout and not self.threads
        must_wait = is_idle and self.elapsed + timeout >= self._next_wait
        if is_idle:
            ready = super().select(IN_TRANSIT_SECONDS if must_wait else 0)
        else:
            ready = super().select(None if timeout else timeout)
        if ready:
            self._next_wait = 0.0
        elif is_idle:
            self.elapsed += timeout
            self.calendar.move_to(START + self.elapsed)
            if must_wait:
                self._next_wait = self.elapsed + UNCHECKED_SECONDS
        return ready


class FastLoop(asyncio.SelectorEventLoop):
    def __init__(self):
        self._skipper = _Selector()
        super().__init__(self._skipper)

    def time(self):
        return self._skipper.elapsed

    def run_forever(self):
        with (
            patch("time.monotonic", self.time),
            time_machine.travel(START + self.time(), tick=False) as self._skipper.calendar,
        ):
            super().run_forever()

    def run_in_executor(self, executor, func, *args):
        future = super().run_in_executor(executor, func, *args)
        self._skipper.threads += 1
        future.add_done_callback(self._count_off)
        return future

    def _count_off(self, _future):
        self._skipper.threads -= 1
