"""Saves what the wallboard shows as a file in the download folder."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from agent_tui.board import export
from agent_tui.board.alerts import Alert
from agent_tui.board.overview import Overview
from agent_tui.desk import files
from agent_tui.domain.reports import AgentRow, QueueRow


def save_export(
    overview: Overview,
    tables: Mapping[export.Table, Sequence[QueueRow | AgentRow | Alert]],
    form: export.Format,
    folder: Path,
) -> Path:
    found = {table: list(export.records(overview, rows)) for table, rows in tables.items()}
    what = next(iter(tables)) if len(tables) == 1 else "wallboard"
    name = f"{what}-{overview.now.astimezone():%Y-%m-%d-%H%M%S}.{form}"
    # Without a byte-order mark, Excel reads a CSV file in the local code page.
    encoding = "utf-8-sig" if form is export.Format.CSV else "utf-8"
    return files.save(folder, name, export.WRITERS[form](found).encode(encoding))
