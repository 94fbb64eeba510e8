"""Opens a page on the agent's own screen. `webbrowser` could start a text browser over the app."""

import asyncio
import os
import shutil
import sys
from collections.abc import Sequence

from agent_tui.hooks.children import HookError, find, run_child

FAILS_WITHIN_SECONDS = 5
"""What still runs after this is taken for the browser itself."""


def has_browser(chosen: Sequence[str] | None) -> bool:
    """With None, it is the system's own."""
    if chosen is not None:
        return bool(chosen)
    is_remote = any(map(os.environ.get, ("SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY")))
    return not is_remote and (sys.platform == "win32" or bool(_opener()))


async def open_in_browser(url: str, chosen: Sequence[str] | None) -> None:
    if sys.platform == "win32" and not chosen:
        try:
            await asyncio.to_thread(os.startfile, url)
        except OSError as error:
            raise HookError(f"The browser did not start ({error.strerror}).") from error
    else:
        program, *options = chosen or [_opener()]
        path = await asyncio.to_thread(find, program)
        await run_child([path, *options, url], {}, FAILS_WITHIN_SECONDS, may_stay=True)


def _opener() -> str:
    suits = {
        "open": sys.platform == "darwin",
        "wslview": os.environ.get("WSL_DISTRO_NAME"),
        "xdg-open": os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"),
    }
    return next((name for name, does in suits.items() if does and shutil.which(name)), "")
