"""How the server rounds. Its examples have no null, so a figure over nothing is a number too."""

from datetime import datetime


def percentage(part: float, whole: float, *, of_nothing: float = 0.0) -> float:
    return round(100 * part / whole, 1) if whole else of_nothing


def service_level(in_time: float, settled: float) -> float:
    return percentage(in_time, settled, of_nothing=100.0)


def average(total: float, count: float) -> float:
    return round(total / count, 1) if count else 0.0


def seconds(start: datetime, end: datetime) -> int:
    return int((end - start).total_seconds())
