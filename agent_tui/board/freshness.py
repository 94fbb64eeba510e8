"""For how long what a server has confirmed can be trusted."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

GRACE = timedelta(seconds=5)


@dataclass(frozen=True, slots=True)
class Freshness:
    as_of: datetime
    stale_at: datetime
    remark: str

    @classmethod
    def confirmed(
        cls, as_of: datetime, now: datetime, next_within: timedelta, remark: str = ""
    ) -> Self:
        """It is stale once the next confirmation is overdue by a whole period, and the grace."""
        return cls(as_of, now + 2 * next_within + GRACE, remark)
