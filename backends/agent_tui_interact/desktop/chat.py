"""What is known of a chat beyond its calls: what was said, who is typing, files and video."""

from dataclasses import dataclass, field
from datetime import datetime

from agent_tui_interact.desktop.transcript import Transcript


@dataclass(frozen=True, slots=True)
class Video:
    room_id: str
    url: str = ""
    """Unknown for a video that began while the desk was not listening."""


@dataclass(slots=True)
class Chat:
    transcript: Transcript = field(default_factory=Transcript)
    typing_on: set[str] = field(default_factory=set)
    """The ids of the calls at whose far end someone is typing."""
    form: dict[str, str] = field(default_factory=dict)
    accepted: set[tuple[str, int]] = field(default_factory=set)
    """The call and the index of each file that the agent has agreed to be sent."""
    received: dict[str, int] = field(default_factory=dict)
    """The index of each file that the agent was sent and has not fetched, by its id."""
    video: Video | None = None
    closed_rooms: set[str] = field(default_factory=set)
    knows_of_timer: bool = False
    ended_at: datetime | None = None
    """When the desk learnt that it had."""

    def open_room(self, room_id: str | None, url: str | None) -> None:
        """A reply or a history may tell of a room whose end an event has already told."""
        if room_id in self.closed_rooms:
            return
        known = self.video if self.video and room_id in {self.video.room_id, None} else None
        self.video = known if known and known.url else Video(room_id or "", url or "")

    def close_room(self, room_id: str | None) -> None:
        if self.video and room_id in {self.video.room_id, None}:
            room_id, self.video = self.video.room_id, None
        if room_id:
            self.closed_rooms.add(room_id)
