"""What needs a supervisor's eye: thresholds that are broken, and the server's own alarms."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from agent_tui.board.revisions import Revisions
from agent_tui.board.thresholds import Gauge, Level, Thresholds
from agent_tui.domain.reports import Alarm, QueueRow
from agent_tui.domain.text import duration

_NAMES = {
    Gauge.WAITING: "waiting",
    Gauge.LONGEST_WAIT: "longest wait",
    Gauge.SERVICE_LEVEL: "service level",
    Gauge.ABANDONED: "abandoned",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Alert:
    id: str
    level: Level
    subject: str
    text: str
    since: datetime
    """When the board first saw it, at either level. For a wait, when that passed its limit."""
    queue_id: str | None = None
    gauge: Gauge | None = None
    """None for a server's alarm."""


class AlertBook:
    def __init__(self, thresholds: Thresholds) -> None:
        self.alerts: list[Alert] = []
        """The critical ones first, and then the oldest."""
        self.by_id: dict[str, Alert] = {}
        """In the same order."""
        self.revisions = Revisions()
        self.levels: dict[tuple[str | None, Gauge], Level] = {}
        """By queue id and gauge. Under None is the worst of each gauge."""
        self._thresholds = thresholds
        self._judged: dict[str, tuple[QueueRow, list[Alert]]] = {}

    def update(self, queues: Iterable[QueueRow], alarms: Iterable[Alarm], now: datetime) -> bool:
        """Returns whether any alert is new, or has become critical."""
        before = self.by_id
        self._judged = {queue.id: self._judge(queue, now) for queue in queues}
        found = [each for _, alerts in self._judged.values() for each in alerts]
        found += [self._dated(_from_alarm(alarm, now)) for alarm in alarms]
        self.alerts = sorted(found, key=lambda each: (-each.level, each.since, each.id))
        self.by_id = {each.id: each for each in self.alerts}
        if list(self.by_id) != list(before):
            self.revisions.start_again()
        self.revisions.note(key for key, each in self.by_id.items() if each is not before.get(key))
        self.levels = {
            (queue_id, each.gauge): each.level
            for each in reversed(self.alerts)
            for queue_id in (each.queue_id, None)
            if each.gauge
        }
        return any(a.id not in before or a.level > before[a.id].level for a in found)

    def _judge(self, queue: QueueRow, now: datetime) -> tuple[QueueRow, list[Alert]]:
        """Time alone changes nothing for a queue in which nobody waits."""
        judged = self._judged.get(queue.id)
        if judged and judged[0] is queue and queue.figures.waiting_since is None:
            return judged
        return queue, [self._dated(each) for each in self._broken_by(queue, now)]

    def _dated(self, alert: Alert) -> Alert:
        before = self.by_id.get(alert.id)
        return replace(alert, since=before.since) if before else alert

    def _broken_by(self, queue: QueueRow, now: datetime) -> Iterator[Alert]:
        for gauge, limits in self._thresholds.of(queue).items():
            if (value := gauge.read(queue.figures, now)) is None:
                continue
            if broken := [level for level, limit in limits.items() if gauge.breaks(value, limit)]:
                level, since = max(broken), now
                if gauge is Gauge.LONGEST_WAIT:
                    since -= timedelta(seconds=value - min(limits.values()))
                shown, limit = _in_words(gauge, int(value)), _in_words(gauge, limits[level])
                yield Alert(
                    id=f"{gauge} {queue.id}",
                    level=level,
                    subject=queue.name,
                    text=f"{_NAMES[gauge]} {shown}, limit {limit}",
                    since=since,
                    queue_id=queue.id,
                    gauge=gauge,
                )


def _from_alarm(alarm: Alarm, now: datetime) -> Alert:
    return Alert(
        id=f"alarm {alarm.kind} {alarm.subject}",
        level=Level.WARNING,
        subject=alarm.subject,
        text=f"server alarm: {alarm.text}",
        since=now,
    )


def _in_words(gauge: Gauge, value: float) -> str:
    if gauge is Gauge.LONGEST_WAIT:
        return duration(timedelta(seconds=value))
    return f"{value:g}" if gauge is Gauge.WAITING else f"{value:g}%"
