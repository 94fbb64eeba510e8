"""Reads the `wallboard` tables of the configuration file."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from agent_tui.backend.settings import suggestion
from agent_tui.board.thresholds import Gauge, Level, Limits, Thresholds
from agent_tui.domain.errors import UsageError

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


def read_preferences(tables: Sequence[tuple[str, object]]) -> Preferences:
    """Each table comes with where it is, for the errors. A later one adds to those before it."""
    read = Preferences()
    for where, value in tables:
        table = _table(value, where, _KEYS)
        bell, page_seconds = table.get("bell", read.bell), table.get("page_seconds")
        if not isinstance(bell, bool):
            raise UsageError(f"{where}.bell must be true or false, without quotes.")
        seconds = read.page_seconds if page_seconds is None else _number(page_seconds)
        if seconds is None or seconds < 1:
            raise UsageError(f"{where}.page_seconds must be a number, 1 or more.")
        read = Preferences(_add_thresholds(read.thresholds, table, where), bell, seconds)
    return read


def _add_thresholds(known: Thresholds, table: Mapping[str, object], where: str) -> Thresholds:
    for_all = _limits(table.get("thresholds", {}), f"{where}.thresholds")
    by_queue = dict(known.by_queue)
    for name, value in _table(table.get("queues", {}), f"{where}.queues").items():
        by_queue[name] = {**by_queue.get(name, {}), **_limits(value, f"{where}.queues.{name}")}
    return replace(known, for_all={**known.for_all, **for_all}, by_queue=by_queue)


def _limits(value: object, where: str) -> Limits:
    table = _table(value, where, tuple(Gauge))
    return {Gauge(key): _levels(Gauge(key), each, f"{where}.{key}") for key, each in table.items()}


def _levels(gauge: Gauge, value: object, where: str) -> dict[Level, float]:
    if value is False:
        return {}
    if not isinstance(value, dict):
        raise UsageError(f"{where} must be false, or look like {{ warning = 5, critical = 10 }}.")
    levels = {
        _LEVELS[key]: _limit(gauge, each, f"{where}.{key}")
        for key, each in _table(value, where, _LEVELS).items()
    }
    warning, critical = levels.get(Level.WARNING), levels.get(Level.CRITICAL)
    if warning and critical and warning != critical and gauge.breaks(warning, critical):
        raise UsageError(f"{where} would be critical before it warns; swap the two.")
    return levels


def _limit(gauge: Gauge, value: object, where: str) -> float:
    is_percentage = gauge in _PERCENTAGES
    if isinstance(value, str) and is_percentage:
        value = value.strip().removesuffix("%")
    elif gauge is Gauge.LONGEST_WAIT and (time := _CLOCK_TIME.fullmatch(str(value).strip())):
        hours, minutes, seconds = (int(part or 0) for part in time.groups())
        value = (hours * 60 + minutes) * 60 + seconds
    limit = _number(value)
    if limit is None or limit <= 0 or (is_percentage and not 1 <= limit <= 100):
        raise UsageError(f"{where} must be {_FORMS[gauge]}.")
    return limit


def _number(value: object) -> float | None:
    try:
        number = float(str(value))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _table(value: object, where: str, known: Collection[str] = ()) -> dict[str, object]:
    """With its keys case-folded. Any key will do if none is `known`."""
    if not isinstance(value, dict):
        raise UsageError(f"{where} must be a table.")
    table = {key.strip().casefold(): each for key, each in value.items()}
    if len(table) < len(value):
        raise UsageError(f"{where} has two keys that differ only in their letter case.")
    for key in table:
        if known and key not in known:
            raise UsageError(f"{where} has no key {key!r}; {suggestion(key, known)}")
    return table
