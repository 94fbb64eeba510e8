"""Writing email."""

from email.utils import getaddresses
from html import escape
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.areas.digital import drafts
from agent_tui_genesys.mock.areas.digital.serving import Areas, missing, referenced
from agent_tui_genesys.mock.digital.announcements import Notification, announce
from agent_tui_genesys.mock.digital.media import Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.targets import queue_at, queue_named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.status import ApiError, Status

Addresses: TypeAlias = Annotated[
    list[str], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)
]
"""The tables have one text with commas in it, and the samples a list."""

areas = Areas()


class _Creation(Parameters):
    queue_uri: Text
    parent_id: str = ""
    user_data: UserData | None = None


class _Body(Parameters):
    body_as_plain_text: str = ""
    body: str = ""
    mime: Literal["text/html"] | None = None  # "Email Resource" rules text/plain out


class _Reply(_Body):
    queue_uri: Text | None = None
    queue_name: Text | None = None  # only in the sample of ReplyAll
    user_data: UserData | None = None
    subject_prefix: str = ""
    quote_original: bool = False
    reply_to_start_line: str = ""
    indent_character: str = ""


class _Email(_Body):
    sender: Text = Field(alias="from")
    to: Addresses
    cc: Addresses = Field(default_factory=list)
    bcc: Addresses = Field(default_factory=list)
    subject: str = ""


class _Saving(Parameters):
    email: _Email


class _Sending(_Saving):
    queue_name: Text


@areas.on_folder("Create", Media.EMAIL)
def create(exchange: Exchange, medium: Medium) -> None:
    asked = exchange.read(_Creation)
    queue = queue_at(exchange.site, medium.media, asked.queue_uri)
    with referenced(exchange):
        drafts.create(
            exchange, queue, draft=drafts.BLANK, data=asked.user_data, parent_id=asked.parent_id
        )


@areas.operation(Operation.REPLY, Media.EMAIL)
def reply(exchange: Exchange, leg: Leg) -> None:
    _reply(exchange, leg, to_all=False)


@areas.operation(Operation.REPLY_ALL)
def reply_all(exchange: Exchange, leg: Leg) -> None:
    _reply(exchange, leg, to_all=True)


@areas.operation(Operation.SAVE, Media.EMAIL)
def save(exchange: Exchange, leg: Leg) -> None:
    exchange.site.digital.case(leg.interaction).draft = _mail(exchange.read(_Saving).email)
    announce(exchange.site, leg, Notification.EMAIL_SAVED)


@areas.operation(Operation.SEND, Media.EMAIL)
def send(exchange: Exchange, leg: Leg) -> None:
    asked = exchange.read(_Sending)
    queue = queue_named(exchange.site, Media.EMAIL, asked.queue_name)
    mail = _mail(asked.email)
    if not mail.to:
        raise missing("email.to")
    for mailbox in (mail.sender, *mail.to, *mail.cc, *mail.bcc):
        if "@" not in mailbox.address:
            raise ApiError(Status.OUT_OF_RANGE, f"'{mailbox.address}' is not an email address.")
    drafts.send(exchange, leg, queue, mail)


def _reply(exchange: Exchange, leg: Leg, *, to_all: bool) -> None:
    asked, original = exchange.read(_Reply), leg.interaction.messages[0].mail or drafts.BLANK
    if asked.queue_uri:
        queue = queue_at(exchange.site, Media.EMAIL, asked.queue_uri)
    elif asked.queue_name:
        queue = queue_named(exchange.site, Media.EMAIL, asked.queue_name)
    else:
        raise missing("queueUri")
    text, html = asked.body_as_plain_text, asked.body
    if asked.quote_original:
        quoted = (asked.indent_character + line for line in original.text.splitlines())
        text = "\n".join(filter(None, [text, asked.reply_to_start_line, *quoted]))
        if original.html:
            start = escape(asked.reply_to_start_line)
            html += f"<p>{start}</p><blockquote>{original.html}</blockquote>"
    draft = Mail(
        sender=next(iter(original.to), drafts.BLANK.sender),
        to=(original.sender,),
        cc=original.cc if to_all else (),
        subject=asked.subject_prefix + original.subject,
        text=text,
        html=html,
    )
    drafts.reply_to(exchange, leg, queue, draft, asked.user_data)


def _mail(email: _Email) -> Mail:
    return Mail(
        sender=next(iter(_mailboxes([email.sender])), drafts.BLANK.sender),
        to=_mailboxes(email.to),
        cc=_mailboxes(email.cc),
        bcc=_mailboxes(email.bcc),
        subject=email.subject,
        text=email.body_as_plain_text,
        html=email.body,
    )


def _mailboxes(fields: list[str]) -> tuple[Mailbox, ...]:
    """What can't be read as an address is kept as it is, for a draft to lose nothing."""
    parsed = ((field, pair) for field in fields if field.strip() for pair in getaddresses([field]))
    return tuple(Mailbox(address or field, name) for field, (name, address) in parsed)
