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


class _Selector(selectors.DefaultSelector):
    def __init__(self):
        super().__init__()
        self.elapsed, self.threads, self.calendar = 0.0, 0, None

    def select(self, timeout=None):
        if not timeout or self.threads:
            return super().select(None if timeout else timeout)
        if not (ready := super().select(IN_TRANSIT_SECONDS)):
            self.elapsed += timeout
            self.calendar.move_to(START + self.elapsed)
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
