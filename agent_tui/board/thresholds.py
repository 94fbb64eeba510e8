"""When a queue's figure is worth a warning, and when it is critical."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum, StrEnum
from typing import TypeAlias

from agent_tui.domain.figures import Figures
from agent_tui.domain.media import Form
from agent_tui.domain.reports import QueueRow

FEWEST_FOR_A_PERCENTAGE = 5
"""The first missed call of the morning must not ring the bell."""
HOUR = 3600


class Level(IntEnum):
    WARNING = 1
    CRITICAL = 2


class Gauge(StrEnum):
    WAITING = "waiting"
    LONGEST_WAIT = "longest_wait"
    """In seconds."""
    SERVICE_LEVEL = "service_level"
    ABANDONED = "abandoned"
    """As a percentage of the waits that have ended."""

    def read(self, figures: Figures, now: datetime) -> float | None:
        match self:
            case Gauge.WAITING:
                return figures.waiting
            case Gauge.LONGEST_WAIT:
                wait = figures.longest_wait(now)
                return None if wait is None else int(wait.total_seconds())
            case _ if figures.settled < FEWEST_FOR_A_PERCENTAGE:
                return None
            case Gauge.SERVICE_LEVEL:
                return figures.shown_level
            case Gauge.ABANDONED:
                return figures.abandoned_rate

    def breaks(self, value: float, limit: float) -> bool:
        return value < limit if self is Gauge.SERVICE_LEVEL else value >= limit


Limits: TypeAlias = Mapping[Gauge, Mapping[Level, float]]


def _pair(warning: float, critical: float) -> dict[Level, float]:
    return {Level.WARNING: warning, Level.CRITICAL: critical}


DEFAULTS: Limits = {
    Gauge.WAITING: _pair(5, 10),
    Gauge.LONGEST_WAIT: _pair(60, 120),
    Gauge.SERVICE_LEVEL: _pair(80, 60),
    Gauge.ABANDONED: _pair(5, 10),
}
PATIENT_DEFAULTS: Limits = {
    Gauge.WAITING: _pair(50, 100),
    Gauge.LONGEST_WAIT: _pair(4 * HOUR, 24 * HOUR),
}
"""For a queue of emails, posts or records, where nobody is holding the line."""


@dataclass(frozen=True, slots=True)
class Thresholds:
    for_all: Limits = field(default_factory=dict)
    by_queue: Mapping[str, Limits] = field(default_factory=dict)
    """By the queue's name, case-folded."""

    def of(self, queue: QueueRow) -> Limits:
        """The narrowest setting of a gauge replaces both levels of a wider one."""
        forms = {media.form for media in queue.by_media}
        is_patient = forms and not forms & {Form.CALL, Form.CHAT}
        defaults = PATIENT_DEFAULTS if is_patient else DEFAULTS
        return {**defaults, **self.for_all, **self.by_queue.get(queue.name.casefold(), {})}
