"""What a recording holds, as one file: a call's audio, a chat's text, or a whole email."""

from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import asynccontextmanager
from datetime import datetime
from email.mime.application import MIMEApplication
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText
from email.utils import format_datetime, formataddr
from pathlib import PurePosixPath

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.recordings import RecordingFile, RecordingRow
from agent_tui.domain.text import many_lines, one_line
from agent_tui.wire.files import stream_of
from agent_tui_interact.api.chats import Action, HistoryEntry
from agent_tui_interact.api.emails import EmailContent
from agent_tui_interact.api.file import Download
from agent_tui_interact.api.file_service import FileService
from agent_tui_interact.api.record_files import audio_of
from agent_tui_interact.api.recordings import RecordContent, RecordDetails
from agent_tui_interact.desktop.letters import read_email
from agent_tui_interact.desktop.times import read_time

_AUDIO_SUFFIXES = (".wav", ".mp3", ".ogg", ".opus", ".gsm", ".flac", ".m4a", ".wma")
"""The first stands in for any other, so that a server can't have a program saved."""


@asynccontextmanager
async def of_call(
    content: RecordContent, details: RecordDetails, files: FileService
) -> AsyncIterator[RecordingFile]:
    suffix = PurePosixPath(details.file or "").suffix.lower()
    async with files.stream(audio_of(content)) as stream:
        known = suffix if suffix in _AUDIO_SUFFIXES else _AUDIO_SUFFIXES[0]
        yield RecordingFile(known, stream.pieces, stream.size)


def of_chat(content: RecordContent, recording: RecordingRow) -> RecordingFile:
    lines = (
        one_line(f"Chat of {recording.agent} with {recording.customer}"),
        *(one_line(f"{each.key}: {each.value or ''}") for each in content.form),
        "",
        *(line for entry in content.history for line in _lines_of(entry)),
    )
    return _whole(".txt", "".join(f"{line}\n" for line in lines).encode())


async def of_email(
    content: EmailContent, recording: RecordingRow, files: FileService
) -> RecordingFile:
    """Not an `EmailMessage`, which parses each header: it fails on odd ones, or splits them."""
    email, message = read_email(content, recording.customer), MIMEMultipart()
    sent_at = email.sent_at or recording.started_at
    headers = {
        "From": _addressed([email.sender]),
        "To": _addressed(email.to),
        "Cc": _addressed(email.cc),
        "Subject": one_line(email.subject),
        "Date": format_datetime(sent_at) if sent_at else "",
    }
    for name, value in headers.items():
        if value:
            message[name] = value
    body = email.body.encode(errors="replace").decode()
    message.attach(MIMEText(body, "html" if email.is_html else "plain", "utf-8"))
    for attachment in email.attachments:
        part = MIMEApplication((await files.download(Download(file_id=attachment.id))).content)
        part.add_header("Content-Disposition", "attachment", filename=one_line(attachment.name))
        message.attach(part)
    return _whole(".eml", message.as_bytes())


def _addressed(mailboxes: Iterable[Mailbox]) -> str:
    """A header has no way to encode an address that is not ASCII, so that is escaped."""
    return ", ".join(
        formataddr((one_line(each.name), each.address.encode("unicode_escape").decode()))
        for each in mailboxes
    )


def _lines_of(entry: HistoryEntry) -> Iterator[str]:
    """Further lines of a message are indented, so that none can pass for another's."""
    said = entry.message or ""
    if entry.action not in {Action.MESSAGE_SENT, None}:
        deed = str(entry.action).replace("_", " ")
        said = f"({': '.join(filter(None, (deed, entry.file_name, said)))})"
    first, *rest = many_lines(said).split("\n")
    yield f"{_stamp(read_time(entry.timestamp))}{one_line(entry.actor or '')}: {first}"
    yield from (f"    {line}" for line in rest)


def _stamp(moment: datetime | None) -> str:
    return f"[{moment.astimezone():%Y-%m-%d %H:%M:%S}] " if moment else ""


def _whole(suffix: str, content: bytes) -> RecordingFile:
    return RecordingFile(suffix, stream_of(content).pieces, len(content))
