"""What the commands print. Nothing from a server can reach the terminal as a control code."""

import codecs
import json
import os
import sys
from collections.abc import Sequence

from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.secrets import masked
from agent_tui.domain.text import CONTROL, one_line


def complain(message: str) -> None:
    print(f"agent-tui: {one_line(masked(message))}", file=sys.stderr)


def print_text(text: str) -> None:
    """Raises `BrokenPipeError` when the reader has seen enough."""
    encoding = sys.stdout.encoding
    try:
        print(text.encode(encoding, "replace").decode(encoding), flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit
        if isinstance(error, BrokenPipeError):
            raise
        raise AgentTuiError(f"The output can't be written: {error.strerror}.") from None


def print_json(value: object, *, indent: int | None = None) -> None:
    """JSON is UTF-8, so in any other encoding only its ASCII escapes are safe."""
    is_utf8 = codecs.lookup(sys.stdout.encoding).name == "utf-8"
    lines = json.dumps(value, ensure_ascii=not is_utf8, indent=indent).split("\n")
    escaped = (CONTROL.sub(lambda code: f"\\u{ord(code[0]):04x}", line) for line in lines)
    print_text("\n".join(escaped))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print_text("\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows))
