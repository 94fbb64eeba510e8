"""The person at the desk, as the server sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Watch


class Availability(StrEnum):
    """What a state means for routing, apart from its label."""

    OFFLINE = "offline"
    READY = "ready"
    NOT_READY = "not_ready"
    BUSY = "busy"
    WRAP_UP = "wrap_up"


@dataclass(frozen=True, slots=True)
class Reason:
    """One of the server's labels for being Not ready, or for work away from any interaction."""

    id: str
    name: str
    availability: Availability = Availability.NOT_READY
    advice: str = ""
    """For one that the server imposed: why, and what to see to before going Ready."""


@dataclass(frozen=True, slots=True)
class AgentState:
    availability: Availability
    reason: Reason | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Agent:
    user: str
    name: str
    extension: str
    state: AgentState
    """The state that holds once open work is done.

    Never BUSY, and WRAP_UP only when it belongs to no interaction: the desk derives both from the
    interactions. So a break chosen during a call is reported here at once.
    """
    state_since: datetime | None = None
    """By the local clock, where the server says."""
    channels: Mapping[Media, bool] = field(default_factory=dict)
    """Whether each medium takes work. Empty where the vendor has one state for all."""
    do_not_disturb: bool = False
    forward_to: str | None = None
    watch: Watch | None = None
    """Whom a supervisor has asked to monitor."""
