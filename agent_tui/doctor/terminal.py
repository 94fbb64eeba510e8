"""The steps about the terminal. The screen can do with less, so none is worse than a warning."""

import asyncio
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from agent_tui.backend.checks import Check, Finding, ok, skipped, together, warning
from agent_tui.config.screen import Depth

LEAST_COLUMNS, LEAST_LINES = 80, 24
MOST_ESCAPE_MS = 100
TMUX_SECONDS = 3

_ASKED_OF_TMUX = "#{escape-time}|#{client_utf8}|#{client_termfeatures}"


def terminal_checks(depth: Depth, *, is_utf8: bool) -> Iterator[Check]:
    """The screen is drawn on standard error, so that is asked, and the report can go to a file."""
    if not sys.stderr.isatty():
        yield Check("terminal", _absent)
        return
    yield Check("size", _size)
    yield Check("colours", partial(_colours, depth))
    yield Check("UTF-8", partial(_encoding, is_utf8))
    if os.environ.get("TMUX"):
        yield Check("tmux", _tmux)


async def _absent() -> Finding:
    return skipped("There is none here; run this in the one that you work in.")


async def _size() -> Finding:
    columns, lines = os.get_terminal_size(sys.stderr.fileno())
    if columns < LEAST_COLUMNS or lines < LEAST_LINES:
        least = f"{LEAST_COLUMNS}x{LEAST_LINES}"
        return warning(f"{columns}x{lines} is too small; make the window {least} or more.")
    return ok(f"{columns}x{lines}.")


async def _colours(depth: Depth) -> Finding:
    if os.environ.get("TERM") == "dumb":
        return warning("A dumb terminal can't show the screen; use another, or set TERM.")
    if os.environ.get("NO_COLOR"):
        return ok("None, as NO_COLOR is set.")
    if depth is Depth.TRUE:
        return ok("True colour.")
    if depth is Depth.INDEXED:
        return ok("256. If the terminal has true colour, set COLORTERM=truecolor.")
    return warning("Only 16 are declared; if the terminal has more, set TERM=xterm-256color.")


async def _encoding(is_utf8: bool) -> Finding:
    if is_utf8:
        return ok("In use.")
    return warning("Not in use, so accents may be lost; set LANG to a locale that ends in .UTF-8.")


async def _tmux() -> Finding:
    escape_ms, is_utf8, features = [*(await _ask_tmux()).split("|"), "", ""][:3]
    if not escape_ms.isdecimal():
        return skipped("tmux does not tell its settings.")
    problems = []
    if int(escape_ms) > MOST_ESCAPE_MS:
        problems.append(f"Esc takes {escape_ms} ms; put `set -s escape-time 10` in tmux.conf.")
    if is_utf8 == "0":
        problems.append("It does not draw in UTF-8; start it as `tmux -u`.")
    if features and "RGB" not in features.split(","):
        mend = "`set -as terminal-features ',*:RGB'`"
        problems.append(f"It rounds colours; if the terminal has true colour, add {mend}.")
    return together(map(warning, problems), "Nothing in its settings is in the way.")


async def _ask_tmux() -> str:
    with suppress(OSError):  # a timeout is one too
        child = await asyncio.create_subprocess_exec(
            *("tmux", "display-message", "-p", _ASKED_OF_TMUX),
            stdin=asyncio.subprocess.DEVNULL,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.DEVNULL,
        )
        try:
            answer, _ = await asyncio.wait_for(child.communicate(), TMUX_SECONDS)
            return answer.decode(errors="replace").strip()
        finally:
            if child.returncode is None:
                child.kill()
                await child.wait()
    return ""
