"""What the rules want done. A step may also be a command for the vendor, or news for the agent."""

from dataclasses import dataclass
from typing import TypeAlias

from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.events import CommandFailed


@dataclass(frozen=True, slots=True)
class PickUp:
    leg_id: str


@dataclass(frozen=True, slots=True)
class Drop:
    leg_id: str


@dataclass(frozen=True, slots=True)
class OpenMicrophone:
    leg_id: str


Errand: TypeAlias = PickUp | Drop | OpenMicrophone | InteractionCommand
Step: TypeAlias = Errand | CommandFailed
