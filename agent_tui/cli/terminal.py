"""Lets the desktop notice that its terminal has gone, and outlive it long enough to sign out."""

import io
import os
import select
import signal
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Thread
from typing import TYPE_CHECKING, NoReturn

from agent_tui.cli.stopping import told_to_stop

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

STALLED_SECONDS = 1
TURN_SECONDS = 0.0005
"""For a thread. With Python's 5 ms, a frame that is ready waits for the next to be worked out."""


class _Forgiving(io.FileIO):
    """It drops what a closed terminal refuses and, once told to stop, what a stalled one holds up.

    A write that blocks can't be called off, so each is made by a thread that can be left behind.
    """

    def __init__(self, descriptor: int) -> None:
        super().__init__(descriptor, "w", closefd=False)
        self._jobs: SimpleQueue[tuple[bytes, Event]] = SimpleQueue()
        self._is_given_up = False
        Thread(target=self._keep_writing, args=[descriptor], daemon=True).start()

    def write(self, data: "ReadableBuffer", /) -> int:
        written = Event()
        self._jobs.put((bytes(data), written))
        while not (self._is_given_up or written.wait(STALLED_SECONDS)):
            self._is_given_up = told_to_stop.is_set()
        return memoryview(data).nbytes

    def _keep_writing(self, descriptor: int) -> NoReturn:
        while True:
            data, written = self._jobs.get()
            with suppress(OSError):
                while data:
                    data = data[os.write(descriptor, data) :]
            written.set()


def survive_a_closed_terminal() -> None:
    """Textual draws on `sys.__stderr__` from a thread, and hangs if a write fails or blocks."""
    sys.setswitchinterval(TURN_SECONDS)
    raw = _Forgiving(sys.stderr.fileno())
    stream = io.TextIOWrapper(io.BufferedWriter(raw), sys.stderr.encoding, sys.stderr.errors)
    vars(sys).update(__stderr__=stream)
    Thread(target=_pass_on_a_hang_up, args=[sys.stdin.fileno()], daemon=True).start()


def _pass_on_a_hang_up(terminal: int) -> None:
    """SIGHUP does not always come, and Textual would read the closed terminal in a busy loop."""
    if sys.platform == "win32":
        return
    watch = select.poll()
    watch.register(terminal, select.POLLHUP)
    if any(happened & select.POLLHUP for _, happened in watch.poll()):
        os.kill(os.getpid(), signal.SIGHUP)
