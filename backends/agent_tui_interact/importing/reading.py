"""Turns the rows of a file into contacts, and says what is wrong with the others."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import time
from functools import partial
from pathlib import Path
from typing import TypeVar

from agent_tui.domain.errors import UsageError
from agent_tui_interact.api.contacts import MOST_IMPORTED_PHONES, ImportedContact, Phone
from agent_tui_interact.api.schedules import Schedule, TimeOfDay
from agent_tui_interact.importing.columns import Column, Field, column_for
from agent_tui_interact.importing.moments import DateOrder, read_date, read_time
from agent_tui_interact.importing.numbers import digits_of, read_number
from agent_tui_interact.importing.sheet import Row, Sheet, read_sheet

T = TypeVar("T")

LONGEST_QUOTED = 40

_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffd-\uffff]")
"""What XML can't carry, and the mark left by a byte that no encoding explains."""
_TOTAL = re.compile("(sub|grand )?(total|totals|totais)( geral)?:?", re.IGNORECASE)
_NO_NUMBER = re.compile("-+|n/[ad]", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Entry:
    """A row that can be sent."""

    line: int
    name: str
    complement: str
    phones: tuple[Phone, ...]
    schedule: Schedule | None

    @property
    def numbers(self) -> list[str]:
        return [each.phone for each in self.phones]

    def as_contact(self) -> ImportedContact:
        return ImportedContact(
            item=str(self.line),
            contact=self.name or None,
            complement=self.complement or None,
            phone_list_detailed=self.phones,
            schedule=self.schedule,
        )


@dataclass(frozen=True, slots=True)
class Reading:
    entries: list[Entry]
    refused: dict[int, str]
    """The reason, by line."""
    remarks: list[str]
    """A sentence for each title and each column that is left out."""


def read_contacts(path: Path, order: DateOrder | None = None) -> Reading:
    sheet = read_sheet(path)
    columns = [column_for(heading) for heading in sheet.header.cells]
    _check_header(path, sheet, columns)
    reading = Reading([], {}, list(_remarks(sheet, columns)))
    for row in sheet.rows:
        try:
            reading.entries.append(_entry(row, columns, order))
        except ValueError as error:
            reading.refused[row.line] = str(error)
    return reading


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= LONGEST_QUOTED else f'"{text[:LONGEST_QUOTED]}..."'


def _check_header(path: Path, sheet: Sheet, columns: Sequence[Column | None]) -> None:
    headings: dict[Field, str] = {}
    for column in filter(None, columns):
        if column.field in headings and column.field is not Field.PHONE:
            raise UsageError(
                f"In {path}, both {quoted(headings[column.field])} and {quoted(column.heading)} "
                f"stand for the {column.field}; rename one of them."
            )
        headings[column.field] = column.heading
    if not sheet.rows:
        raise UsageError(f"{path} has no contacts under its header, on line {sheet.header.line}.")


def _remarks(sheet: Sheet, columns: Sequence[Column | None]) -> Iterator[str]:
    for title in sheet.titles:
        yield f"Line {title.line} is left out, since it is above the header."
    for index, (heading, column) in enumerate(zip(sheet.header.cells, columns, strict=True)):
        if heading and not column:
            yield f"The column {quoted(heading)} is left out, since its heading is not known."
        elif not heading and any(any(row.cells[index : index + 1]) for row in sheet.rows):
            yield f"Column {index + 1} is left out, since it has no heading."


@dataclass(frozen=True, slots=True)
class _Cell:
    column: Column
    text: str

    def read(self, reader: Callable[[str], T]) -> T:
        try:
            return reader(self.text)
        except ValueError as error:
            raise self.fault(str(error)) from None

    def fault(self, problem: str) -> ValueError:
        return ValueError(f"{self.column.heading} {quoted(self.text)} {problem}")


def _entry(row: Row, columns: Sequence[Column | None], order: DateOrder | None) -> Entry:
    if not row.cells:
        raise ValueError("it has a quotation mark that is out of place, or never closed")
    if len(row.cells) != len(columns):
        amount = "many" if len(row.cells) > len(columns) else "few"
        raise ValueError(f"it has too {amount} cells: {len(row.cells)}, not {len(columns)}")
    if _TOTAL.fullmatch(row.cells[0]):
        raise ValueError("it is a row of totals, whose sum would pass for a number; delete it")
    pairs = zip(columns, row.cells, strict=True)
    cells = [_Cell(column, text) for column, text in pairs if column and text]
    by_field = {cell.column.field: cell for cell in cells}
    return Entry(
        line=row.line,
        name=" ".join(_text(by_field.get(Field.NAME)).split()),
        complement=_text(by_field.get(Field.COMPLEMENT)),
        phones=_phones([cell for cell in cells if cell.column.field is Field.PHONE]),
        schedule=_schedule(by_field, order),
    )


def _text(cell: _Cell | None) -> str:
    if cell and _NOT_TEXT.search(cell.text):
        raise cell.fault("holds a control code or a damaged character")
    return cell.text if cell else ""


def _phones(cells: Sequence[_Cell]) -> tuple[Phone, ...]:
    """A number that stands in two columns is sent once, with the type of the first."""
    phones: dict[str, Phone] = {}
    for cell in cells:
        if not _NO_NUMBER.fullmatch(cell.text):
            number = cell.read(read_number)
            phones.setdefault(digits_of(number), Phone(phone=number, type=cell.column.phone_type))
    if not phones:
        raise ValueError("it has no phone number")
    if len(phones) > MOST_IMPORTED_PHONES:
        raise ValueError(
            f"it has {len(phones)} numbers, and a contact may have {MOST_IMPORTED_PHONES}"
        )
    return tuple(phones.values())


def _schedule(cells: dict[Field, _Cell], order: DateOrder | None) -> Schedule | None:
    dated, starting, ending = map(cells.get, (Field.DATE, Field.START, Field.END))
    if dated is None:
        if timed := starting or ending:
            raise timed.fault("needs a date beside it")
        return None
    day, with_date = dated.read(partial(read_date, order=order))
    if with_date == time.min:  # as a spreadsheet writes a date that has no time
        with_date = None
    start = starting.read(read_time) if starting else with_date
    if start is None:
        raise dated.fault("needs a start time beside it")
    if with_date and with_date != start:
        raise dated.fault(f"disagrees with the start time, {start:%H:%M}")
    end = ending.read(read_time) if ending else None
    if ending and end and end <= start:
        raise ending.fault(f"is not after the start time, {start:%H:%M}")
    return Schedule(
        day=day.day,
        month=day.month,
        year=day.year,
        start=TimeOfDay(hour=start.hour, min=start.minute),
        end=TimeOfDay(hour=end.hour, min=end.minute) if end else None,
    )
