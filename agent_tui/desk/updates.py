"""Everything that can change a desk's state: the backend's events, and the desk's own news."""

from dataclasses import dataclass
from typing import TypeAlias

from agent_tui.desk.state import Draft, LetterDraft, Link, Outgoing, PastInteraction
from agent_tui.domain.commands import Command
from agent_tui.domain.events import Event


@dataclass(frozen=True, slots=True)
class LinkChanged:
    link: Link


@dataclass(frozen=True, slots=True)
class CommandSent:
    command: Command


@dataclass(frozen=True, slots=True)
class CommandDropped:
    """The desk no longer waits for this command's effect."""

    command: Command


@dataclass(frozen=True, slots=True)
class CommandUnconfirmed(CommandDropped):
    """The server accepted it, and not even a resync has shown its effect."""


@dataclass(frozen=True, slots=True)
class DraftEdited:
    interaction_id: str
    draft: Draft


@dataclass(frozen=True, slots=True)
class OutgoingChanged:
    interaction_id: str
    outgoing: Outgoing


@dataclass(frozen=True, slots=True)
class OutgoingWithdrawn:
    interaction_id: str
    outgoing_id: int


@dataclass(frozen=True, slots=True)
class MessagesRead:
    interaction_id: str


@dataclass(frozen=True, slots=True)
class PastRecalled:
    """The interactions of earlier sign-ins today, newest first."""

    past: tuple[PastInteraction, ...]


@dataclass(frozen=True, slots=True)
class PastResumed:
    """One of those is open again."""

    past: PastInteraction


@dataclass(frozen=True, slots=True)
class LetterReturned:
    """A letter was not sent after all. Its email may have ended meanwhile."""

    interaction_id: str
    letter: LetterDraft


Edit: TypeAlias = DraftEdited | OutgoingChanged | OutgoingWithdrawn | MessagesRead
"""An update of what the desk keeps about one interaction."""
PastChange: TypeAlias = PastRecalled | PastResumed | LetterReturned
Update: TypeAlias = Event | LinkChanged | CommandSent | CommandDropped | PastChange | Edit
