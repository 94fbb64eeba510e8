"""How a queue is doing. None always means that the vendor does not say, and never zero."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta


@dataclass(frozen=True, slots=True, kw_only=True)
class Figures:
    """The counts and averages are of the vendor's reporting period, which is mostly today."""

    waiting: int | None = None
    waiting_since: datetime | None = None
    """When the longest of the present waits began, by the local clock."""
    service_level: float | None = None
    """From 0 to 100. None too while nobody has been answered or has given up."""
    answered: int | None = None
    abandoned: int | None = None
    average_wait: timedelta | None = None
    average_handle: timedelta | None = None
    """Talk, hold and wrap-up. An average over nothing is None."""

    @property
    def settled(self) -> int:
        """How many waits are known to have ended."""
        return (self.answered or 0) + (self.abandoned or 0)

    @property
    def shown_level(self) -> float | None:
        """To a tenth, since a mean of a server's rounded percentages is no more exact."""
        return None if self.service_level is None else round(float(self.service_level), 1)

    @property
    def abandoned_rate(self) -> float | None:
        """As a percentage of the waits that have ended."""
        if self.answered is None or self.abandoned is None or not self.settled:
            return None
        return 100 * self.abandoned / self.settled

    def longest_wait(self, now: datetime) -> timedelta | None:
        if self.waiting == 0:
            return timedelta()
        return max(now - self.waiting_since, timedelta()) if self.waiting_since else None


def combined(parts: Sequence[Figures]) -> Figures:
    """The figures of several queues, media or periods as one, each over the parts that give it.

    The service level and the average wait are weighted by the waits that have ended, and the
    handle time by the answers.
    """
    if len(parts) == 1:
        return parts[0]
    began = (each.waiting_since for each in parts if each.waiting_since and each.waiting != 0)
    return Figures(
        waiting=_total(each.waiting for each in parts),
        waiting_since=min(began, default=None),
        service_level=_mean((each.service_level, each.settled) for each in parts),
        answered=_total(each.answered for each in parts),
        abandoned=_total(each.abandoned for each in parts),
        average_wait=_mean_time((each.average_wait, each.settled) for each in parts),
        average_handle=_mean_time((each.average_handle, each.answered or 0) for each in parts),
    )


def average(seconds: float | None, count: float | None) -> timedelta | None:
    """A total time over its count, unless either is unknown or nothing was counted."""
    return timedelta(seconds=seconds / count) if seconds is not None and count else None


def _total(counts: Iterable[int | None]) -> int | None:
    known = [count for count in counts if count is not None]
    return sum(known) if known else None


def _mean(weighted: Iterable[tuple[float | None, int]]) -> float | None:
    known = [(value, weight) for value, weight in weighted if value is not None and weight]
    whole = sum(weight for _, weight in known)
    return sum(value * weight for value, weight in known) / whole if known else None


def _mean_time(weighted: Iterable[tuple[timedelta | None, int]]) -> timedelta | None:
    seconds = _mean(
        (length.total_seconds(), weight) for length, weight in weighted if length is not None
    )
    return average(seconds, 1)
