"""The `agent-tui` command: picks the subcommand, and turns its failure into an exit status."""

import argparse
import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from agent_tui.backend.settings import suggestion
from agent_tui.cli.output import complain
from agent_tui.domain.errors import AgentTuiError, UsageError

FAILED, WRONG_USAGE, INTERRUPTED = 1, 2, 130
ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
"""With the default of 700, imports are slower, and a large wallboard stops every few seconds."""

SUBCOMMANDS = {
    "api": "list, show, call and check the operations of a vendor's API",
    "customer": "be the customer: chat, book a callback, or ring a mock",
    "demo": "watch the product play a script, with no set-up",
    "events": "print what happens to an agent, as JSON lines",
    "mock": "run a mock of a vendor's server on this machine",
    "wallboard": "show a supervisor the queues and agents, live",
}
"""Each is a module here with `add_arguments(parser)` and `run(arguments)`."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message[0].upper()}{message[1:]}; see `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        _run(list(sys.argv[1:] if argv is None else argv))
    except AgentTuiError as error:
        complain(str(error))
        return WRONG_USAGE if isinstance(error, UsageError) else FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader has seen enough
        pass
    return 0


def _run(argv: list[str]) -> None:
    if argv and not argv[0].startswith("-"):
        name = argv.pop(0)
        if name not in SUBCOMMANDS:
            raise UsageError(f"There is no command {name!r}; {suggestion(name, SUBCOMMANDS)}")
        parser = _Parser(f"agent-tui {name}", allow_abbrev=False)
    else:
        name = "desktop"
        listing = "".join(f"\n  {each:11}{summary}" for each, summary in SUBCOMMANDS.items())
        parser = _Parser("agent-tui", epilog=f"other commands:{listing}", allow_abbrev=False)
    module = import_module(f"agent_tui.cli.{name}")
    parser.description = module.__doc__
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    module.add_arguments(parser)
    module.run(_parse(parser, argv))


def _parse(parser: _Parser, argv: list[str]) -> argparse.Namespace:
    """Takes NAME=VALUE after a flag too, and never repeats a value, which may be a secret."""
    arguments, rest = parser.parse_known_args(argv)
    for word in rest:
        if word.startswith("-"):
            parser.error(f"there is no option {word.partition('=')[0]}")
        if "pairs" in arguments:
            arguments.pairs = [*arguments.pairs, word]
        elif word in SUBCOMMANDS:
            parser.error(f"the command {word} must come first")
        else:
            parser.error(f"{word.partition('=')[0]!r} is not expected here")
    return arguments
