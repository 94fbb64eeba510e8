"""What the simulator tells its listeners.

A listener is called at once, with the records just as that change left them. It may read them and
set timers, but must not call back into the simulator.
"""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol, TypeAlias

from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.records import Agent, Interaction, Leg, Message, Parking


@dataclass(frozen=True, slots=True)
class AgentChanged:
    """Presence, reason, channels, do not disturb or forwarding. Not sent when only work changes."""

    agent: Agent


@dataclass(frozen=True, slots=True)
class Hired:
    agent: Agent


@dataclass(frozen=True, slots=True)
class Dismissed:
    """They are no longer among the agents, though past work still names them."""

    agent: Agent


class Record(Protocol):
    """An agent, a team, a queue, a reason, a disposition, or something that one vendor has."""

    @property
    def key(self) -> int: ...

    @property
    def name(self) -> str: ...


@dataclass(frozen=True, slots=True)
class Configured:
    """A control route has made or changed a record. This follows all else that it caused."""

    record: Record
    before: Record | None
    """A copy of it as it was, or None if it is new."""


@dataclass(frozen=True, slots=True)
class Deleted:
    """By a control route. This too comes last."""

    record: Record


@dataclass(frozen=True, slots=True)
class Queued:
    interaction: Interaction


@dataclass(frozen=True, slots=True)
class Dialled:
    """An agent placed a call or began a consult. `Rang` or `Queued` follows."""

    leg: Leg


@dataclass(frozen=True, slots=True)
class Rang:
    leg: Leg


@dataclass(frozen=True, slots=True)
class Answered:
    """A ringing leg is now connected, and so is the leg that was dialing it, if any."""

    leg: Leg


@dataclass(frozen=True, slots=True)
class Held:
    leg: Leg


@dataclass(frozen=True, slots=True)
class Retrieved:
    leg: Leg


class Cause(Enum):
    HUNG_UP = auto()
    ALONE = auto()
    """Everyone else had gone. For a ringing leg, the offer was withdrawn."""
    DROPPED = auto()
    REJECTED = auto()
    MISSED = auto()
    DIVERTED = auto()
    TRANSFERRED = auto()
    PARKED = auto()
    MERGED = auto()
    """A leg of a consult that became a transfer or a conference."""


@dataclass(frozen=True, slots=True)
class Left:
    """A leg is no longer live. Its state says whether wrap-up follows."""

    leg: Leg
    cause: Cause


@dataclass(frozen=True, slots=True)
class Transferred:
    """Follows the `Left` of `by`. For a blind transfer, `Rang` or `Queued` comes next."""

    by: Leg
    address: str
    joined: Leg | None = None
    """After a consult: the consulted party's new leg, which may still be ringing."""
    consult: Interaction | None = None
    brought: tuple[Leg, ...] = ()
    """The new legs of those whom the consulted party had conferenced in."""


@dataclass(frozen=True, slots=True)
class Conferenced:
    """`joined` is now in the interaction of `by`, with those whom they had conferenced in."""

    by: Leg
    joined: Leg
    consult: Interaction | None = None
    brought: tuple[Leg, ...] = ()


@dataclass(frozen=True, slots=True)
class WrapUpEnded:
    leg: Leg


@dataclass(frozen=True, slots=True)
class Ended:
    """Nobody is left in the interaction, or wrapping it up."""

    interaction: Interaction


@dataclass(frozen=True, slots=True)
class DataChanged:
    interaction: Interaction


@dataclass(frozen=True, slots=True)
class RecordingChanged:
    interaction: Interaction


@dataclass(frozen=True, slots=True)
class MuteChanged:
    leg: Leg


@dataclass(frozen=True, slots=True)
class TonesSent:
    leg: Leg
    digits: str


@dataclass(frozen=True, slots=True)
class Said:
    interaction: Interaction
    message: Message


@dataclass(frozen=True, slots=True)
class TypingChanged:
    leg: Leg
    private: bool


@dataclass(frozen=True, slots=True)
class Took:
    """An agent took work out of a workbin or a queue, or began an email. Nothing rang."""

    leg: Leg
    parking: Parking | None = None


@dataclass(frozen=True, slots=True)
class WatchesChanged:
    supervisor: Agent


@dataclass(frozen=True, slots=True)
class MonitorRang:
    """A monitor's leg has this and the next three in place of `Rang`, `Answered` and `Left`."""

    leg: Leg


@dataclass(frozen=True, slots=True)
class MonitorJoined:
    leg: Leg


@dataclass(frozen=True, slots=True)
class MonitorSwitched:
    leg: Leg
    was: Monitoring


@dataclass(frozen=True, slots=True)
class MonitorLeft:
    leg: Leg


Change: TypeAlias = (
    AgentChanged
    | Hired
    | Dismissed
    | Configured
    | Deleted
    | Queued
    | Dialled
    | Rang
    | Answered
    | Held
    | Retrieved
    | Left
    | Transferred
    | Conferenced
    | WrapUpEnded
    | Ended
    | DataChanged
    | RecordingChanged
    | MuteChanged
    | TonesSent
    | Said
    | TypingChanged
    | Took
    | WatchesChanged
    | MonitorRang
    | MonitorJoined
    | MonitorSwitched
    | MonitorLeft
)
