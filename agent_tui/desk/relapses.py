"""Slows a stream that loses events again after every resync, which no snapshot can cure."""

from datetime import datetime, timedelta

FORGIVEN = 5
FIRST_REST_SECONDS = 0.5
LONGEST_REST_SECONDS = 30.0
CURED_AFTER = timedelta(minutes=2)


class Relapses:
    def __init__(self) -> None:
        self._count, self._rest = 0, 0.0
        self._latest: datetime | None = None

    def rest_after(self, loss: datetime) -> float:
        """How many seconds to wait before the next resync."""
        if self._latest and loss - self._latest > CURED_AFTER:
            self._count, self._rest = 0, 0.0
        self._count, self._latest = self._count + 1, loss
        if self._count > FORGIVEN:
            self._rest = min(2 * self._rest or FIRST_REST_SECONDS, LONGEST_REST_SECONDS)
        return self._rest
