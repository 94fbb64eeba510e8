"""A supervisor's part in somebody else's interactions."""

from dataclasses import dataclass, field
from enum import StrEnum

from agent_tui.domain.media import Media


class Monitoring(StrEnum):
    """From the quietest to the loudest."""

    LISTEN = "listen"
    """Nobody hears the supervisor."""
    COACH = "coach"
    """Only the agent does."""
    BARGE = "barge"
    """The customer does too."""


@dataclass(frozen=True, slots=True)
class Watch:
    """A standing request to be brought into an agent's interactions in one medium."""

    agent_id: str
    media: Media
    mode: Monitoring
    """In which each one begins."""
    name: str = field(default="", compare=False)
    """The agent's."""
