"""A profile's `password_command`: a program whose first line of output is the password."""

import os
import shlex
from functools import partial
from pathlib import PurePath
from subprocess import DEVNULL, PIPE, Popen

from agent_tui.backend.settings import SettingError
from agent_tui.config.detached import detached, kill_unless_ended
from agent_tui.config.file import PASSWORD_COMMAND
from agent_tui.config.table import Table

PATIENCE_SECONDS = 30.0
LONGEST_LINE = 4096


def read_command(profile: Table) -> list[str]:
    """A list of words, or one text that is split at spaces outside quotes."""
    if not isinstance(profile.get(PASSWORD_COMMAND), str):
        return profile.texts(PASSWORD_COMMAND)
    words = shlex.shlex(profile.text(PASSWORD_COMMAND), posix=True)
    words.whitespace_split, words.commenters = True, ""
    words.escape = ""  # a backslash is part of a path on Windows
    try:
        return list(words)
    except ValueError:
        raise profile.error(PASSWORD_COMMAND, "has a quote that is not closed") from None


async def password_from(command: list[str]) -> str:
    """No error repeats the program's arguments or output, since either may hold a secret."""
    process = _start(command)
    try:
        line = await detached(partial(_first_line, process), PATIENCE_SECONDS)
    except TimeoutError:
        raise _failure(command, f"did not end in {PATIENCE_SECONDS:g} seconds") from None
    finally:
        kill_unless_ended(process)
    if process.returncode:
        raise _failure(command, f"ended with status {process.returncode}; run it to see why")
    if len(line) > LONGEST_LINE:
        raise _failure(command, f"printed a line of more than {LONGEST_LINE:,} bytes")
    try:
        password = line.decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise _failure(command, "printed something that is not UTF-8") from None
    if not password:
        raise _failure(command, "printed no password")
    return password


def _start(command: list[str]) -> Popen[bytes]:
    try:
        words = list(map(os.path.expanduser, command))
        return Popen(words, stdin=DEVNULL, stdout=PIPE, stderr=DEVNULL, start_new_session=True)
    except OSError as error:
        raise _failure(command, f"can't be run: {error.strerror}") from None
    except ValueError:
        raise _failure(command, "can't be run: it has a null character") from None


def _first_line(process: Popen[bytes]) -> bytes:
    with process:
        line = process.stdout.readline(LONGEST_LINE + 1) if process.stdout else b""
        process.wait()  # before its output is closed, which would fail a second line
    return line


def _failure(command: list[str], problem: str) -> SettingError:
    program = PurePath(command[0]).name.partition(" ")[0]
    return SettingError("password", f"The {PASSWORD_COMMAND} ({program}) {problem}.")
