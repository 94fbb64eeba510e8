"""What a customer types into a form, and the times that are read back to them."""

from datetime import datetime, timedelta

from agent_tui.desk.numbers import read_number
from agent_tui.desk.times import read_end, read_time
from agent_tui.domain.customer import Window
from agent_tui.domain.errors import UsageError

USUAL_WINDOW = timedelta(hours=1)


def required(text: str, what: str) -> str:
    if not text.strip():
        raise UsageError(f"Give {what}.")
    return text.strip()


def phone_number(text: str) -> str:
    number = read_number(required(text, "your phone number"))
    if number is None:
        raise UsageError(f"{text.strip()!r} is not a phone number.")
    if number.extension:
        raise UsageError("Give a number that needs no extension.")
    return number.address


def window_start(text: str, now: datetime) -> datetime:
    return read_time(text.strip() or "now", now)


def window_from(start: datetime, until: str, now: datetime) -> Window:
    end = read_end(until.strip(), start, now) if until.strip() else start + USUAL_WINDOW
    return Window(start, end)


def zone_in_words(moment: datetime) -> str:
    """The local zone at that moment, such as CEST, UTC+02:00."""
    local = moment.astimezone()
    name, offset = local.tzname() or "", f"{local:%z}"
    from_utc = f"UTC{offset[:3]}:{offset[3:5]}"
    if name == "UTC":
        return name
    return f"{name}, {from_utc}" if name[:1].isalpha() else from_utc


def window_in_words(window: Window) -> str:
    """By the local clock, which may be put back or forward before the window ends."""
    start, end = window.start.astimezone(), window.end.astimezone()
    first, last = zone_in_words(start), zone_in_words(end)
    day = "" if end.date() == start.date() else f"{end:%a %d %b} "
    zone = "" if first == last else f" ({first})"
    return f"{start:%a %d %b %H:%M}{zone} to {day}{end:%H:%M} ({last})"
