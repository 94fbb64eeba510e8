"""Adds the contacts in a CSV file to an Interact campaign. A second run adds no duplicates.

examples:
  agent-tui import-contacts leads.csv --campaign Renewals --dry-run
  agent-tui import-contacts leads.csv --campaign Renewals --profile work
"""

import asyncio
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.text_files import UNDECODED
from agent_tui.cli.connecting import (
    Wanted,
    add_connection_arguments,
    connection_for,
    read_connection,
)
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import complain, print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.domain.errors import AgentTuiError, ServerError, UsageError
from agent_tui.domain.text import one_line
from agent_tui_interact import PLUGIN
from agent_tui_interact.api.connecting import connect
from agent_tui_interact.cli.progress import showing_progress
from agent_tui_interact.importing.importer import Importer, Tally, tally_for
from agent_tui_interact.importing.moments import DateOrder
from agent_tui_interact.importing.reading import read_contacts

_GOING_ON = "Run the same command again to go on; it adds no contact twice."
_NOBODY = {"user": "nobody", "password": ""}
"""What fills a connection's blanks: the dialer's commands carry neither."""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a header, and a contact a row")
    parser.add_argument("--campaign", metavar="NAME", required=True, help="an outbound service")
    parser.add_argument(
        "--dry-run",
        action="store_true",
        help="report, and import nothing; with no connection, check the file alone",
    )
    parser.add_argument(
        "--date-order",
        choices=[order.value for order in DateOrder],
        help="how to read a date such as 01/02/2031",
    )
    add_connection_arguments(parser)


def run(arguments: Namespace) -> None:
    wanted = read_connection(arguments, Plugins(), PLUGIN.name)
    if wanted.plugin.name != PLUGIN.name:
        raise UsageError(f"Importing is for {PLUGIN.title} alone; use --backend {PLUGIN.name}.")
    if not arguments.campaign.strip() or UNDECODED.search(arguments.campaign):
        raise UsageError("--campaign needs a campaign's name, in UTF-8.")
    order = DateOrder(arguments.date_order) if arguments.date_order else None
    reading = read_contacts(arguments.file, order)
    tally = tally_for(reading)
    _print(reading.remarks)
    if arguments.dry_run and not (wanted.mock or arguments.profile or "url" in wanted.values):
        _print(["No server is named, so only the file is checked."])
    else:
        start_logging()
        if not wanted.mock:
            wanted = replace(wanted, values={**_NOBODY, **wanted.values})
        try:
            asyncio.run(_import(wanted, arguments.campaign, tally, dry_run=arguments.dry_run))
        except asyncio.CancelledError:
            complain(f"The import was stopped. {_GOING_ON}")
            raise KeyboardInterrupt from None
    if arguments.dry_run:
        _print(_report(tally, waiting="to import"))
    if count := len(tally.refused):
        rows = "1 row was" if count == 1 else f"{count} rows were"
        raise AgentTuiError(f"{rows} refused; mend the file, and run the same command again.")


async def _import(wanted: Wanted, campaign: str, tally: Tally, *, dry_run: bool) -> None:
    if task := asyncio.current_task():
        on_stop_signal(task.cancel)
    async with connection_for(wanted) as connection, connect(connection) as client:
        is_sending = False
        try:
            with showing_progress() as show:
                importer = Importer(client, campaign, tally, show)
                await importer.compare()
                if is_sending := not dry_run:
                    await importer.send()
        except ServerError as error:
            raise ServerError(f"{error} {_GOING_ON}") if is_sending else error from None
        finally:
            if is_sending:
                _print(_report(tally, waiting="not sent or not confirmed"))


def _report(tally: Tally, *, waiting: str) -> Iterator[str]:
    lines = {line: f"refused: {reason}" for line, reason in tally.refused.items()}
    lines |= {line: f"skipped: it repeats line {first}" for line, first in tally.repeats.items()}
    yield from (f"Line {line} {fate}." for line, fate in sorted(lines.items()))
    counts = {
        "imported": len(tally.imported),
        waiting: len(tally.waiting),
        "already in the campaign": len(tally.present),
        "repeated": len(tally.repeats),
        "refused": len(tally.refused),
    }
    yield "Rows: " + ", ".join(f"{count} {fate}" for fate, count in counts.items() if count) + "."


def _print(lines: Iterable[str]) -> None:
    """A closed pipe must neither stop the import nor pass for its success."""
    with suppress(BrokenPipeError):
        for line in lines:
            print_text(one_line(line))
