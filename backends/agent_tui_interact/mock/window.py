"""The time in which a contact of the dialer, or of callback, may be called."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True)
class Window:
    start: datetime
    end: datetime | None = None

    def is_open(self, now: datetime) -> bool:
        return self.start <= now and not self.is_over(now)

    def is_over(self, now: datetime) -> bool:
        return self.end is not None and self.end < now
