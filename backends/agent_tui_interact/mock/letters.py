"""The message of an email, as it is written for an agent and by the recorder."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from agent_tui.domain.mail import Mailbox
from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.records import Interaction, Sender
from agent_tui_interact.mock.files import download_url, file_id
from agent_tui_interact.mock.formats import Document, write_date


@dataclass(frozen=True, slots=True)
class Letter:
    call_id: str
    mail: Mail
    sent_at: datetime
    is_inbound: bool = field(kw_only=True)


def letter_of(interaction: Interaction, call_id: str) -> Letter | None:
    """The message that began the call, which a new email has only once it is sent."""
    first = next(iter(interaction.messages), None)
    if first is None or first.mail is None:
        return None
    return Letter(call_id, first.mail, first.sent_at, is_inbound=first.sender is Sender.CUSTOMER)


def write_letter(letter: Letter, attachments: list[Document]) -> Document:
    mail = letter.mail
    return {
        "call_id": letter.call_id,
        "direction": "in" if letter.is_inbound else "out",
        "header": {
            "subject": mail.subject,
            "date": write_date(letter.sent_at),
            "from": _write_mailbox(mail.sender),
            "to": _write_mailboxes(mail.to),
            "cc": _write_mailboxes(mail.cc),
            "cco": _write_mailboxes(mail.bcc),
            "reply_to": _write_mailbox(mail.sender),
        },
        "body": {
            "content_type": "text/html" if mail.html else "text/plain",
            "charset": mail.charset,
            "transfer_encoding": "base64",
            "data": base64.b64encode((mail.html or mail.text).encode(mail.charset)).decode(),
        },
        "attachments": attachments or None,
    }


def write_attachment(file: File, origin: str) -> Document:
    return {
        "name": file.name,
        "size": len(file.content),
        "content_type": file.media_type,
        "charset": "",
        "transfer_encoding": "base64",
        "disposition": "attachment",
        "content_id": "",
        "download": download_url(origin, file_id(file)),
    }


def _write_mailbox(mailbox: Mailbox) -> Document:
    return {"name": mailbox.name, "address": mailbox.address}


def _write_mailboxes(mailboxes: Sequence[Mailbox]) -> list[Document] | None:
    return list(map(_write_mailbox, mailboxes)) or None
