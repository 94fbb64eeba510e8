"""Plays a script on the real desktop, against a bundled mock.

With no script it plays a tour. Space pauses, Right steps, + and - change the speed, and Esc gives
you the keyboard.

examples:
  agent-tui demo
  agent-tui demo --list
  agent-tui demo first-day --speed 2
  agent-tui demo lesson.yaml --headless
"""

import asyncio
import math
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TextIO

from agent_tui.backend.discovery import Plugins
from agent_tui.cli import desktop
from agent_tui.cli.connecting import backend_names
from agent_tui.cli.log import start_logging
from agent_tui.cli.looks import add_looks_arguments, looks_for
from agent_tui.cli.output import print_table, print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.cli.tracing import add_tracing_arguments
from agent_tui.config.file import Config
from agent_tui.config.screen import DEFAULT_THEME, Looks
from agent_tui.config.themes import Themes
from agent_tui.demo import reading
from agent_tui.demo.camera import Camera
from agent_tui.demo.pace import Mode, Pace
from agent_tui.demo.player import Outcome
from agent_tui.demo.showing import Showing
from agent_tui.demo.steps import Step
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.domain.text import one_line
from agent_tui.ui.keys.reading import read_set

HEADLESS_SIZE = (120, 36)
LONGEST_LINE = 100


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("script", nargs="?", default=reading.DEFAULT, help="a YAML file, or a bundled script")
    add("--list", action="store_true", help="list the bundled scripts")
    add("--backend", metavar="B", help=f"one of {backend_names()}")
    add("--speed", metavar="X", type=_speed, default=1, help="2 is twice as fast")
    add("--headless", action="store_true", help="no screen and no pauses; print a line a step")
    add("--keep-pauses", action="store_true", help="for --headless, so that timers run")
    add("--size", metavar="WxH", type=_size, help="for --headless; 120x36 by default")
    add("--screenshots", metavar="DIR", type=Path, help="save the script's screenshots as SVG")
    add_tracing_arguments(parser)
    add_looks_arguments(parser)
    desktop.add_keys_argument(parser)


def run(arguments: Namespace) -> None:
    if arguments.list:
        print_table([(name, reading.load(name).title) for name in reading.bundled()])
        return
    headless = arguments.headless
    if (arguments.keep_pauses or arguments.size) and not headless:
        raise UsageError("--keep-pauses and --size go with --headless.")
    plugins = Plugins()
    speed = math.inf if headless and not arguments.keep_pauses else arguments.speed
    showing = Showing(
        script=reading.load(arguments.script),
        plugin=plugins.named(arguments.backend),
        pace=Pace(speed, is_unwatched=headless),
        looks=_looks(arguments),
        key_set=arguments.keys or (None if headless else _users_key_set()),
        camera=Camera(arguments.screenshots) if arguments.screenshots else None,
    )
    if headless:
        start_logging()
        showing = replace(showing, report=partial(_print_step, sys.stdout))
    else:
        desktop.take_the_terminal("A demo needs a terminal; for scripts, add --headless.")
    asyncio.run(_show(showing, plugins, arguments.size or HEADLESS_SIZE))


def _looks(arguments: Namespace) -> Looks:
    """With no screen only the flags count, so that its pictures are the same for everyone."""
    if arguments.headless:
        return Looks(Themes().named(arguments.theme or DEFAULT_THEME), bool(arguments.ascii))
    return looks_for(arguments, Config.read())


def _users_key_set() -> str | None:
    with suppress(UsageError):  # a mistake there must not stop a demo
        return read_set(Config.read())
    return None


async def _show(showing: Showing, plugins: Plugins, size: tuple[int, int]) -> None:
    headless = showing.pace.is_unwatched
    async with showing.prepared(plugins) as (app, player):
        on_stop_signal(app.exit)
        await app.run_async(headless=headless, size=size if headless else None)
    desktop.check_the_exit(app.return_code)
    if player.failure:
        if headless:
            print_text("\n".join(["", *map(str.rstrip, player.failure.screen)]))
        raise AgentTuiError(player.failure.problem)
    if headless and showing.pace.mode is not Mode.ENDED:
        raise KeyboardInterrupt


def _print_step(output: TextIO, outcome: Outcome, step: Step, reason: str) -> None:
    written = one_line(step.written)
    if len(written) > LONGEST_LINE:
        written = f"{written[: LONGEST_LINE - 3]}..."
    # Textual keeps what is printed while it runs. With the reader gone, the status still counts.
    with redirect_stdout(output), suppress(BrokenPipeError):
        print_text(f"{outcome:7} {step.line:4}  {written}" + (f"  ({reason})" if reason else ""))


def _speed(text: str) -> float:
    try:
        speed = float(text.lower().removesuffix("x"))
    except ValueError:
        speed = 0
    if not 0 < speed < math.inf:
        raise ArgumentTypeError(f"{text!r} is not a number above zero, such as 0.5 or 2")
    return speed


def _size(text: str) -> tuple[int, int]:
    found = re.fullmatch("([0-9]{2,3})[xX]([0-9]{2,3})", text)
    if not found or int(found[1]) < 80 or int(found[2]) < 21:
        raise ArgumentTypeError("it must be columns by rows, from 80x21 to 999x999")
    return int(found[1]), int(found[2])
