"""A program in a real pseudo-terminal: keys go in, and what it paints comes out with its time."""

import asyncio
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios
import time
from contextlib import asynccontextmanager

import psutil

SIZE = 120, 36
PATIENCE = 60
KEYS = {
    "enter": "\r",
    "escape": "\x1b",
    "up": "\x1b[A",
    "down": "\x1b[B",
    "f2": "\x1bOQ",
    "f4": "\x1bOS",
    "f9": "\x1b[20~",
    "ctrl+n": "\x0e",
    "ctrl+s": "\x13",
    "ctrl+u": "\x15",
}
_CONTROL = re.compile(rb"\x1b(\[[0-?]*[ -/]*[@-~]|\][^\x07]*\x07)")
"""Styles, moves and the window's title: all that is not painted text."""


class Terminal:
    """No emulator reads along, since its work would be in every figure."""

    def __init__(self, descriptor, pid, started):
        self.process, self.started = psutil.Process(pid), started
        self.bytes_read = 0
        self._descriptor = descriptor
        self._unread, self._read_at = b"", started
        self._has_news = asyncio.Event()
        self._is_closed = False

    @property
    def megabytes(self):
        """Its resident memory."""
        return self.process.memory_info().rss / 1e6

    @property
    def cpu_seconds(self):
        return sum(self.process.cpu_times()[:2])

    def forget(self):
        """Drop what has been painted, so that `painted` looks only at what is to come."""
        self._unread = b""

    def press(self, key):
        """A key by its name, or text as it is. Gives the time at which it went."""
        self.forget()
        pressed = time.monotonic()
        os.write(self._descriptor, KEYS.get(key, key).encode())
        return pressed

    async def painted(self, text):
        """Gives the time at which the text (or a pattern of bytes) arrived. Be waiting by then."""
        wanted = text if isinstance(text, re.Pattern) else re.compile(re.escape(text.encode()))
        try:
            async with asyncio.timeout(PATIENCE):
                while not wanted.search(_CONTROL.sub(b"", self._unread)):
                    if self._is_closed:
                        raise TimeoutError
                    self._has_news.clear()
                    await self._has_news.wait()
        except TimeoutError:
            last = _CONTROL.sub(b"", self._unread).decode(errors="replace")
            raise SystemExit(f"{text!r} was not painted: {' '.join(last.split())[-800:]}") from None
        return self._read_at

    def found(self, pattern):
        """The first match in what has been painted."""
        return re.search(pattern, self._unread.decode(errors="replace"))[0]

    def read(self):
        try:
            data = os.read(self._descriptor, 1 << 16)
        except OSError:  # Linux's way to say that the program has ended
            data = b""
        self._read_at = time.monotonic()
        self._unread += data
        self.bytes_read += len(data)
        self._has_news.set()
        if not data:
            self._is_closed = True
            asyncio.get_running_loop().remove_reader(self._descriptor)


@asynccontextmanager
async def in_terminal(command, environment, size=SIZE):
    loop = asyncio.get_running_loop()
    ours, its = pty.openpty()
    fcntl.ioctl(its, termios.TIOCSWINSZ, struct.pack("4H", *reversed(size), 0, 0))
    started = time.monotonic()
    child = _start(command, environment, its)
    os.close(its)
    terminal = Terminal(ours, child.pid, started)
    loop.add_reader(ours, terminal.read)
    try:
        yield terminal
    finally:
        child.terminate()
        await asyncio.to_thread(child.wait)
        loop.remove_reader(ours)
        os.close(ours)


def _start(command, environment, terminal):
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    return subprocess.Popen(command, env=environment, start_new_session=True, **streams)
