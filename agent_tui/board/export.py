"""A board's rows as CSV or JSON. What is not known is an empty cell, or null."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TypeAlias

from agent_tui.board.alerts import Alert
from agent_tui.board.overview import Overview
from agent_tui.domain.figures import Figures
from agent_tui.domain.reports import AgentRow, Part, QueueRow
from agent_tui.domain.text import natural, one_line

Value: TypeAlias = str | int | float | bool | None
Record: TypeAlias = dict[str, Value]

_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")  # and their full-width forms


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"


class Table(StrEnum):
    QUEUES = "queues"
    AGENTS = "agents"
    ALERTS = "alerts"


def records(overview: Overview, rows: Iterable[QueueRow | AgentRow | Alert]) -> Iterator[Record]:
    """Each says when it was right. A queue of several media is followed by one for each."""
    stamps = {part: _stamp(overview, part) for part in Part}
    for row in rows:
        match row:
            case QueueRow():
                now = overview.moment_of(Part.QUEUES)
                yield from (each | stamps[Part.QUEUES] for each in _of_queue(row, now))
            case AgentRow():
                yield _of_agent(row, overview.moment_of(Part.AGENTS)) | stamps[Part.AGENTS]
            case Alert():
                yield _of_alert(row) | stamps[Part.QUEUES]


def all_rows(overview: Overview, table: Table) -> Sequence[QueueRow | AgentRow | Alert]:
    board = overview.board
    if table is Table.ALERTS:
        return overview.alert_book.alerts
    rows: Iterable[QueueRow | AgentRow]
    rows = board.queues.values() if table is Table.QUEUES else board.agents.values()
    return sorted(rows, key=lambda row: natural(row.name))


def as_json(tables: Mapping[Table, Sequence[Record]]) -> str:
    return json.dumps(tables, indent=2) + "\n"


def as_csv(tables: Mapping[Table, Sequence[Record]]) -> str:
    """One table, whose first column tells the kinds of row apart."""
    rows = [record for table in tables.values() for record in table]
    last = ("as_of", "stale")
    names = dict.fromkeys(name for row in rows for name in row if name not in last)
    text = io.StringIO()
    writer = csv.DictWriter(text, [*(names or ("kind", "name")), *last], lineterminator="\n")
    writer.writeheader()
    writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue()


WRITERS = {Format.CSV: as_csv, Format.JSON: as_json}


def _cell(value: Value) -> Value:
    """A spreadsheet takes an apostrophe to mean that what follows is text."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    first, *rest = one_line(value).split(";")  # where Excel splits cells in much of the world
    return ";".join(f"'{part}" if _is_formula(part) else part for part in (first, *rest))


def _is_formula(text: str) -> bool:
    return text.lstrip(' "').startswith(_FORMULA_STARTS)


def _stamp(overview: Overview, part: Part) -> Record:
    fresh = overview.board.freshness.get(part)
    return {"as_of": _time(fresh.as_of) if fresh else None, "stale": overview.is_stale(part)}


def _of_queue(queue: QueueRow, now: datetime) -> Iterator[Record]:
    media = " ".join(queue.by_media) or None
    yield {"kind": "queue", "name": queue.name, "media": media} | _of_figures(queue.figures, now)
    for medium, share in queue.by_media.items() if len(queue.by_media) > 1 else ():
        yield {"kind": "medium", "name": queue.name, "media": medium} | _of_figures(share, now)


def _of_figures(figures: Figures, now: datetime) -> Record:
    return {
        "waiting": figures.waiting,
        "longest_wait_seconds": _seconds(figures.longest_wait(now)),
        "service_level": figures.shown_level,
        "answered": figures.answered,
        "abandoned": figures.abandoned,
        "average_wait_seconds": _seconds(figures.average_wait),
        "average_handle_seconds": _seconds(figures.average_handle),
    }


def _of_agent(agent: AgentRow, now: datetime) -> Record:
    state, work = agent.state, agent.work or ()
    return {
        "kind": "agent",
        "name": agent.name,
        "user": agent.user,
        "team": agent.team or None,
        "state": state.availability if state else None,
        "reason": state.reason.name if state and state.reason else None,
        "seconds_in_state": _seconds(now - agent.since if agent.since else None),
        "media": " ".join(each.media for each in work if each.media) or None,
        "queue": ", ".join(dict.fromkeys(each.queue for each in work if each.queue)) or None,
        "handled": agent.handled,
        "average_handle_seconds": _seconds(agent.average_handle),
    }


def _of_alert(alert: Alert) -> Record:
    return {
        "kind": "alert",
        "name": alert.subject,
        "level": alert.level.name.lower(),
        "text": alert.text,
        "since": _time(alert.since),
    }


def _seconds(length: timedelta | None) -> int | None:
    return None if length is None else max(int(length.total_seconds()), 0)


def _time(moment: datetime) -> str:
    return moment.astimezone().isoformat(timespec="seconds")
