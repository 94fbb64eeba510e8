"""The signalling of video in a chat. No picture is carried."""

from dataclasses import dataclass
from uuid import uuid4

from agent_tui.simulator import changes
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg
from agent_tui.simulator.refusal import require
from agent_tui_interact.mock.call_views import chat_name, far_party
from agent_tui_interact.mock.chats import Chats, agents_in
from agent_tui_interact.mock.event_names import Event
from agent_tui_interact.mock.formats import Document

_CANCELLATION: Document = {"motive": "hangup", "message": "It ended before it was accepted."}


@dataclass(eq=False, slots=True)
class _Video:
    ids: Document
    url: str
    accepted: bool = False


class Videos:
    def __init__(self, floor: Floor, chats: Chats) -> None:
        self._floor = floor
        self._chats = chats
        self._videos: dict[Interaction, _Video] = {}

    def __len__(self) -> int:
        return len(self._videos)

    def follow(self, change: changes.Change) -> None:
        if isinstance(change, changes.Left) and change.leg.interaction in self._videos:
            self.stop(change.leg)

    def start(self, leg: Leg, origin: str) -> Document:
        """Gives the room, its two connections and the agent's URL."""
        require(leg.interaction.customer, "Video is for a chat with a customer.")
        require(leg.interaction not in self._videos, "The chat already has video.")
        ids: Document = {name: str(uuid4()) for name in ("room_id", "peer_id_from", "peer_id_to")}
        url = f"{origin}/video/{ids['room_id']}?peer_id={ids['peer_id_from']}"
        video = self._videos[leg.interaction] = _Video(ids, url)
        self._act(video, leg, "start")
        for step in ("video_origin_registry", "video_offer"):
            self._chats.record(leg, step, ids)
        self._floor.while_unchanged(
            leg, ANSWER_SECONDS, lambda: self._accept(video, far_party(leg))
        )
        return ids | {"url": url}

    def stop(self, leg: Leg) -> None:
        require(leg.interaction in self._videos, "The chat has no video.")
        video = self._videos.pop(leg.interaction)
        if video.accepted:
            self._act(video, leg, "stop")
        else:
            self._act(video, leg, "canceled", _CANCELLATION)

    def _accept(self, video: _Video, customer: Leg) -> None:
        if self._videos.get(customer.interaction) is video:
            video.accepted = True
            self._chats.record(customer, "video_destiny_registry", video.ids)
            self._act(video, customer, "accept")

    def _act(self, video: _Video, actor: Leg, action: str, why: Document | None = None) -> None:
        about = video.ids | (why or {})
        self._chats.record(actor, f"video_{action}", about)
        fields = about | {"action": action, "actor": chat_name(actor), "url": video.url}
        for leg in agents_in(actor.interaction):
            self._chats.tell(
                leg, Event.VIDEO_ACTION, {"call_id": self._chats.call_id(leg)} | fields
            )
