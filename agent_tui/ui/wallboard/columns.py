"""The columns of each table: what a cell says, and what it sorts by."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Generic, TypeAlias, TypeVar

from agent_tui.board.alerts import Alert
from agent_tui.board.overview import Overview
from agent_tui.board.thresholds import Gauge, Level
from agent_tui.desk.numbers import format_address
from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import AgentRow, Part, QueueRow, WaitingContact, Work
from agent_tui.domain.text import duration, natural
from agent_tui.ui.text import DOT
from agent_tui.ui.wallboard.drawing import DASH
from agent_tui.ui.widgets.live_table import Cell, Ink, Slot
from agent_tui.ui.wording import AVAILABILITIES, MEDIA, time_of_day

R = TypeVar("R")
Number: TypeAlias = int | float | timedelta | None
"""A count, a percentage, a length of time, or nothing known."""

LEVELS = {
    Level.WARNING: ("\N{WHITE UP-POINTING TRIANGLE}", "$caution"),
    Level.CRITICAL: ("\N{BLACK UP-POINTING TRIANGLE}", "$danger"),
}
STATE_ORDER = (
    *(Availability.BUSY, Availability.WRAP_UP, Availability.READY),
    *(Availability.NOT_READY, Availability.OFFLINE),
)
_WORK_STATES = {
    InteractionState.RINGING: " ringing",
    InteractionState.DIALING: " calling",
    InteractionState.HELD: " on hold",
    InteractionState.WRAP_UP: " in wrap-up",
}


@dataclass(frozen=True, slots=True)
class Column(Generic[R]):
    slot: Slot
    cell: Callable[[R, Overview], Cell]
    order: Callable[[R, datetime], str | Number]
    """Rows for which it gives None go last, either way."""


class Share(QueueRow):
    """One medium of a queue that has several, shown under it."""


def figure(value: Number) -> str:
    """A percentage is rounded down, so that 79.6 never seems to meet a target of 80."""
    if isinstance(value, timedelta):
        return duration(value)
    return DASH if value is None else f"{int(value)}%" if isinstance(value, float) else str(value)


def medium_name(media: Media) -> str:
    return "Voice" if media is Media.VOICE else MEDIA[media]


def ink_of(colour: str) -> Ink:
    return Ink(f"ink--{colour.removeprefix('$')}")


def _plain(value: Number) -> Cell:
    return figure(value), Ink.PLAIN if value else Ink.MUTED


def _text(slot: Slot, read: Callable[[R], str]) -> Column[R]:
    return Column(
        slot, lambda row, _: (read(row), Ink.PLAIN), lambda r, _: natural(read(r)) or None
    )


def _number(slot: Slot, part: Part, read: Callable[[R, datetime], Number]) -> Column[R]:
    return Column(slot, lambda row, overview: _plain(read(row, overview.moment_of(part))), read)


def _of_queue(
    slot: Slot, read: Callable[[Figures, datetime], Number], gauge: Gauge | None = None
) -> Column[QueueRow]:
    def cell(row: QueueRow, overview: Overview) -> Cell:
        value = read(row.figures, overview.moment_of(Part.QUEUES))
        level = gauge and overview.alert_book.levels.get((row.id, gauge))
        if not level or isinstance(row, Share):
            return _plain(value)
        mark, colour = LEVELS[level]
        return f"{mark} {figure(value)}", ink_of(colour)

    return Column(slot, cell, lambda row, now: read(row.figures, now))


def _queue_name(row: QueueRow) -> str:
    return f"  {row.name}" if isinstance(row, Share) else row.name


def _media(row: QueueRow) -> str:
    return "" if isinstance(row, Share) else ", ".join(map(medium_name, row.by_media))


QUEUE_COLUMNS: tuple[Column[QueueRow], ...] = (
    _text(Slot("Queue", 16, stretch=3), _queue_name),
    _text(Slot("Media", 10, stretch=1, worth=0), _media),
    _of_queue(Slot("Waiting", 7), lambda each, _: each.waiting, Gauge.WAITING),
    _of_queue(Slot("Longest", 9), Figures.longest_wait, Gauge.LONGEST_WAIT),
    _of_queue(
        Slot("SL", 5, name="Service level"),
        lambda each, _: each.shown_level,
        Gauge.SERVICE_LEVEL,
    ),
    _of_queue(Slot("Answ.", 5, worth=4, name="Answered"), lambda each, _: each.answered),
    _of_queue(
        Slot("Aband.", 6, worth=3, name="Abandoned"),
        lambda each, _: each.abandoned,
        Gauge.ABANDONED,
    ),
    _of_queue(Slot("Wait", 7, worth=2, name="Average wait"), lambda each, _: each.average_wait),
    _of_queue(
        Slot("AHT", 7, worth=1, name="Average handle time"), lambda each, _: each.average_handle
    ),
)


def _state(row: AgentRow, _: Overview) -> Cell:
    if row.state is None:
        return DASH, Ink.MUTED
    symbol, word, colour = AVAILABILITIES[row.state.availability]
    return f"{symbol} {word}", ink_of(colour)


def _state_rank(row: AgentRow, _: datetime) -> int | None:
    return STATE_ORDER.index(row.state.availability) if row.state else None


def _reason(row: AgentRow) -> str:
    return row.state.reason.name if row.state and row.state.reason else ""


def time_since(row: AgentRow | WaitingContact, now: datetime) -> timedelta | None:
    return now - row.since if row.since else None


def work_of(row: AgentRow) -> str:
    if row.work is None:
        return DASH
    if len(row.work) == 1:
        return _one_piece(row.work[0])
    return ", ".join(_kind_of(each) for each in row.work)


def _kind_of(work: Work) -> str:
    return (MEDIA[work.media] if work.media else "Work") + _WORK_STATES.get(work.state, "")


def _one_piece(work: Work) -> str:
    return DOT.join(filter(None, (_kind_of(work), work.queue, format_address(work.customer))))


AGENT_COLUMNS: tuple[Column[AgentRow], ...] = (
    _text(Slot("Name", 14, stretch=2), lambda row: row.name),
    _text(Slot("Team", 8, stretch=1, worth=0), lambda row: row.team),
    Column(Slot("State", 12, stretch=1), _state, _state_rank),
    _text(Slot("Reason", 8, stretch=1, worth=4), _reason),
    _number(Slot("For", 8, name="Time in state"), Part.AGENTS, time_since),
    Column(
        Slot("Work", 10, stretch=4, worth=3),
        lambda row, _: (work_of(row), Ink.PLAIN if row.work else Ink.MUTED),
        lambda row, _: " ".join(f"{each.media} {each.queue}" for each in row.work or ()) or None,
    ),
    _number(Slot("Handled", 7, worth=2), Part.AGENTS, lambda row, _: row.handled),
    _number(
        Slot("AHT", 7, worth=1, name="Average handle time"),
        Part.AGENTS,
        lambda row, _: row.average_handle,
    ),
)


def words_of_agent(row: AgentRow) -> str:
    """What the filter looks in."""
    state = AVAILABILITIES[row.state.availability][1].replace(" ", "-") if row.state else ""
    work = (f"{_kind_of(each)} {each.queue}" for each in row.work or ())
    return " ".join((row.name, row.user, row.team, state, _reason(row), *work))


def _alert(alert: Alert, _: Overview) -> Cell:
    mark, colour = LEVELS[alert.level]
    return f"{mark} {alert.subject}: {alert.text}", ink_of(colour)


ALERT_COLUMNS: tuple[Column[Alert], ...] = (
    Column(Slot("Alert", 20, stretch=99), _alert, lambda alert, _: -alert.level),
    Column(
        Slot("Since", 6),
        lambda alert, overview: (_since(alert.since, overview.now), Ink.PLAIN),
        lambda alert, now: now - alert.since,
    ),
)


def _since(moment: datetime, now: datetime) -> str:
    """The time, or the date once it is no longer today's."""
    return time_of_day(moment, now)[:6]


CONTACT_COLUMNS: tuple[Column[WaitingContact], ...] = (
    _number(Slot("Waited", 8), Part.QUEUES, time_since),
    _text(Slot("Medium", 9, stretch=1), lambda each: MEDIA[each.media] if each.media else DASH),
    _text(Slot("From", 18, stretch=3), lambda each: format_address(each.address)),
    _text(Slot("About", 12, stretch=3, worth=0), lambda each: each.subject),
)
