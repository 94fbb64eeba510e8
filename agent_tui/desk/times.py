"""A moment in the future, as people type it."""

import re
from datetime import date, datetime, time, timedelta

from agent_tui.domain.errors import UsageError

EXAMPLES = "now, in 30 min, 14:30, tomorrow 9:00 or 2030-05-17 9:00"
_AFTER = re.compile(r"(?:in |\+)?(\d{1,4}) ?(m|mins?|minutes?|h|hours?|d|days?)")
_AT = re.compile(
    r"(?:(today|tomorrow|\d{4}-\d\d-\d\d)[ t])?(?:at )?(\d\d?)(?:[:.h](\d\d))? ?([ap]m)?"
)
_UNITS = {"m": timedelta(minutes=1), "h": timedelta(hours=1), "d": timedelta(days=1)}


def read_time(text: str, now: datetime) -> datetime:
    """By the local clock. A time of day that has passed means tomorrow's."""
    typed = " ".join(text.lower().split())
    if typed == "now":
        return now
    if after := _AFTER.fullmatch(typed):
        return now + int(after[1]) * _UNITS[after[2][0]]
    unreadable = UsageError(f"{text!r} is not a time; write it like {EXAMPLES}.")
    if not (at := _AT.fullmatch(typed)) or not (at[3] or at[4]):
        raise unreadable
    day, hour, today = at[1], int(at[2]), now.astimezone().date()
    if at[4] and hour <= 12:
        hour = hour % 12 + (12 if at[4] == "pm" else 0)
    named = {None: today, "today": today, "tomorrow": today + _UNITS["d"]}
    try:
        clock = time(hour, int(at[3] or 0))
        moment = datetime.combine(named.get(day) or date.fromisoformat(day), clock).astimezone()
    except (ValueError, OverflowError):
        raise unreadable from None
    if moment < now and day is None:
        return datetime.combine(named["tomorrow"], clock).astimezone()
    if moment < now:
        raise UsageError(f"{text} has passed.")
    return moment


def read_end(text: str, start: datetime, now: datetime) -> datetime:
    """The end of a window. It counts from the start, but today and tomorrow are the calendar's."""
    names_a_day = text.strip().lower().startswith(("today", "tomorrow"))
    end = read_time(text, now if names_a_day else start)
    if end <= start:
        raise UsageError(f"{text} is not after the start.")
    return end
