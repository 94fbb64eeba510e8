"""Reads the `wallboard` tables of the configuration file."""

import math
import re
from dataclasses import dataclass, field, replace

from agent_tui.backend.settings import folded
from agent_tui.board.thresholds import Gauge, Level, Limits, Thresholds
from agent_tui.config.file import Config
from agent_tui.config.table import Table

_KEYS = ("bell", "page_seconds", "thresholds", "queues")
_LEVELS = {level.name.lower(): level for level in Level}
_CLOCK_TIME = re.compile(r"(?:([0-9]{1,4}):)?([0-9]{1,4}):([0-5][0-9])")
_PERCENTAGES = {Gauge.SERVICE_LEVEL, Gauge.ABANDONED}
_FORMS = {
    Gauge.WAITING: "a number above zero",
    Gauge.LONGEST_WAIT: 'a number of seconds above zero, or a time such as "2:30"',
    **dict.fromkeys(_PERCENTAGES, "a percentage from 1 to 100"),
}


@dataclass(frozen=True, slots=True)
class Preferences:
    thresholds: Thresholds = field(default_factory=Thresholds)
    bell: bool = False
    page_seconds: float = 15


def read_preferences(config: Config) -> Preferences:
    read = Preferences()
    for table in config.layers("wallboard"):
        read = Preferences(
            _add_thresholds(read.thresholds, table.only(_KEYS)),
            table.flag("bell", default=read.bell),
            table.number("page_seconds", read.page_seconds, 1),
        )
    return read


def _add_thresholds(known: Thresholds, table: Table) -> Thresholds:
    by_queue, queues = dict(known.by_queue), table.table("queues")
    for name in queues:
        key = name.strip().casefold()
        by_queue[key] = {**by_queue.get(key, {}), **_limits(queues.table(name))}
    for_all = {**known.for_all, **_limits(table.table("thresholds"))}
    return replace(known, for_all=for_all, by_queue=by_queue)


def _limits(table: Table) -> Limits:
    gauges = [Gauge(folded(key)) for key in table.only(tuple(Gauge))]
    return {gauge: _levels(gauge, table) for gauge in gauges}


def _levels(gauge: Gauge, limits: Table) -> dict[Level, float]:
    if limits.get(gauge) is False:
        return {}
    if not isinstance(limits.get(gauge), dict):
        raise limits.error(gauge, "must be false, or look like { warning = 5, critical = 10 }")
    table = limits.table(gauge).only(_LEVELS)
    levels = {_LEVELS[folded(key)]: _limit(gauge, table, key) for key in table}
    warning, critical = levels.get(Level.WARNING), levels.get(Level.CRITICAL)
    if warning and critical and warning != critical and gauge.breaks(warning, critical):
        raise limits.error(gauge, "would be critical before it warns; swap the two")
    return levels


def _limit(gauge: Gauge, table: Table, key: str) -> float:
    is_percentage, text = gauge in _PERCENTAGES, table.text(key).strip()
    if gauge is Gauge.LONGEST_WAIT and (time := _CLOCK_TIME.fullmatch(text)):
        hours, minutes, seconds = (int(part or 0) for part in time.groups())
        text = str((hours * 60 + minutes) * 60 + seconds)
    try:
        limit = float(text.removesuffix("%") if is_percentage else text)
    except ValueError:
        limit = math.nan
    if not (1 <= limit <= 100 if is_percentage else 0 < limit < math.inf):
        raise table.error(key, f"must be {_FORMS[gauge]}")
    return limit
