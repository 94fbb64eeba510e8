"""The `schedule` of a contact, which the dialer and callback write alike."""

from datetime import datetime, timedelta

from agent_tui_interact.mock.command import Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.window import Window


class _Time(Parameters):
    hour: int
    min: int


class Schedule(Parameters):
    day: int
    month: int
    year: int | None = None
    start: _Time
    end: _Time | None = None

    def window(self, now: datetime) -> Window:
        """From the start of one minute to the end of another, in the server's zone."""
        start = self._at(self.start, now)
        if self.end is None:
            return Window(start)
        last = self._at(self.end, now)
        if last < start:
            raise CommandError(ErrorType.INVALID_DATA, "schedule: its end is before its start.")
        return Window(start, last + timedelta(seconds=59))

    def _at(self, time: _Time, now: datetime) -> datetime:
        year = now.astimezone().year if self.year is None else self.year
        try:
            return datetime(year, self.month, self.day, time.hour, time.min).astimezone()
        except (ValueError, OverflowError) as error:
            raise CommandError(ErrorType.INVALID_DATA, f"schedule: {error}") from None


def write_schedule(window: Window) -> Document:
    start, end = window.start, window.end
    return present(
        {
            "day": start.day,
            "month": start.month,
            "year": start.year,
            "start": {"hour": start.hour, "min": start.minute},
            "end": end and {"hour": end.hour, "min": end.minute},
        }
    )
