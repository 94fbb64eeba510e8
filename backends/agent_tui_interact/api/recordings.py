"""What the recorder says of a recording, and what one holds."""

from enum import StrEnum
from typing import Annotated

from agent_tui.wire.files import FileReference
from agent_tui.wire.model import Model, spelt
from agent_tui_interact.api.chats import FormField, HistoryEntry
from agent_tui_interact.api.emails import EmailContent
from agent_tui_interact.api.messages import Many, Maybe, Reply
from agent_tui_interact.api.pages import Page
from agent_tui_interact.api.resources import MediaType


class CallDirection(StrEnum):
    INBOUND = "inbound"
    OUTBOUND = "outbound"
    ALL = "all"


class PlayerAction(StrEnum):
    START = "start"
    STOP = "stop"
    PAUSE = "pause"
    RESUME = "resume"
    FORWARD = "forward"
    """By ten seconds, as is the next."""
    REWIND = "rewind"
    SET_VOLUME = "set_volume"


class _Details(Model):
    """The manual gives no format for the times."""

    service: str | None = None
    media_type: Maybe[MediaType] = None
    call_begin: str | None = None
    record_begin: str | None = None
    record_end: str | None = None
    source: str | None = None
    destination: str | None = None


class Record(_Details):
    entity_id: str
    record_id: str


class RecordList(Page):
    records: Many[Record] = ()


class RecordReply(Reply):
    entity_id: str | None = None
    record_id: str | None = None


class _FiledRecord(RecordReply):
    server: str | None = None
    file: str | None = None
    """Its path on that server."""


class RecordStatus(_FiledRecord):
    record_status: str | None = None
    """The manual lists no values."""
    last_transition: str | None = None


class RecordDetails(_FiledRecord, _Details):
    associated_data: str | None = None
    session_id: Maybe[str] = None
    """For `GetRecordContent`. Only `recover` brings one."""


class RecordedEntry(HistoryEntry):
    video_index: Annotated[Maybe[int], spelt("video_index", "vídeo_index")] = None


class RecordContent(Reply, FileReference):
    """The file of a voice call, or the form and history of a chat, or an email."""

    file_id: Maybe[str] = None
    download: str | None = None
    """Never followed, since it may name any host. The file is fetched by its id."""
    form: Many[FormField] = ()
    history: Many[RecordedEntry] = ()
    email: Maybe[EmailContent] = None
