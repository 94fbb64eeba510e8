"""The log file, which holds what the screen has no place for."""

import logging
import os
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_log_path

from agent_tui.cli.output import complain
from agent_tui.domain.secrets import masked

MAX_BYTES = 1_000_000
OLDER_FILES = 2


class _Masking(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return masked(super().format(record), strictly=True)


class SharedLog(logging.Handler):
    """Several desks may write at once, so none holds the file open, and one at a time rotates."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._open().close()
        with suppress(OSError):  # not every file system has modes
            path.chmod(0o600)

    def emit(self, record: logging.LogRecord) -> None:
        try:
            with self._open() as file:
                file.write(f"{self.format(record)}\n".encode(errors="backslashreplace"))
                is_full = file.tell() >= MAX_BYTES
            if is_full:
                self._rotate()
        except (OSError, TypeError, ValueError):  # the last two for arguments that don't fit
            self.handleError(record)

    def _open(self) -> BinaryIO:
        return open(self._path, "ab", 0, opener=lambda name, flags: os.open(name, flags, 0o600))

    def _rotate(self) -> None:
        from filelock import FileLock

        names = [*(f"{self._path}.{age}" for age in range(OLDER_FILES, 0, -1)), str(self._path)]
        with suppress(OSError), FileLock(f"{self._path}.lock", timeout=0, mode=0o600):
            if self._path.stat().st_size >= MAX_BYTES:  # or another desk was quicker
                for older, newer in pairwise(names):
                    with suppress(FileNotFoundError):
                        Path(newer).replace(older)


def log_path() -> Path:
    return user_log_path("agent-tui", appauthor=False) / "agent-tui.log"


def start_logging(*, debug: bool = False) -> None:
    """Libraries log only their warnings, since their other lines can hold URLs and payloads."""
    if any(isinstance(each.formatter, _Masking) for each in logging.root.handlers):
        return
    handler: logging.Handler
    try:
        handler = SharedLog(log_path())
    except OSError as error:
        complain(f"Going on without a log, since {error.filename} can't be written.")
        handler = logging.NullHandler()
    handler.addFilter(lambda line: line.levelno > logging.INFO or line.name.startswith("agent_tui"))
    handler.setFormatter(_Masking("%(asctime)s %(process)d %(levelname)s %(name)s: %(message)s"))
    logging.raiseExceptions = False  # or a line that can't be written goes unmasked to the terminal
    logging.basicConfig(level=logging.DEBUG if debug else logging.INFO, handlers=[handler])
