"""A day that is not in the future, as people type it."""

import calendar
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta

from agent_tui.domain.errors import UsageError

EXAMPLES = "today, yesterday, Friday, 3 days ago, 17 May or 2024-05-17"
_NAMED = {"": 0, "today": 0, "yesterday": 1}
_AGO = re.compile(r"(\d{1,4}) ?(d|days?|w|weeks?) ago")
_FILLER = re.compile(r"(?<=\d)(st|nd|rd|th)\b|\bof\b")
_YEAR = re.compile(r"(19|20)?\d\d")
_LONGEST_BETWEEN_LEAP_YEARS = 8


def read_day(text: str, today: date) -> date:
    """With no year, or only a weekday, it is the latest such day. No order is ever guessed."""
    typed = " ".join(text.lower().split())
    if (back := _days_back(typed, today)) is not None:
        return today - timedelta(days=back)
    parts = re.findall(r"\d+|[^\d\s,./-]+", _FILLER.sub(" ", typed))
    readings = sorted({day for each in _orders(parts) for day in _dated(*each, today)})
    if not readings:
        raise UsageError(f"{text.strip()!r} is not a date; write it like {EXAMPLES}.")
    if len(readings) > 1:
        either = " or ".join(map(day_in_words, readings))
        raise UsageError(f"{text.strip()} could be {either}; write the month by its name.")
    if readings[0] > today:
        raise UsageError(f"{day_in_words(readings[0])} has not come yet.")
    return readings[0]


def day_in_words(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


def _days_back(typed: str, today: date) -> int | None:
    if ago := _AGO.fullmatch(typed):
        return int(ago[1]) * (7 if ago[2].startswith("w") else 1)
    weekday = _place_in(calendar.day_name[:], typed.removeprefix("last "))
    if weekday is None:
        return _NAMED.get(typed)
    return (today.weekday() - weekday) % 7 or 7 * typed.startswith("last ")


def _place_in(names: Sequence[str], word: str) -> int | None:
    """Three letters of a name are enough."""
    places = (place for place, name in enumerate(names) if name.lower().startswith(word))
    return next(places, None) if len(word) >= 3 else None


def _orders(parts: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """Each way to take them as a year, a month and a day."""
    match parts:
        case [digits] if len(digits) == len("YYYYMMDD"):
            yield digits[:4], digits[4:6], digits[6:]
        case [year, month, day] if year.isdecimal() and len(year) == len("YYYY"):
            yield year, month, day
        case [one, other, *rest] if len(rest) <= 1:
            yield from (("".join(rest), one, other), ("".join(rest), other, one))


def _dated(year: str, month: str, day: str, today: date) -> list[date]:
    """The one date that they give, or none."""
    if year and not _YEAR.fullmatch(year):
        return []
    recent = range(today.year, today.year - _LONGEST_BETWEEN_LEAP_YEARS - 1, -1)
    for each in [int(f"20{year}"[-4:])] if year else recent:
        with suppress(ValueError, OverflowError):
            found = date(each, _place_in(calendar.month_name[:], month) or int(month), int(day))
            if year or found <= today:
                return [found]
    return []
