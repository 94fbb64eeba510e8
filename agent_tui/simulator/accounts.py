"""Running totals of what the centre has done, for the day and for each quarter of an hour."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from enum import Enum, auto

QUARTER = timedelta(minutes=15)
QUARTERS_KEPT = 4 * 26


class Measure(Enum):
    """A count, or a number of seconds. A time is booked when it ends."""

    RECEIVED = auto()
    ANSWERED = auto()
    ANSWERED_AT_ONCE = auto()
    """Rang an agent as it arrived."""
    ANSWERED_IN_TIME = auto()
    """Within the queue's target."""
    ABANDONED_WAITING = auto()
    ABANDONED_RINGING = auto()
    ABANDONED_SOON = auto()
    """Those of either kind who gave up within a few seconds."""
    DIVERTED = auto()
    ANSWERED_WAIT_SECONDS = auto()
    """A wait lasts from the arrival to the answer, ringing included."""
    ABANDONED_WAIT_SECONDS = auto()
    LONGEST_ANSWERED_WAIT = auto()
    LONGEST_ABANDONED_WAIT = auto()

    OFFERED = auto()
    REJECTED = auto()
    MISSED = auto()
    WITHDRAWN = auto()
    """The caller hung up while it rang."""
    INBOUND = auto()
    """This and the next three count an agent's answered interactions, each under one of them."""
    OUTBOUND = auto()
    INTERNAL = auto()
    CONSULTS = auto()
    HOLDS = auto()
    TRANSFERS = auto()
    WRAP_UPS = auto()
    RING_SECONDS = auto()
    DIAL_SECONDS = auto()
    TALK_SECONDS = auto()
    HOLD_SECONDS = auto()
    WRAP_UP_SECONDS = auto()
    FINISHED = auto()
    """Answered, and over for that agent, wrap-up included."""
    HANDLE_SECONDS = auto()
    """From the answer to the end of wrap-up, of those that are FINISHED."""
    LONGEST_HANDLE = auto()

    READY_SECONDS = auto()
    NOT_READY_SECONDS = auto()
    BUSY_SECONDS = auto()
    WRAPPING_UP_SECONDS = auto()


PEAKS = {Measure.LONGEST_ANSWERED_WAIT, Measure.LONGEST_ABANDONED_WAIT, Measure.LONGEST_HANDLE}


class Tally(dict[Measure, float]):
    """What was never booked is zero."""

    def __missing__(self, _: Measure) -> float:
        return 0

    def book(self, measure: Measure, amount: float) -> None:
        self[measure] = max(self[measure], amount) if measure in PEAKS else self[measure] + amount

    def count(self, *measures: Measure) -> int:
        """Their sum, as a whole number."""
        return round(sum(self[measure] for measure in measures))


def together(tallies: Iterable[Tally]) -> Tally:
    whole = Tally()
    for tally in tallies:
        for measure, amount in tally.items():
            whole.book(measure, amount)
    return whole


def quarter_of(moment: datetime) -> datetime:
    return moment.replace(minute=moment.minute // 15 * 15, second=0, microsecond=0)


def midnight_before(moment: datetime) -> datetime:
    """In this machine's zone, which stands for the server's."""
    return moment.astimezone().replace(hour=0, minute=0, second=0, microsecond=0)


class Account:
    def __init__(self) -> None:
        self.quarters: dict[datetime, Tally] = {}
        """By their start in UTC, oldest first. One in which nothing happened is left out."""
        self._today = Tally()
        self._day_ends: datetime | None = None

    def book(self, at: datetime, measure: Measure, amount: float = 1) -> None:
        self.today(at).book(measure, amount)
        self.quarters.setdefault(quarter_of(at), Tally()).book(measure, amount)
        if len(self.quarters) > QUARTERS_KEPT:
            del self.quarters[next(iter(self.quarters))]

    def today(self, now: datetime) -> Tally:
        if self._day_ends is None or now >= self._day_ends:
            self._today, self._day_ends = Tally(), midnight_before(now) + timedelta(days=1)
        return self._today

    def since(self, start: datetime) -> Tally:
        """The quarters that begin then or later."""
        return together(tally for began, tally in self.quarters.items() if began >= start)
