"""What is known of a chat beyond its calls: what was said, who is typing, files and video."""

import re
from dataclasses import dataclass, field
from datetime import datetime

from agent_tui_interact.desktop.transcript import Transcript

_NUMBER = re.compile(r"[0-9]{1,18}")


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
    last_numbers: dict[str, int] = field(default_factory=dict)
    """The highest `message_id` that is known in each call."""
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

    def count(self, call_id: str, message_id: str | None) -> int:
        """Note a message's id, and return how many were skipped: a call's ids are in sequence."""
        if not (message_id and _NUMBER.fullmatch(message_id)):
            return 0
        last, number = self.last_numbers.get(call_id, 0), int(message_id)
        self.last_numbers[call_id] = max(last, number)
        return max(number - last - 1, 0)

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
