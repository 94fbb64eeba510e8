"""What happens in a chat, as its events and its history describe it."""

from typing import Self

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Many, Maybe, Reply


class TypingStatus(OpenEnum):
    START = "start"
    STOP = "stop"


class FileStatus(OpenEnum):
    REQUESTED = "requested"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    CANCELED = "canceled"
    AVAILABLE = "available"
    ACCESSED = "accessed"


class FileAnswer(OpenEnum):
    """The manual gives an agent no way to reject a file."""

    ACCEPT = "accept"


class VideoAction(OpenEnum):
    START = "start"
    ACCEPT = "accept"
    STOP = "stop"
    CANCELED = "canceled"
    ANCELED = "anceled"
    """The manual's spelling of the one before."""


class TimerState(OpenEnum):
    ON = "on"
    OFF = "off"


class Action(OpenEnum):
    MESSAGE_SENT = "message_sent"
    FILE_REQUESTED = "file_requested"
    FILE_ACCEPTED = "file_accepted"
    FILE_REJECTED = "file_rejected"
    FILE_CANCELED = "file_canceled"
    FILE_AVAILABLE = "file_available"
    FILE_ACCESSED = "file_accessed"
    VIDEO_START = "video_start"
    VIDEO_ORIGIN_REGISTRY = "video_origin_registry"
    VIDEO_DESTINY_REGISTRY = "video_destiny_registry"
    VIDEO_OFFER = "video_offer"
    VIDEO_ACCEPT = "video_accept"
    VIDEO_STOP = "video_stop"
    VIDEO_CANCELED = "video_canceled"

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """The manual also prints one in quotes, some after a dash, and the last as `canceled`."""
        if isinstance(value, str):
            bare = value.strip(' "-')
            value = cls.VIDEO_CANCELED if bare == "canceled" else bare
        return super()._missing_(value)


class VideoRoom(Model):
    room_id: str | None = None
    peer_id_from: str | None = None
    peer_id_to: str | None = None


class VideoReply(Reply, VideoRoom):
    call_id: str | None = None
    url: str | None = None
    """The page on which the agent sees the video."""


class HistoryEntry(VideoRoom):
    """A message, or one step of a file transfer or of a video session."""

    action: Maybe[Action] = None
    actor: str | None = None
    timestamp: str | None = None
    message: str | None = None
    """What was written, or why a video was cancelled."""
    message_id: Maybe[str] = None
    file_name: str | None = None
    file_index: Maybe[int] = None
    file_id: Maybe[str] = None
    download: str | None = None
    motive: str | None = None


class FormField(Model):
    """An answer that the customer gave before the chat began."""

    key: str
    value: str | None = None


class ChatHistory(Model):
    call_id: str
    agent: str | None = None
    agent_alias: str | None = None
    interlocutor: str | None = None
    form: Many[FormField] = ()
    history: Many[HistoryEntry] = ()


class ChatHistoryReply(Reply):
    calls: Many[ChatHistory] = ()
