"""A supervisor's wallboard: queues, agents and alerts, live.

examples:
  agent-tui wallboard --mock
  agent-tui wallboard --profile work --kiosk
  agent-tui wallboard --mock --once --table queues --format json
"""

import asyncio
from argparse import ArgumentParser, Namespace
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.network import plain_http_warning
from agent_tui.board import export
from agent_tui.board.board import Board
from agent_tui.board.overview import Overview
from agent_tui.board.preferences import Preferences, read_preferences
from agent_tui.cli import desktop
from agent_tui.cli.connecting import Wanted, connection_for
from agent_tui.cli.log import start_logging
from agent_tui.cli.looks import looks_for
from agent_tui.cli.output import complain, print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.config.screen import Looks
from agent_tui.desk.clock import utc_now
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--kiosk", action="store_true", help="read-only, with pages that rotate")
    mode.add_argument("--once", action="store_true", help="print the figures, with no screen")
    add = parser.add_argument
    add("--format", choices=list(map(str, export.Format)), help="for --once; csv by default")
    add("--table", choices=list(map(str, export.Table)), help="for --once; all by default")
    add("--bell", action="store_true", help="ring when an alert is new, or becomes critical")
    desktop.add_screen_arguments(parser)


def run(arguments: Namespace) -> None:
    if (arguments.format or arguments.table) and not arguments.once:
        raise UsageError("--format and --table go with --once.")
    plugins = Plugins()
    wanted = desktop.read_wanted(arguments, plugins)
    preferences = read_preferences(wanted.config)
    preferences = replace(preferences, bell=preferences.bell or arguments.bell)
    if arguments.once:
        start_logging()
        tables = [export.Table(arguments.table)] if arguments.table else list(export.Table)
        form = export.Format(arguments.format or export.Format.CSV)
        asyncio.run(_print_once(wanted, preferences, tables, form))
        return
    desktop.take_the_terminal("The wallboard needs a terminal; for scripts, add --once.")
    looks = looks_for(arguments, wanted.config)
    if arguments.kiosk:
        asyncio.run(_show_kiosk(wanted, preferences, looks))
    else:
        asyncio.run(desktop.show(plugins, wanted, looks, wallboard=preferences))


@asynccontextmanager
async def _board_for(wanted: Wanted) -> AsyncIterator[tuple[Board, Connection]]:
    async with connection_for(wanted, supervise=True) as connection:
        backend = wanted.plugin.backend(connection, lambda _event: None)
        try:
            board = Board(backend, utc_now)
            try:
                yield board, connection
            finally:
                await board.close()
        finally:
            await backend.close()


async def _print_once(
    wanted: Wanted, preferences: Preferences, tables: Sequence[export.Table], form: export.Format
) -> None:
    async with _board_for(wanted) as (board, _):
        await board.open()
        await board.until_whole()
        overview = Overview(board, preferences.thresholds)
        overview.update()
    for remark in overview.remarks():
        complain(remark)
    found = {t: list(export.records(overview, export.all_rows(overview, t))) for t in tables}
    print_text(export.WRITERS[form](found).removesuffix("\n"))


async def _show_kiosk(wanted: Wanted, preferences: Preferences, looks: Looks) -> None:
    from agent_tui.ui.wallboard.kiosk import Kiosk

    async with _board_for(wanted) as (board, connection):
        title = wanted.plugin.title + " mock" * wanted.mock
        kiosk = Kiosk(board, preferences, title, looks, wanted.config)
        kiosk.wall.warning = plain_http_warning(connection)
        on_stop_signal(kiosk.exit)
        await kiosk.run_async()
    if kiosk.failure:
        raise kiosk.failure
    desktop.check_the_exit(kiosk.return_code)
