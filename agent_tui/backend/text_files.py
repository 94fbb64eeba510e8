"""Reads text as editors and shells save it."""

import re
import sys
import tomllib
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from io import BufferedReader, TextIOWrapper
from pathlib import Path
from typing import TextIO

from agent_tui.domain.errors import UsageError

UNDECODED = re.compile("[\udc80-\udcff]")
"""What Python makes of a byte that is not UTF-8, here and in arguments and the environment."""


def standard_input() -> TextIO:
    return decoded(open(sys.stdin.fileno(), "rb", closefd=False))


def decoded(raw: BufferedReader) -> TextIO:
    """UTF-8, or UTF-16 with a byte-order mark, and any kind of line end.

    A byte that is not UTF-8 is kept, for `UNDECODED` to find, so that the rest can be read.
    """
    if raw.peek(2).startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return TextIOWrapper(raw, "utf-16", errors="replace")
    return TextIOWrapper(raw, "utf-8-sig", errors="surrogateescape")


def read_text(path: Path) -> str:
    try:
        with decoded(path.open("rb")) as file:
            text = file.read()
    except OSError as error:
        raise UsageError(f"{path} can't be read: {error.strerror}.") from None
    if stray := UNDECODED.search(text):
        line = text.count("\n", 0, stray.start()) + 1
        raise UsageError(f"Line {line} of {path} is not in UTF-8; save it again in that encoding.")
    return text


def read_toml(path: Path) -> dict[str, object]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path} is not valid TOML: {error}.") from None
    except ValueError:
        raise UsageError(f"{path} has a number with too many digits.") from None
    except RecursionError:
        raise UsageError(f"{path} is nested too deeply.") from None
