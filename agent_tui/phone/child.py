"""One run of baresip: its private folder, its output and its end."""

import asyncio
import logging
import os
import re
import shutil
import tempfile
from asyncio.subprocess import DEVNULL, PIPE, STDOUT, Process
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from pathlib import Path

from agent_tui.domain.secrets import masked
from agent_tui.domain.text import one_line
from agent_tui.phone.protocol import PhoneError

log = logging.getLogger(__name__)

START_SECONDS = 10
GOODBYE_SECONDS = 1.0
INHERITED = (
    *("PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "SYSTEMROOT", "XDG_RUNTIME_DIR"),
    *("XDG_CONFIG_HOME", "DBUS_SESSION_BUS_ADDRESS", "ALSA_", "PULSE_", "PIPEWIRE_", "JACK_"),
    *("LD_LIBRARY_PATH", "SSL_CERT_"),
)
"""How the names of what it needs begin. The rest of the environment may hold secrets."""

_KEEPER = 'read -r _; rm -rf -- "$2"; kill "$1" && sleep 1 && kill -9 "$1"'
"""Its input is a pipe from the app, which the system closes however the app ends."""
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_COMPLAINT = re.compile("fail|could not|error", re.IGNORECASE)


class Child:
    def __init__(self, process: Process) -> None:
        self.process = process
        self._complaint = ""
        self._has_control_port = True
        self._is_ready = asyncio.Future[None]()
        self._reading = asyncio.create_task(self._read())

    async def ready(self) -> None:
        """Until it says that the control port is its own, another program could be there."""
        await asyncio.wait(
            (self._is_ready, self._reading),
            timeout=START_SECONDS,
            return_when=asyncio.FIRST_COMPLETED,
        )
        if not (self._is_ready.done() and self._has_control_port):
            raise PhoneError(f"baresip did not start ({self._complaint or 'it gave no reason'}).")

    async def ends(self) -> bool:
        """Whether it has ended, or does in a moment."""
        with suppress(TimeoutError):
            await asyncio.wait_for(self.process.wait(), GOODBYE_SECONDS)
        return self.process.returncode is not None

    async def kill(self) -> None:
        await _kill(self.process)

    async def stop(self) -> None:
        """It is given a moment to hang up and to unregister."""
        try:
            with suppress(ProcessLookupError):
                self.process.terminate()
            await self.ends()
        finally:
            self._reading.cancel()
            await self.kill()

    async def _read(self) -> None:
        while (output := self.process.stdout) and not output.at_eof():
            with suppress(ValueError):  # a line too long to hold
                self._hear((await output.readline()).decode(errors="replace"))

    def _hear(self, raw: str) -> None:
        if not (line := one_line(masked(_COLOUR.sub("", raw), strictly=True)).strip()):
            return
        log.info("baresip: %s", line)
        if _COMPLAINT.search(raw):
            self._complaint = self._complaint or line
            self._has_control_port &= "ctrl_tcp" not in raw
        if "baresip is ready" in raw and not self._is_ready.done():
            self._is_ready.set_result(None)


@asynccontextmanager
async def running(program: Path, config: str) -> AsyncIterator[Child]:
    """In sessions of their own, it and its keeper are out of reach of the terminal's signals."""
    inherited = {name: value for name, value in os.environ.items() if name.startswith(INHERITED)}
    async with AsyncExitStack() as stack:
        try:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="agent-tui-phone-"))
            await asyncio.to_thread(Path(folder, "config").write_text, config, "utf-8")
            keepers = await stack.enter_async_context(AsyncExitStack())
            process = await asyncio.create_subprocess_exec(
                *(program, "-f", folder),
                cwd=folder,  # it looks for modules here first
                env=inherited,
                stdin=DEVNULL,
                stdout=PIPE,
                stderr=STDOUT,
                start_new_session=True,
            )
            child = Child(process)
            stack.push_async_callback(child.stop)
            if shell := shutil.which("sh", path=os.defpath):
                keeper = await asyncio.create_subprocess_exec(
                    *(shell, "-c", _KEEPER, "keeper", str(process.pid), folder),
                    env={"PATH": os.defpath},
                    stdin=PIPE,
                    stdout=DEVNULL,
                    stderr=DEVNULL,
                    start_new_session=True,
                )
                keepers.push_async_callback(_kill, keeper)
        except OSError as error:
            raise PhoneError(f"baresip did not start ({error.strerror}).") from error
        await child.ready()
        yield child


async def _kill(process: Process) -> None:
    with suppress(ProcessLookupError):
        process.kill()
    await process.wait()
