"""Appends the traffic to a file, as JSON lines, from a thread of its own."""

import json
import logging
import os
import stat
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from io import FileIO
from pathlib import Path
from queue import SimpleQueue

from agent_tui.domain.errors import UsageError
from agent_tui.wire.entries import VERSION, Entry, Scribe, stamp
from agent_tui.wire.traffic import Message

OPENING = b'{"trace":'
BACKLOG_BYTES = 256 * 1024 * 1024
OVERHEAD_BYTES = 1024
"""What a message that waits is counted as, beyond its content."""
CLOSING_SECONDS = 10.0

logger = logging.getLogger(__name__)


class TraceFile:
    """Each line is one write. After a failure, `warn` is told once, and the trace ends there."""

    def __init__(self, path: Path, scribe: Scribe, warn: Callable[[str], object]) -> None:
        self._path, self._scribe, self._warn = path, scribe, warn
        try:
            self._file = _open(path)
        except OSError as error:
            raise UsageError(f"The trace {path} can't be written: {error.strerror}.") from None
        self._queue = SimpleQueue[Message | None]()
        self._taken = self._done = 0
        """In bytes. Only the loop adds to the first, and only the thread to the second."""
        self._has_ended = False
        self._thread = threading.Thread(target=self._drain, name="trace", daemon=True)
        self._thread.start()

    def add(self, message: Message) -> None:
        if self._taken - self._done > BACKLOG_BYTES:
            self._end("the disk does not keep up")
        if not self._has_ended:
            self._taken += _weight(message)
            self._queue.put(message)

    def close(self) -> None:
        self._queue.put(None)
        self._thread.join(CLOSING_SECONDS)
        if self._thread.is_alive():
            self._end("the disk does not keep up")

    def _drain(self) -> None:
        program = f"agent-tui {version('agent-tui')}"
        start: Entry = {"trace": VERSION, "at": stamp(time.time()), "role": "start"}
        try:
            with self._file:
                self._write(start | {"program": program})
                for message in iter(self._queue.get, None):
                    for entry in self._scribe.entries(message):
                        self._write(entry)
                    self._done += _weight(message)
        except OSError as error:
            self._end(error.strerror or str(error))
        except Exception as error:  # a backend's, which must not take the shift with it
            logger.exception("A message could not be traced")
            self._end(f"a message raised {type(error).__name__}")

    def _write(self, entry: Entry) -> None:
        line, written = f"{json.dumps(entry)}\n".encode(), 0
        try:
            while written < len(line):
                written += self._file.write(line[written:])
        except OSError:
            if written:
                with suppress(OSError):
                    self._file.truncate(self._file.tell() - written)
            raise

    def _end(self, why: str) -> None:
        if not self._has_ended:
            self._has_ended = True
            self._warn(f"The trace {self._path} ends early: {why}.")


def _weight(message: Message) -> int:
    return len(message.content or "") + OVERHEAD_BYTES


def _open(path: Path) -> FileIO:
    """An earlier trace is added to, and any other file is left as it is."""
    last = b"\n"
    if path.is_file() and path.stat().st_size:
        with path.open("rb") as earlier:
            if earlier.read(len(OPENING)) != OPENING:
                raise UsageError(f"{path} is there already and is no trace; name another file.")
            earlier.seek(-1, os.SEEK_END)
            last = earlier.read()
    file = FileIO(path, "a", opener=lambda name, flags: os.open(name, flags, 0o600))
    if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        with suppress(OSError):  # not every file system has modes
            path.chmod(0o600)
    if last != b"\n":
        file.write(b"\n")
    return file
