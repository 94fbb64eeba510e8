"""What a backend tells the desk. Each event carries whole values, so a repeat does no harm."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from agent_tui.domain.agent import Agent
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.phone import PhoneState


@dataclass(frozen=True, slots=True)
class Snapshot:
    """Everything that is so at this moment. An interaction that is not listed has ended."""

    agent: Agent
    interactions: tuple[Interaction, ...]


@dataclass(frozen=True, slots=True)
class AgentChanged:
    agent: Agent


@dataclass(frozen=True, slots=True)
class InteractionChanged:
    """An interaction began or changed."""

    interaction: Interaction


@dataclass(frozen=True, slots=True)
class InteractionEnded:
    """The agent is done with an interaction, wrap-up included."""

    interaction_id: str
    parked: bool = False
    """It was only set aside, and may come back. The desk knows so itself of a `Park` it awaits."""


@dataclass(frozen=True, slots=True)
class CommandFailed:
    """The server accepted a command, and has now reported that it came to nothing."""

    message: str
    interaction_id: str | None = None


class ServerList(StrEnum):
    """One of the lists that a backend loads when asked."""

    REASONS = "reasons"
    DIRECTORY = "directory"
    DISPOSITIONS = "dispositions"
    CLOSING_REASONS = "closing_reasons"
    """Those for discarding or rescheduling."""


@dataclass(frozen=True, slots=True)
class ListsChanged:
    """These may no longer be as they were loaded. Whoever shows one loads it again."""

    lists: tuple[ServerList, ...]


@dataclass(frozen=True, slots=True)
class SilenceChanged:
    """While silent, the server answers but its events don't arrive. The backend asks instead."""

    is_silent: bool


@dataclass(frozen=True, slots=True)
class PhoneChanged:
    """Only from a backend that has been paired with a phone."""

    phone: PhoneState


Event: TypeAlias = (
    Snapshot
    | AgentChanged
    | InteractionChanged
    | InteractionEnded
    | CommandFailed
    | ListsChanged
    | SilenceChanged
    | PhoneChanged
)
