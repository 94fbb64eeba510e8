"""What a backend tells the wallboard. Rows are whole values, and times are by the local clock.

None means that the vendor does not say, and shows as a dash.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TypeAlias

from agent_tui.domain.agent import AgentState
from agent_tui.domain.figures import Figures
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media

_JITTER = timedelta(seconds=2)


def steadied(since: datetime | None, before: datetime | None) -> datetime | None:
    """Servers count in whole seconds, so the same start reads a little differently each time."""
    return before if since and before and abs(since - before) < _JITTER else since


@dataclass(frozen=True, slots=True, kw_only=True)
class WaitingContact:
    id: str
    address: str = ""
    subject: str = ""
    media: Media | None = None
    since: datetime | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class QueueRow:
    id: str
    name: str
    figures: Figures = field(default_factory=Figures)
    by_media: Mapping[Media, Figures] = field(default_factory=dict)
    """Each medium that the queue is known to carry, and its share of the figures."""
    contacts: tuple[WaitingContact, ...] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Work:
    """One interaction in an agent's hands, as far as the statistics tell of it."""

    media: Media | None = None
    state: InteractionState = InteractionState.ACTIVE
    queue: str = ""
    customer: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class AgentRow:
    id: str
    user: str
    name: str
    team: str = ""
    state: AgentState | None = None
    """What holds now: BUSY while anything rings, is open or is on hold, whatever comes next."""
    since: datetime | None = None
    work: tuple[Work, ...] | None = None
    handled: int | None = None
    average_handle: timedelta | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Alarm:
    """One that the server has raised by itself."""

    kind: str
    """With the subject, this tells it from the others while its text changes."""
    subject: str
    """The name of the queue or the agent."""
    text: str
    """A clause such as "11 waiting, limit 10"."""


@dataclass(frozen=True, slots=True)
class QueuesRead:
    rows: Sequence[QueueRow]
    complete: bool = False
    """Whether these are all that there are. If not, the others stand as they were."""


@dataclass(frozen=True, slots=True)
class AgentsRead:
    rows: Sequence[AgentRow]
    complete: bool = False


@dataclass(frozen=True, slots=True)
class AlarmsRead:
    """All that are raised now."""

    alarms: Sequence[Alarm]


class Part(StrEnum):
    QUEUES = "queues"
    AGENTS = "agents"


@dataclass(frozen=True, slots=True)
class Confirmed:
    """Every row of this part, with all its figures, was right at `as_of` or later.

    Only news from the server confirms. The board greys a part out when this is overdue.
    """

    part: Part
    as_of: datetime
    next_within: timedelta
    """How long after now the next one is due, if all goes well."""
    remark: str = ""
    """A sentence on what is missing for want of a right, a licence or a server's option."""


Report: TypeAlias = QueuesRead | AgentsRead | AlarmsRead | Confirmed
