"""Today's totals, from figures that come by the quarter of an hour. No I/O."""

import math
from datetime import UTC, datetime, time, timedelta
from typing import TypeAlias

QUARTER = timedelta(minutes=15)

Sums: TypeAlias = tuple[float, ...]
"""Figures that add up over quarters. One that is unknown is NaN, and so is any total with it."""


def amount(figure: float | None) -> float:
    return figure if figure is not None and 0 <= figure < 1e9 else math.nan


def known(total: float) -> float | None:
    return None if math.isnan(total) else total


def count(total: float) -> int | None:
    return None if math.isnan(total) else round(total)


def midnight_before(now: datetime) -> datetime:
    """By this machine's zone, whose offset may have been another at midnight."""
    return datetime.combine(now.astimezone().date(), time()).astimezone(UTC)


class Ledger:
    """Quarters from `since` can still be replaced. Earlier ones are kept only as their total."""

    def __init__(self, midnight: datetime, width: int) -> None:
        self.midnight = self.since = midnight
        self.unknown: Sums = (math.nan,) * width
        self._nothing: Sums = (0.0,) * width
        self._closed: dict[int, Sums] = {}
        self._open: dict[datetime, dict[int, Sums]] = {}

    @property
    def latest(self) -> datetime | None:
        return max(self._open, default=None)

    def enter(self, key: int, quarter: datetime | None, sums: Sums) -> bool:
        """Returns whether the total may have changed."""
        if quarter is None:
            self._closed[key] = self.unknown
            return True
        quarter = quarter if quarter.tzinfo else quarter.replace(tzinfo=UTC)
        if quarter < self.since:  # an idle queue's last quarter is sent on and on
            return False
        entries = self._open.setdefault(quarter, {})
        before, entries[key] = entries.get(key), sums
        return sums != before

    def total(self, key: int) -> Sums:
        parts = (each[key] for each in self._open.values() if key in each)
        return _sum(self._closed.get(key, self._nothing), *parts)

    def close(self, key: int, before: datetime) -> None:
        """Fold a key's quarters that are known to be whole. `move_on` must follow."""
        whole = [each.pop(key) for at, each in self._open.items() if at < before and key in each]
        self._closed[key] = _sum(self._closed.get(key, self._nothing), *whole)

    def move_on(self, since: datetime) -> None:
        self.since = max(self.since, since)
        self._open = {at: each for at, each in self._open.items() if at >= since}


def _sum(*parts: Sums) -> Sums:
    return tuple(map(sum, zip(*parts, strict=True)))
