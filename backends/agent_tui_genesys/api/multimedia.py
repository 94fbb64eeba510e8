"""How the server describes an interaction in any medium but voice, and the files in one."""

from pathlib import Path
from typing import Annotated, Generic, TypeVar

from pydantic import ConfigDict, Field, JsonValue

from agent_tui.wire.files import FileReply
from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api.message import (
    Command,
    Content,
    KeyValues,
    Listing,
    Located,
    Message,
    Reply,
)


class ItemState(OpenEnum):
    INVITED = "Invited"
    PROCESSING = "Processing"
    COMPOSING = "Composing"
    CHATTING = "Chatting"
    LEFT_CHAT = "LeftChat"
    IN_WORKBIN = "InWorkbin"
    SENT = "Sent"
    CANCELED = "Canceled"
    COMPLETED = "Completed"
    REVOKED = "Revoked"
    """A session that a supervisor was in is over."""
    INITIATING = "Initiating"
    """This and the next two are for instant messages."""
    ALERTING = "Alerting"
    TALKING = "Talking"


class Change(OpenEnum):
    STATUS = "StatusChange"
    PARTICIPANTS = "ParticipantsUpdated"
    PROPERTIES = "PropertiesUpdated"
    ATTACHED_DATA = "AttachedDataChanged"
    ATTACHMENT_ADDED = "AttachmentAdded"
    ATTACHMENT_REMOVED = "AttachmentRemoved"
    EMAIL_SAVED = "EmailSaved"
    FACEBOOK_SAVED = "FacebookSaved"
    TWEET_SAVED = "TweetSaved"
    TWITTER_SAVED = "TwitterSaved"
    ERROR = "Error"


class SubscriptionState(OpenEnum):
    SUBSCRIBED = "Subscribed"
    UNSUBSCRIBED = "Unsubscribed"
    FAILED = "RequestFailed"


class Document(Located):
    """A file in the contact server."""

    name: str = ""
    size: int | None = None
    mime: str = ""
    file_id: str = ""
    """Its id in a chat, once it has been sent there."""


class Item(Located):
    """One interaction. Each medium adds what is its own."""

    state: ItemState | None = None
    capabilities: tuple[str, ...] = ()
    user_data: KeyValues = Field(default_factory=dict)
    subject: str = ""
    comment: str = ""
    contact_id: str = ""
    parent_id: str = ""
    thread_id: str = ""
    assigned_to: str = ""
    received_date: str = ""
    interaction_queue: str = ""
    suggested_queue_uris: tuple[str, ...] = ()
    attachments: tuple[Document, ...] = ()
    relevant_response_template_groups: Annotated[
        tuple[JsonValue, ...],
        spelt("revelantResponseTemplateGroups", "relevantResponseTemplateGroups"),
    ] = ()


class Post(Item):
    """Something that is public, or the reply to it."""

    sender: Annotated[str, spelt("from")] = ""
    message: str = ""


class PostDraft(Message):
    message: str
    sender: Annotated[str | None, spelt("from")] = None
    """The name of one of the site's accounts."""


class Items(Reply):
    """The wire names the list for its medium."""

    items: tuple[Item, ...] = ()


L = TypeVar("L", bound=Items)


class GetItems(Listing[L], Generic[L]):
    """Gives those that the agent has, or is being offered."""


class Report(Content):
    """The wire names the item for its medium. An error may come without one."""

    notification_type: Change | None = None
    reference_id: int | None = None
    """That of the reply to the request which brought this about."""
    error_message: str = ""
    item: Item = Item()


class File(Reply, FileReply):
    mime: str = ""


class GetFile(Command[File]):
    """Gives the content of an attachment."""

    id: str
    attachment_id: str


class Stored(Reply):
    document_id: str = ""


class PostFile(Command[Stored]):
    """Uploads a file, as a multipart form, and links the document that is made of it."""

    model_config = ConfigDict(ser_json_bytes="base64")

    id: str
    file: Path | None = None
    """What to send, unless that is `attachment` or a stream given to `GenesysClient.upload`."""
    attachment: bytes | None = Field(default=None, repr=False)
    name: str | None = None
    """This and the next are by default those of `file`."""
    mime: str | None = None
