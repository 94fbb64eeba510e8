"""Dates and times in a spreadsheet's cells. A `ValueError` says what is wrong with one."""

import re
from contextlib import suppress
from datetime import date, time
from enum import StrEnum

from agent_tui.domain.text import folded

CENTURY = 2000

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
)
_MONTHS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3])
}
_DATE_PARTS = re.compile(r"\.? de |[\s/.,-]+")
_TIME = re.compile(r"(\d\d?)(?:[:h](\d\d)(?::[0-5]\d)?|h|(?= ?[ap]m))(?:\s?([ap])m)?", re.ASCII)
_WITH_TIME = re.compile(r"(.*?\d)[\sT](\d\d?[:h].*)", re.IGNORECASE)


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


def read_date(cell: str, order: DateOrder | None) -> tuple[date, time | None]:
    """The day, and the time if the cell has one. No other row has a say in which day it is."""
    if both := _WITH_TIME.fullmatch(cell):
        return _read_day(both[1], order), read_time(both[2])
    return _read_day(cell, order), None


def read_time(cell: str) -> time:
    """Interact schedules by the minute, so seconds are dropped."""
    if found := _TIME.fullmatch(folded(cell)):
        hour, minute, half = int(found[1]), int(found[2] or 0), found[3]
        if minute < 60 and (1 <= hour <= 12 if half else hour < 24):
            return time(hour % 12 + 12 * (half == "p") if half else hour, minute)
    raise ValueError("is not a time of day; write it like 14:30, with no time zone")


def _read_day(text: str, order: DateOrder | None) -> date:
    parts = _DATE_PARTS.split(folded(text))
    readings = {each: day for each in DateOrder if (day := _read_in(each, parts))}
    days = sorted(set(readings.values()))
    if not days:
        raise ValueError("is not a date; write it like 2031-12-25")
    speaks_for_itself = len(parts[0]) == 4 or any(map(str.isalpha, parts))
    if len(days) == 1 and (order is None or speaks_for_itself):
        return days[0]
    if order is None:
        choices = " or ".join(map(str, days))
        raise ValueError(f"could be {choices}; say which with --date-order")
    if order not in readings:
        raise ValueError(f"is not a date in the order {order}")
    return readings[order]


def _read_in(order: DateOrder, parts: list[str]) -> date | None:
    with suppress(ValueError, OverflowError):
        named = dict(zip(order, parts, strict=True))
        year, month, day = named["y"], named["m"], named["d"]
        if re.fullmatch(r"(20)?\d\d", year) and len(day) <= 2:
            return date(CENTURY + int(year[-2:]), _MONTHS.get(month) or int(month), int(day))
    return None
