"""The file service, which keeps the files of chats and emails. It is not part of the CTI server."""

from pathlib import Path
from typing import Annotated

from agent_tui.wire.files import FileReply
from agent_tui.wire.model import Model, spelt
from agent_tui.wire.operation import Operation, Route
from agent_tui_interact.api.messages import Many


class StoredFile(Model):
    name: str | None = None
    uuid: Annotated[str, spelt("uuid", "UUID")]


class StoredFiles(Model):
    files: Many[StoredFile] = ()


class _Upload(Operation[StoredFiles]):
    file: Path | None = None
    """What `call` sends. `FileService.upload` is given the content instead."""


class UploadChat(_Upload):
    """Stores a file that the other side of a chat has accepted, as a multipart form."""

    ROUTE = Route("POST", "/file/v2")

    session_id: str
    request_id: str
    """The chat's `call_id`."""


class UploadEmail(_Upload):
    """Stores a file that is to be attached to an email, as a multipart form."""

    ROUTE = Route("POST", "/file/v1")


class Downloaded(FileReply):
    content_type: str


class Download(Operation[Downloaded]):
    """Fetches a file of a chat, or an attachment."""

    ROUTE = Route("GET", "/file/v1/{file_id}")

    file_id: str
