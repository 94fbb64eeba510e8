"""Finds the header and the rows of a CSV file, whatever its encoding and its delimiter."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from agent_tui.backend.text_files import UNDECODED, decoded
from agent_tui.domain.errors import UsageError
from agent_tui_interact.importing.columns import Field, column_for

DELIMITERS = ";\t,"
"""In order of preference: in a file of one column, a comma is likelier to be a decimal mark."""
HEADER_WITHIN = 20
"""How many rows are searched for the header."""

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # .xlsx and .ods; .xls
_STATED_DELIMITER = re.compile(r'"?sep=([^"\n])"?[;,\t ]*\n?', re.IGNORECASE)
_HOW_TO_SAVE = "in Excel, choose File > Save As, and the type CSV UTF-8"


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    """Where it starts in the file, from 1."""
    cells: tuple[str, ...]
    """Empty if its quotes are broken."""


@dataclass(frozen=True, slots=True)
class Sheet:
    """It holds no empty rows."""

    titles: Sequence[Row]
    header: Row
    rows: Sequence[Row]


def read_sheet(path: Path) -> Sheet:
    lines = _read_lines(path)
    delimiters = DELIMITERS
    if lines and (stated := _STATED_DELIMITER.fullmatch(lines[0])):
        delimiters, lines[0] = stated[1], "\n"
    candidates = [
        (row, delimiter)
        for delimiter in delimiters
        for row in islice(_rows(lines, delimiter), HEADER_WITHIN)
        if Field.PHONE in _fields(row)
    ]
    if not candidates:
        raise UsageError(
            f"{path} has no header with a column of numbers; put a row such as Name;Phone or "
            "Nome;Telefone above the contacts."
        )
    header, delimiter = max(candidates, key=lambda each: _likeness_to_header(each[0]))
    rows = list(_rows(lines, delimiter))
    place = rows.index(header)
    return Sheet(rows[:place], header, rows[place + 1 :])


def _read_lines(path: Path) -> list[str]:
    try:
        with path.open("rb") as raw:
            if raw.peek().startswith(_WORKBOOK_SIGNATURES):
                raise UsageError(f"{path} is a workbook, not a CSV file; {_HOW_TO_SAVE}.")
            with decoded(raw) as file:
                lines = [
                    _in_windows_1252(each) if UNDECODED.search(each) else each for each in file
                ]
    except OSError as error:
        raise UsageError(f"{path} can't be read: {error.strerror}.") from None
    if any("\0" in line for line in lines):
        raise _not_text(path)
    return lines


def _not_text(path: Path) -> UsageError:
    return UsageError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252; {_HOW_TO_SAVE}.")


def _in_windows_1252(line: str) -> str:
    """Line by line, so that a list joined from files in two encodings keeps its accents."""
    return line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _rows(lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    """A broken quote costs one line, and not all those that it would swallow."""
    start = 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            cells = tuple(cell.strip() for cell in next(reader))
        except csv.Error:
            yield Row(start + 1, ())
            start += 1
            continue
        if any(cells):
            yield Row(start + 1, cells)
        start += reader.line_num


def _fields(row: Row) -> list[Field]:
    return [column.field for column in map(column_for, row.cells) if column]


def _likeness_to_header(row: Row) -> tuple[int, int]:
    """A title may be a heading too, such as Telefones, but it stands alone in its row."""
    return len(_fields(row)), sum(map(bool, row.cells))
