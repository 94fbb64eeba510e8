"""The command as a real process, on a pseudo-terminal."""

import asyncio
import os
import re
import sys
from contextlib import asynccontextmanager, suppress

import pytest

from agent_tui.backend.settings import environment_name
from agent_tui_contract.waiting import until

pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")

F1, F2, F4 = "\x1bOP", "\x1bOQ", "\x1bOS"
ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-9;?<>$]*[a-zA-Z]")
USUAL = {"genesys-websocket", "openscape", "interact"}


def each_backend(quick=None):
    """Starting a process is slow, so all but the `quick` one are left to `make thorough`."""
    cases = [pytest.param(n, marks=[pytest.mark.thorough] * (n != quick)) for n in sorted(USUAL)]
    return pytest.mark.parametrize("backend", cases)


class Terminal:
    def __init__(self, process, descriptor, name):
        self._name = name
        self.process, self._descriptor, self._shown = process, descriptor, bytearray()
        asyncio.get_running_loop().add_reader(descriptor, self._read)

    @property
    def text(self):
        """All that has been drawn, whether or not it is still in view."""
        return ESCAPE_SEQUENCE.sub("", self._shown.decode(errors="replace"))

    async def shows(self, words):
        await until(lambda: words in self.text, showing=lambda: self.text[-3000:], every=0.05)

    def forget(self):
        self._shown.clear()

    def type(self, keys):
        os.write(self._descriptor, keys.encode())

    def stall(self):
        """Every write to it blocks, as over a link that has dropped and not yet timed out."""
        descriptor = os.open(self._name, os.O_WRONLY | os.O_NOCTTY)
        termios.tcflow(descriptor, termios.TCOOFF)
        os.close(descriptor)

    def close(self):
        if self._descriptor is not None:
            self._stop_reading()
            os.close(self._descriptor)
            self._descriptor = None

    async def ending(self):
        await until(lambda: self.process.returncode is not None)
        return self.process.returncode

    async def ends_cleanly(self):
        assert await self.ending() == 0, " ".join(self.text.split())[-2000:]

    def _read(self):
        try:
            self._shown.extend(os.read(self._descriptor, 65536))
        except OSError:
            self._stop_reading()

    def _stop_reading(self):
        asyncio.get_running_loop().remove_reader(self._descriptor)


@asynccontextmanager
async def on_a_terminal(*words, site=None, program=("-m", "agent_tui")):
    """It is not the process's controlling terminal, so closing it sends no signal."""
    values = {"backend": site.plugin.name, **site.values()} if site else {}
    ours, theirs = pty.openpty()
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, *program, *words),
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
        env=os.environ
        | {environment_name(key): value for key, value in values.items()}
        | {"COLUMNS": "120", "LINES": "36"},
    )
    terminal = Terminal(process, ours, os.ttyname(theirs))
    os.close(theirs)
    try:
        yield terminal
    finally:
        terminal.close()
        with suppress(ProcessLookupError):
            process.kill()
        await process.wait()
