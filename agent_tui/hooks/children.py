"""Starts a program apart from the desk: without its terminal, its secrets or its time."""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from typing import IO

from agent_tui.config.detached import detached, kill_unless_ended
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.text import one_line

INHERITED = frozenset(
    {
        *("PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "TZ", "LANG", "LANGUAGE", "LC_ALL"),
        *("LC_CTYPE", "LC_MESSAGES", "LC_TIME", "SSL_CERT_FILE", "SSL_CERT_DIR"),
        *("DISPLAY", "WAYLAND_DISPLAY", "XAUTHORITY", "DBUS_SESSION_BUS_ADDRESS"),
        *("DESKTOP_SESSION", "KDE_SESSION_VERSION", "XDG_CURRENT_DESKTOP", "XDG_SESSION_TYPE"),
        *("XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_DATA_HOME"),
        *("XDG_DATA_DIRS", "XDG_STATE_HOME", "XDG_CACHE_HOME", "WSL_DISTRO_NAME", "WSL_INTEROP"),
        *("SYSTEMROOT", "SYSTEMDRIVE", "WINDIR", "COMSPEC", "PATHEXT", "TEMP", "TMP", "USERNAME"),
        *("USERPROFILE", "APPDATA", "LOCALAPPDATA", "PROGRAMDATA", "PROGRAMFILES"),
    }
)
"""A list of what is harmless, since a secret can go by any name."""
LAST_WORDS_BYTES = 200

if sys.platform == "win32":
    _NO_CONSOLE = subprocess.CREATE_NO_WINDOW
else:
    _NO_CONSOLE = 0


class HookError(AgentTuiError):
    """A page was not opened, or a program did not do its work."""


def find(program: str) -> str:
    if not (path := shutil.which(program)):
        raise HookError(f"There is no program {program}, or it may not be run.")
    return path


async def run_child(
    command: Sequence[str], values: Mapping[str, str], seconds: float, *, may_stay: bool = False
) -> None:
    """After `seconds` it is killed, with all that it has started, unless it `may_stay`."""
    name = os.path.split(command[0])[1]
    with tempfile.TemporaryFile() as complaints:  # what it leaves running would hold a pipe open
        try:
            child = await asyncio.to_thread(_start, command, values, complaints)
        except (OSError, ValueError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise HookError(f"{name} did not start ({reason}).") from error
        try:
            status = await detached(child.wait, seconds)
        except TimeoutError:
            if may_stay:
                return
            raise HookError(f"{name} took over {seconds:g} s, and was stopped.") from None
        finally:
            if not may_stay:
                kill_unless_ended(child)
        if status:
            raise HookError(f"{name} ended with status {status}{_last_words(complaints)}")


def _start(
    command: Sequence[str], values: Mapping[str, str], complaints: IO[bytes]
) -> subprocess.Popen[bytes]:
    """Not as one of asyncio's subprocesses, which would take a browser with it at exit."""
    inherited = {name: value for name, value in os.environ.items() if name in INHERITED}
    return subprocess.Popen(
        command,
        env={**inherited, **values},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=complaints,
        start_new_session=True,
        creationflags=_NO_CONSOLE,
    )


def _last_words(complaints: IO[bytes]) -> str:
    complaints.seek(max(complaints.seek(0, os.SEEK_END) - LAST_WORDS_BYTES, 0))
    lines = complaints.read(LAST_WORDS_BYTES).decode(errors="replace").strip().splitlines()
    return f": {one_line(lines[-1])}" if lines else "."
