"""Turns a recording into a file."""

import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import PurePosixPath
from urllib.parse import unquote

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.files import Stream, stream_of
from agent_tui.wire.model import to_json
from agent_tui.wire.operation import Client
from agent_tui_interact.api.file import Download
from agent_tui_interact.api.file_service import FileService
from agent_tui_interact.api.recorder import GetRecord, GetRecordContent
from agent_tui_interact.api.recordings import RecordContent, RecordDetails


async def recover(client: Client, record: GetRecord) -> GetRecordContent:
    """Have a recording made ready, and give the command that fetches it."""
    return content_of(await client.call(record.model_copy(update={"recover": True})))


def content_of(details: RecordDetails) -> GetRecordContent:
    """The command that fetches a recording which has been made ready."""
    if not details.session_id:
        raise ProtocolError("Interact's recorder gave no session to fetch the recording in.")
    return GetRecordContent(session_id=details.session_id)


def audio_of(content: RecordContent) -> Download:
    """Only the file's id is taken from its URL, so that no request goes to a host in a reply."""
    path = (content.download or "").partition("?")[0]
    if not (file_id := content.file_id or unquote(PurePosixPath(path).name)):
        raise ProtocolError("Interact's recorder gave no file, chat or email for the recording.")
    return Download(file_id=file_id)


@asynccontextmanager
async def open_content(files: FileService, content: RecordContent) -> AsyncIterator[Stream]:
    """A call's audio as it comes. A chat or an email is in the reply itself, and goes as JSON."""
    is_written = content.email or content.model_fields_set & {"form", "history"}
    if is_written and not content.file_id:
        text = json.dumps(to_json(content), ensure_ascii=False, indent=2)
        yield stream_of(text.encode(errors="backslashreplace"), "application/json")
    else:
        async with files.stream(audio_of(content)) as stream:
            yield stream
