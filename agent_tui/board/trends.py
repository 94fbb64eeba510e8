"""The last hour of a board, as it was seen from here."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures

EVERY = timedelta(seconds=10)
KEPT = timedelta(hours=1)


@dataclass(frozen=True, slots=True)
class Sample:
    """A part that was stale then is empty, and leaves a gap."""

    at: datetime
    total: Figures
    queues: Mapping[str, Figures]
    headcount: Mapping[Availability, int]


class Trends:
    def __init__(self) -> None:
        self._samples: deque[Sample] = deque(maxlen=KEPT // EVERY)

    def is_due(self, now: datetime) -> bool:
        return not self._samples or abs(now - self._samples[-1].at) >= EVERY

    def add(self, sample: Sample) -> None:
        self._samples.append(sample)

    def span(self, points: int) -> timedelta:
        """What a series covers: all that is known, so that a new board's lines soon move."""
        known = self._samples[-1].at - self._samples[0].at if self._samples else timedelta()
        return min(max(known + EVERY, points * EVERY * 1.1), KEPT)

    def series(self, read: Callable[[Sample], float | None], points: int) -> list[float | None]:
        """The mean in each of that many equal steps, the latest last."""
        steps: list[list[float]] = [[] for _ in range(points)]
        span = self.span(points)
        for sample in self._samples:
            back = int((self._samples[-1].at - sample.at) / span * points)
            if 0 <= back < points and (value := read(sample)) is not None:
                steps[-1 - back].append(value)
        return [sum(step) / len(step) if step else None for step in steps]
