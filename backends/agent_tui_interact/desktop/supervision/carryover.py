"""The calls that were open at a reset, and whether a handle time can be trusted despite them.

The manual says only that a reset zeroes the statistics. It leaves open whether such a call is
counted afterwards, and how much of its time is, so an average waits until that hardly matters.
"""

from dataclasses import dataclass
from datetime import timedelta

from agent_tui.domain.figures import average

OUTWEIGHED_BY = 20
"""The finished calls for each doubtful one, at which that moves the average by about 5%."""


@dataclass(frozen=True, slots=True)
class Reading:
    calls: float
    seconds: float
    open_calls: int
    """Being handled or wrapped up."""


@dataclass(slots=True)
class Carryover:
    """It outlives a subscription, whose first event may be the first to show a reset."""

    _last: Reading | None = None
    _calls: float = 0

    def take_in(self, reading: Reading) -> None:
        """No event tells of a reset, but nothing else makes a total fall."""
        last, self._last = self._last, reading
        if last and (reading.calls < last.calls or reading.seconds < last.seconds):
            self._calls = last.open_calls
        has_stray_time = reading.seconds > 0 and not reading.calls
        self._calls = max(self._calls, reading.open_calls - reading.calls, int(has_stray_time))

    def average(self, seconds: float, finished: int, wrap_ups: float | None) -> timedelta | None:
        """More wrap-ups than finished calls give away a reset that was not seen."""
        doubtful = max(self._calls, (wrap_ups or 0) - finished)
        return average(seconds, finished) if finished >= OUTWEIGHED_BY * doubtful else None
