"""The log file, which holds what the screen has no place for."""

import logging
from logging.handlers import RotatingFileHandler

from platformdirs import user_log_path

from agent_tui.cli.output import complain
from agent_tui.domain.secrets import masked

MAX_BYTES = 1_000_000


class _Masking(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return masked(super().format(record), strictly=True)


def start_logging() -> None:
    """Libraries log only their warnings, since their other lines can hold URLs and payloads."""
    handler: logging.Handler
    try:
        path = user_log_path("agent-tui", appauthor=False) / "agent-tui.log"
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=MAX_BYTES, backupCount=2, encoding="utf-8")
    except OSError as error:
        complain(f"Going on without a log, since {error.filename} can't be written.")
        handler = logging.NullHandler()
    handler.addFilter(lambda line: line.levelno > logging.INFO or line.name.startswith("agent_tui"))
    handler.setFormatter(_Masking("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.raiseExceptions = False  # or a line that can't be written goes unmasked to the terminal
    logging.basicConfig(level=logging.INFO, handlers=[handler])
