"""Working on an email: reading it, sending one, and listing those on hold."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Annotated, Literal, TypeAlias

from pydantic import AliasChoices, Field

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Interaction, Leg, Parking
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.command import ROOT, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.files import file_with
from agent_tui_interact.mock.formats import Document, present, write_date
from agent_tui_interact.mock.letters import letter_of, write_attachment, write_letter
from agent_tui_interact.mock.server import Server

HOLD_LIMIT = timedelta(days=7)
"""Announced, but not enforced: the manual does not say what happens when it runs out."""

routes = RouteTable[Handler]()

HeaderText: TypeAlias = Annotated[str, Field(pattern=r"^[^\r\n]*$")]


class _InEmail(Parameters):
    call_id: str

    def legs(self, server: Server) -> list[Leg]:
        """Those who may be asking, in the order of joining: the manual's query names no agent."""
        found = lookup.legs_in(server, self.call_id)
        people = {leg: leg.agent for leg in found if leg.agent and leg.is_person}
        legs = [leg for leg, agent in people.items() if lookup.is_controlled(server, agent)]
        if not legs and (agent := found[0].agent):
            lookup.require_control(server, agent)
        email = found[0].interaction
        require(email.media is Media.EMAIL, "The call is not an email.")
        accepted = [leg for leg in email.legs if leg in legs and leg.answered_at]
        require(accepted, "The email has not been accepted.")
        return accepted


class _Recipient(Parameters):
    name: HeaderText | None = None
    address: Annotated[str, Field(pattern=f"^{lookup.EMAIL_ADDRESS.pattern}$")]


class _Header(Parameters):
    subject: HeaderText
    to: Annotated[list[_Recipient], Field(min_length=1)]
    cc: list[_Recipient] | None = None
    cco: list[_Recipient] | None = None


class _Body(Parameters):
    content_type: Literal["text/plain", "text/html"]
    charset: str
    transfer_encoding: str
    data: str

    def decoded(self) -> str:
        """The data is in base64, whatever the message's own transfer encoding is to be."""
        try:
            return base64.b64decode(self.data, validate=True).decode(self.charset)
        except (ValueError, LookupError) as error:
            raise CommandError(ErrorType.INVALID_DATA, f"body: {error}") from None


class _Attachment(Parameters):
    # The JSON template has a colon inside the key.
    id: Annotated[str, Field(validation_alias=AliasChoices("id", "id:"))]
    disposition: Literal["inline", "attachment"]

    def file(self, server: Server) -> File:
        if file := file_with(server.floor, self.id):
            return file
        raise CommandError(ErrorType.NOT_FOUND, f"The file service has no file {self.id}.")


class _Letter(Parameters):
    header: _Header
    body: _Body
    attachments: list[_Attachment] | None = None


class _Whose(Parameters):
    agent: str


@routes.route("agent.get_email", "GET", f"{ROOT}/agent/get_email")
def get_email(server: Server, command: Command) -> Document:
    leg = command.query(_InEmail).legs(server)[-1]
    letter = letter_of(leg.interaction, server.book.line(leg).call.id)
    if letter is None:
        raise CommandError(ErrorType.NOT_FOUND, "The call has no message yet.")
    letter = replace(letter, is_inbound=not server.call_views.is_outbound(leg))
    attachments = [write_attachment(file, command.origin) for file in letter.mail.files]
    return {"email": write_letter(letter, attachments)}


@routes.route("agent.post_email", "POST", f"{ROOT}/agent/post_email")
def post_email(server: Server, command: Command) -> None:
    """The call goes on, since the manual does not say that sending ends it."""
    leg = command.query(_InEmail).legs(server)[0]
    letter = command.body(_Letter)
    text = letter.body.decoded()
    is_html = letter.body.content_type == "text/html"
    mail = Mail(
        sender=INBOX,
        to=_mailboxes(letter.header.to),
        cc=_mailboxes(letter.header.cc),
        bcc=_mailboxes(letter.header.cco),
        subject=letter.header.subject,
        text="" if is_html else text,
        html=text if is_html else "",
        charset=letter.body.charset,
        files=tuple(each.file(server) for each in letter.attachments or []),
    )
    server.centre.messaging.say(leg, text, mail=mail)


# The second path is the one that the manual prints.
@routes.route("agent.get_held_emails_list", "POST", f"{ROOT}/agent/get_held_emails_list")
@routes.route("agent.get_held_emails_list", "POST", f"{ROOT}/agent/get_held_emails_lis")
def get_held_emails_list(server: Server, command: Command) -> Document:
    agent = lookup.agent_named(server, command.query(_Whose).agent)
    return {
        "resource": "agent",
        "held_emails": [
            _write_held(server, email, email.parking)
            for email in server.floor.interactions.values()
            if email.parking and email.parking.by is agent
        ],
    }


def _mailboxes(recipients: Sequence[_Recipient] | None) -> tuple[Mailbox, ...]:
    return tuple(Mailbox(each.address, each.name or "") for each in recipients or [])


def _write_held(server: Server, email: Interaction, parking: Parking) -> Document:
    service = server.book.service_of(email)
    return present(
        {
            "service": service and service.name,
            "agent": parking.by.user,
            "interlocutor": email.customer and email.customer.address,
            "subject": email.subject,
            "call_id": server.book.call(email).id,
            "arrival_date": write_date(email.created_at),
            "hold_time": int((server.floor.clock.now() - parking.at).total_seconds()),
            "timeout": write_date(parking.at + HOLD_LIMIT),
        }
    )
