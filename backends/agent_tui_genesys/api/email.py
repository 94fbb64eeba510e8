"""Emails (Email API). A reply is an interaction of its own, whose `parentId` names the first."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from agent_tui.wire.model import spelt
from agent_tui_genesys.api import interactions, message
from agent_tui_genesys.api.interactions import OnInteraction, SaveLar
from agent_tui_genesys.api.message import Action, Event, KeyValues, Message, route
from agent_tui_genesys.api.multimedia import GetFile, GetItems, Item, Items, PostFile, Report


def _listed(value: object) -> object:
    """The manual's tables give one string with commas, and its samples a list."""
    return [value] if isinstance(value, str) and value else value or []


class Email(Item):
    sender: Annotated[str, spelt("from")] = ""
    to: Annotated[tuple[str, ...], BeforeValidator(_listed)] = ()
    cc: Annotated[tuple[str, ...], BeforeValidator(_listed)] = ()
    bcc: Annotated[tuple[str, ...], BeforeValidator(_listed)] = ()
    body: str = Field(default="", repr=False)
    """HTML, unless `mime` says otherwise."""
    body_as_plain_text: str = Field(default="", repr=False)
    mime: str = ""
    email_type: str = ""


class Draft(Message):
    sender: Annotated[str, spelt("from")]
    to: list[str]
    cc: list[str] | str | None = None
    bcc: list[str] | str | None = None
    subject: str | None = None
    body: str | None = None
    body_as_plain_text: str | None = None
    mime: str | None = None
    """Of `body`. The server does not take `text/plain`."""


class Emails(Items):
    items: Annotated[tuple[Email, ...], spelt("emails")] = ()


class EmailReport(Report):
    item: Annotated[Email, spelt("email")] = Email()


class EmailStateChangeMessage(Event[EmailReport]):
    """An email has changed, or a request about one has failed."""

    TOPIC = "/v2/me/emails"


class GetEmails(GetItems[Emails]):
    ROUTE = route("GET", "/me/emails?fields=*")


class _OnEmail(OnInteraction):
    ROUTE = route("POST", "/me/emails/{id}")


class Accept(interactions.Accept, interactions.WithLar, _OnEmail): ...


class Reject(interactions.Reject, _OnEmail): ...


class SetInFocus(interactions.SetInFocus, _OnEmail): ...


class AttachUserData(interactions.AttachUserData, _OnEmail): ...


class UpdateUserData(interactions.UpdateUserData, _OnEmail): ...


class DeleteUserData(interactions.DeleteUserData, _OnEmail): ...


class SetDisposition(interactions.SetDisposition, _OnEmail): ...


class AddComment(interactions.AddComment, _OnEmail): ...


class AddAttachment(interactions.AddAttachment, _OnEmail): ...


class RemoveAttachment(interactions.RemoveAttachment, _OnEmail): ...


class Cancel(interactions.Cancel, _OnEmail): ...


class Complete(interactions.CompleteByName, interactions.WithLar, _OnEmail): ...


class Transfer(_OnEmail):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("user_uri", "queue_name")

    user_uri: str | None = None
    queue_name: str | None = None


class Create(Action[message.Reply]):
    """Opens an empty outbound email."""

    ROUTE = route("POST", "/me/emails")

    queue_uri: str
    parent_id: str | None = None
    user_data: KeyValues | None = None


class _Answer(_OnEmail):
    ONE_OF = ("queue_uri", "queue_name")

    queue_uri: str | None = None
    queue_name: str | None = None
    """In one sample, in place of the `queueUri` of the tables."""
    body: str | None = None
    body_as_plain_text: str | None = None
    mime: str | None = None
    user_data: KeyValues | None = None
    subject_prefix: str | None = None
    reply_to_start_line: str | None = None
    quote_original: bool | None = None
    indent_character: str | None = None


class Reply(_Answer):
    """Opens an outbound email to the sender."""


class ReplyAll(_Answer):
    """Opens an outbound email to the sender, with a copy to all who had one."""


class Save(_OnEmail):
    """Keeps the draft of an outbound email."""

    email: Draft


class Send(_OnEmail):
    """Puts an outbound email into the queue that sends it."""

    queue_name: str
    email: Draft
    save_lar: SaveLar = None


class AddNewAttachment(PostFile):
    """Uploads a file for an outbound email. The manual shows this form only for chats."""

    ROUTE = route("POST", "/me/emails/{id}/attachments")


class AddNewAttachmentToInteraction(PostFile):
    """The same, by the path of the Attachments API of version 8.5.1."""

    ROUTE = route("POST", "/me/interactions/{id}/attachments")


class GetAttachment(GetFile):
    ROUTE = route("GET", "/emails/{id}/attachments/{attachmentId}")
