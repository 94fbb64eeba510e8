"""Turns a recording into a file."""

import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.files import Stream, stream_of
from agent_tui.wire.model import to_json
from agent_tui.wire.operation import Client
from agent_tui_interact.api.file import Download
from agent_tui_interact.api.file_service import FileService
from agent_tui_interact.api.recorder import GetRecord, GetRecordContent
from agent_tui_interact.api.recordings import RecordContent


async def recover(client: Client, record: GetRecord) -> GetRecordContent:
    """Have a recording made ready, and give the command that fetches it."""
    details = await client.call(record.model_copy(update={"recover": True}))
    if details.session_id is None:
        raise ProtocolError("Interact's recorder gave no session to fetch the recording in.")
    return GetRecordContent(session_id=details.session_id)


@asynccontextmanager
async def open_content(files: FileService, content: RecordContent) -> AsyncIterator[Stream]:
    """A call's audio as it comes. A chat or an email is in the reply itself, and goes as JSON."""
    if content.file_id is not None:
        async with files.stream(Download(file_id=content.file_id)) as stream:
            yield stream
    elif content.email or content.model_fields_set & {"form", "history"}:
        text = json.dumps(to_json(content), ensure_ascii=False, indent=2)
        yield stream_of(text.encode(errors="backslashreplace"), "application/json")
    else:
        raise ProtocolError("Interact's recorder gave no file, chat or email for the recording.")
