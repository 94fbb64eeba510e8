"""The reference page of an API: each operation and event, with the test that exercises it."""

import inspect
import re
from itertools import groupby
from pathlib import Path

from agent_tui.wire.operation import Notification
from tests.reference.watching import api_named

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "docs" / "reference"
LINK = re.compile(
    r"^\| `(?P<row>[^`]+)` .* \[(?P<test>\w+)\]\(\.\./\.\./(?P<file>\S+)\) \|$", re.MULTILINE
)


def page_of(name, tests):
    """`tests` gives the file and the name of a test, by id."""
    rows = list(api_named(name))
    events = sum(issubclass(declared, Notification) for _, declared in rows)
    lines = [
        f"# The `{name}` API",
        "",
        f"{len(rows) - events} commands and {events} event{'s' * (events != 1)}. "
        f"`agent-tui api show {name} ID` lists the fields of each.",
        "",
        "`make reference` writes this page. The test in a row took that operation through the real "
        "client to the mock and got",
        "a success, or received that event from the mock.",
    ]
    for area, members in groupby(rows, key=lambda row: row[0].partition(".")[0]):
        lines += [
            "",
            f"## {area}",
            "",
            "| Id | Request | Does | Test |",
            "| --- | --- | --- | --- |",
        ]
        lines += [_row(row, declared, *tests[row]) for row, declared in members]
    return "\n".join(lines) + "\n"


def _row(row, declared, file, test):
    if issubclass(declared, Notification):
        request = f"event on `{declared.TOPIC}`" if declared.TOPIC else "event"
    else:
        request = f"`{declared.ROUTE.method} {declared.ROUTE.path}`"
    summary = (inspect.getdoc(declared) or "").split("\n\n")[0].replace("\n", " ")
    cells = (f"`{row}`", request, summary.replace("|", "\\|"), f"[{test}](../../{file})")
    return f"| {' | '.join(cells)} |"
