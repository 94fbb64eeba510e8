"""Lends a text to the agent's own editor."""

import asyncio
import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from agent_tui.domain.errors import UsageError
from agent_tui.ui.frame import Frame


async def edit_outside(app: Frame, text: str) -> str:
    """The desk stays live meanwhile, and an offer still rings the bell."""
    command = _editor()
    with tempfile.TemporaryDirectory(prefix="agent-tui-") as folder:
        path = Path(folder, "draft.txt")
        await asyncio.to_thread(path.write_text, text, "utf-8", "replace")
        with app.lend_terminal():
            failure = await _run([*command, str(path)])
        if failure:
            raise UsageError(f"{command[0]} {failure}, so the draft is unchanged.")
        return await asyncio.to_thread(path.read_text, "utf-8-sig", "replace")


def _editor() -> list[str]:
    is_windows = sys.platform == "win32"
    named = os.environ.get("VISUAL") or os.environ.get("EDITOR") or "notepad" * is_windows
    try:
        command = shlex.split(named.replace("\\", "/") if is_windows else named)
    except ValueError:
        command = [named]
    if not command:
        raise UsageError("Set $EDITOR to the command of your editor first.")
    if not (program := shutil.which(command[0])):
        raise UsageError(f"There is no program {command[0]}; check $VISUAL and $EDITOR.")
    return [program, *command[1:]] if is_windows else command  # which finds `code.cmd`


async def _run(command: list[str]) -> str:
    """Raises nothing, since Textual would not take the terminal back after an error."""
    try:
        status = await (await asyncio.create_subprocess_exec(*command)).wait()
    except OSError as error:
        return f"did not start ({error.strerror})"
    return f"ended with status {status}" if status else ""
