"""The parts of an email, as they are read and posted, and the list of those on hold."""

from typing import Annotated

from pydantic import Field

from agent_tui.wire.model import Model, OpenEnum, spelt
from agent_tui_interact.api.messages import Many, Maybe, Reply


class Address(Model):
    name: str | None = None
    address: str | None = None


class _Copies(Model):
    cc: Many[Address] | None = None
    bcc: Annotated[Many[Address] | None, spelt("cco")] = None


class PostedHeader(_Copies):
    """It has no sender: that is always the address of the call's service."""

    subject: str
    to: Many[Address]


class Header(_Copies):
    subject: str | None = None
    to: Many[Address] = ()
    date: str | None = None
    sender: Annotated[Maybe[Address], spelt("from")] = None
    reply_to: Maybe[Address] = None


class _Part(Model):
    content_type: str | None = None
    charset: str | None = None
    transfer_encoding: str | None = None


class Body(_Part):
    data: str | None = Field(default=None, repr=False)
    """In base64, whatever the transfer encoding."""


class Placement(OpenEnum):
    ATTACHMENT = "attachment"
    INLINE = "inline"


class AttachedFile(_Part):
    name: str | None = None
    size: Maybe[int] = None
    disposition: Maybe[Placement] = None
    content_id: str | None = None
    file_id: Maybe[str] = None
    """The manual shows it only in a recorded email."""
    download: str | None = None


class PostedFile(Model):
    id: Annotated[str, spelt("id", "id:")]
    """What the file service answered to the upload."""
    disposition: Placement = Placement.ATTACHMENT


class EmailDirection(OpenEnum):
    IN = "in"
    OUT = "out"


class EmailContent(Model):
    call_id: str | None = None
    direction: Maybe[EmailDirection] = None
    header: Maybe[Header] = None
    body: Maybe[Body] = None
    attachments: Many[AttachedFile] = ()


class EmailReply(Reply):
    email: Maybe[EmailContent] = None


class HeldEmail(Model):
    call_id: str
    """Not the one that it had before it was held."""
    service: str | None = None
    agent: str | None = None
    interlocutor: str | None = None
    subject: str | None = None
    arrival_date: str | None = None
    hold_time: str | None = None
    timeout: str | None = None
    """The date until which it can be held."""


class HeldEmailList(Reply):
    held_emails: Many[HeldEmail] = ()
