"""`--debug` and `--trace`, which every command that connects takes."""

from __future__ import annotations

import logging
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from agent_tui.backend.discovery import Plugins
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import complain

if TYPE_CHECKING:
    from agent_tui.wire.traffic import Message

logger = logging.getLogger(__name__)


def add_tracing_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("troubleshooting").add_argument
    add("--debug", action="store_true", help="log more, and a line for each message")
    add("--trace", metavar="FILE", type=Path, help="add all messages, with customers' data, to it")


@contextmanager
def tracing(arguments: Namespace) -> Iterator[None]:
    with ExitStack() as stack:
        if "debug" in arguments and arguments.debug:
            from agent_tui.wire.traffic import listening

            start_logging(debug=True)
            stack.enter_context(listening(_log))
        if "trace" in arguments and arguments.trace:
            stack.enter_context(_traced_to(arguments.trace))
        yield


@contextmanager
def _traced_to(path: Path) -> Iterator[None]:
    from agent_tui.wire.entries import Scribe
    from agent_tui.wire.trace_file import TraceFile
    from agent_tui.wire.traffic import listening

    stderr, at_the_end = sys.stderr, ExitStack()

    def warn(problem: str) -> None:
        logger.warning("%s", problem)
        if sys.stderr is stderr:
            complain(problem)
        else:  # a screen has the terminal
            at_the_end.callback(complain, problem)

    scribe = Scribe({name: api for plugin in Plugins() for name, api in plugin.apis.items()})
    with at_the_end, closing(TraceFile(path, scribe, warn)) as file, listening(file.add):
        yield


def _log(message: Message) -> None:
    """Without the query or the body, where customers' data is."""
    took = None if message.seconds is None else f"{message.seconds * 1000:.0f} ms"
    size = f"{message.size} bytes" if message.size else None
    name = message.operation.__name__ if message.operation else message.name
    route = message.method, message.target.partition("?")[0]
    words = message.transport, message.role, name, *route, message.status, message.error, took, size
    logger.debug("%s", " ".join(str(word) for word in words if word))
