"""A softphone and agent desktop for contact centres.

With no connection it shows the login form; with a whole one it signs straight in.

examples:
  agent-tui --mock
  agent-tui --mock --audio
  agent-tui --profile work
  agent-tui --backend B --url https://cc.example.com --user ana --extension 5001
"""

from __future__ import annotations

import asyncio
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from importlib.metadata import version
from typing import TYPE_CHECKING

from agent_tui.backend.bundled_mock import AGENT
from agent_tui.backend.discovery import Plugins
from agent_tui.cli.connecting import Wanted, add_connection_arguments, read_connection
from agent_tui.cli.log import start_logging
from agent_tui.cli.looks import add_looks_arguments, looks_for
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.cli.terminal import survive_a_closed_terminal
from agent_tui.config.screen import Looks
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.ui.importing import collector_paused

if TYPE_CHECKING:
    from agent_tui.board.preferences import Preferences
    from agent_tui.phone.settings import PhoneSettings


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    text = "with --mock: callers ring a phone in the app, and play a tone"
    parser.add_argument("--audio", action="store_true", help=text)
    add_screen_arguments(parser)


def add_screen_arguments(parser: ArgumentParser) -> None:
    add_looks_arguments(parser)
    add_keys_argument(parser)
    add_connection_arguments(parser)


def add_keys_argument(parser: ArgumentParser) -> None:
    text = "compact has the function keys on Ctrl+F and a digit"
    parser.add_argument("--keys", choices=("standard", "compact"), type=str.lower, help=text)


def run(arguments: Namespace) -> None:
    if arguments.version:
        print(f"agent-tui {version('agent-tui')}")
        return
    plugins = Plugins()
    wanted = read_wanted(arguments, plugins)
    audio, remark = _practice_phone(wanted) if arguments.audio else (None, "")
    take_the_terminal("The desktop needs a terminal; for scripts, see `agent-tui events`.")
    looks = looks_for(arguments, wanted.config)
    asyncio.run(show(plugins, wanted, looks, audio=audio, remark=remark))


def _practice_phone(wanted: Wanted) -> tuple[PhoneSettings | None, str]:
    if not wanted.mock:
        raise UsageError("--audio goes with --mock; for a real server, give the profile a phone.")
    from agent_tui.pbx.practice import practice_phone

    return practice_phone(wanted.values.get("user", AGENT))


def read_wanted(arguments: Namespace, plugins: Plugins) -> Wanted:
    """For a command that has the arguments of a screen."""
    wanted = read_connection(arguments, plugins)
    return replace(wanted, config=replace(wanted.config, key_set=arguments.keys))


def take_the_terminal(without_one: str) -> None:
    if not sys.stdin.isatty():
        raise UsageError(without_one)
    survive_a_closed_terminal()
    start_logging()


async def show(
    plugins: Plugins,
    wanted: Wanted,
    looks: Looks,
    *,
    wallboard: Preferences | None = None,
    audio: PhoneSettings | None = None,
    remark: str = "",
) -> None:
    """With preferences for a `wallboard`, it opens that in place of the desktop."""
    with collector_paused():
        from agent_tui.ui.app import AgentTui

    app = AgentTui(
        plugins,
        wanted.plugin,
        wanted.values,
        practise=wanted.mock,
        wallboard=wallboard,
        config=wanted.config,
        looks=looks,
        audio=audio,
        remark=remark,
    )
    on_stop_signal(app.stop)
    try:
        await app.run_async()
    finally:
        await app.sign_out()
    check_the_exit(app.return_code)


def check_the_exit(return_code: int | None) -> None:
    if return_code:
        raise AgentTuiError("The screen stopped because of the error above.")
