"""The `agent-tui` command: picks the subcommand, and turns its failure into an exit status."""

import argparse
import gc
import os
import sys
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NoReturn

from agent_tui.backend.discovery import Plugins, blame
from agent_tui.backend.settings import suggestion
from agent_tui.cli.output import complain
from agent_tui.cli.subcommands import DESKTOP, load, subcommands
from agent_tui.cli.tracing import tracing
from agent_tui.domain.crash import crash_report
from agent_tui.domain.errors import AgentTuiError, UsageError

FAILED, WRONG_USAGE, INTERRUPTED = 1, 2, 130
ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
"""With the default of 700, imports are slower, and a large wallboard stops every few seconds."""
FRAMES_A_SECOND = 1000
"""At most. With Textual's 60, a key that comes just after a timer's tick waits up to 33 ms."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message[0].upper()}{message[1:]}; see `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("TEXTUAL_FPS", str(FRAMES_A_SECOND))
    sys.excepthook = lambda _kind, error, _trace: print(crash_report(error), file=sys.stderr)
    try:
        _run(list(sys.argv[1:] if argv is None else argv))
    except AgentTuiError as error:
        complain(str(error))
        return WRONG_USAGE if isinstance(error, UsageError) else FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader has seen enough
        pass
    except Exception as error:
        if (sentence := blame(error)) is None:
            raise
        complain(sentence)
        return FAILED
    return 0


def _run(argv: list[str]) -> None:
    known = subcommands(Plugins())
    if "_ARGCOMPLETE" in os.environ:  # the shell is asking, at a Tab
        load(known["completion"]).complete(known)
    if argv and not argv[0].startswith("-"):
        name = argv.pop(0)
        if name not in known:
            raise UsageError(f"There is no command {name!r}; {suggestion(name, known)}")
        module = load(known[name])
        parser = _Parser(f"agent-tui {name}", allow_abbrev=False)
    else:
        module = load(DESKTOP)
        width = max(map(len, known))
        listing = "".join(f"\n  {name:{width}}  {each.summary}" for name, each in known.items())
        parser = _Parser("agent-tui", epilog=f"other commands:{listing}", allow_abbrev=False)
    parser.description = module.__doc__
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    module.add_arguments(parser)
    arguments = _parse(parser, argv, known)
    with tracing(arguments):
        module.run(arguments)


def _parse(parser: _Parser, argv: list[str], commands: Collection[str]) -> argparse.Namespace:
    """Takes NAME=VALUE after a flag too, and never repeats a value, which may be a secret."""
    arguments, rest = parser.parse_known_args(argv)
    for word in rest:
        if word.startswith("-"):
            parser.error(f"there is no option {word.partition('=')[0]}")
        if "pairs" in arguments:
            arguments.pairs = [*arguments.pairs, word]
        elif "optional_file" in arguments and arguments.optional_file is None:
            arguments.optional_file = Path(word)
        elif word in commands:
            parser.error(f"the command {word} must come first")
        else:
            parser.error(f"{word.partition('=')[0]!r} is not expected here")
    return arguments
