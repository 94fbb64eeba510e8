"""One agent's part in one call, as the recorder keeps it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from agent_tui.domain.media import Media
from agent_tui.simulator.mail import File
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.letters import Letter

_EXTENSIONS = {Media.VOICE: "wav", Media.CHAT: "xml", Media.EMAIL: "eml"}


@dataclass(frozen=True, slots=True)
class Transcript:
    form: Sequence[Document]
    history: Sequence[Document]


@dataclass(eq=False, slots=True, kw_only=True)
class Record:
    id: int
    entity_id: int
    """The key of the agent who was recorded."""
    agent: str
    service: str
    """Empty for a private call."""
    media: Media
    is_outbound: bool
    source: str
    destination: str
    call_began_at: datetime
    began_at: datetime
    ended_at: datetime | None = None
    description: str = ""
    content: Transcript | Letter | File | None = None
    """Set at the end, but for audio, which is made when it is first asked for."""

    @property
    def seconds(self) -> float:
        return ((self.ended_at or self.began_at) - self.began_at).total_seconds()

    @property
    def file_name(self) -> str:
        return f"{self.id}.{_EXTENSIONS[self.media]}"
