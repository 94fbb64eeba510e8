"""Sends files to the file service, and fetches them."""

import asyncio
import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import httpx

from agent_tui.domain.errors import ProtocolError, RefusedError, UsageError
from agent_tui.domain.message import Upload
from agent_tui.wire.files import ANY_TYPE, Stream
from agent_tui.wire.http import DOWNLOAD_SILENCE, Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import build_request
from agent_tui_interact.api.file import Download, Downloaded, StoredFiles, UploadChat, UploadEmail


class FileService:
    def __init__(self, http: Http) -> None:
        self._http = http

    async def call(
        self, operation: Download | UploadChat | UploadEmail
    ) -> Downloaded | StoredFiles:
        if isinstance(operation, Download):
            return await self.download(operation)
        return await self._store(operation, await asyncio.to_thread(_read, operation.file))

    async def upload(self, operation: UploadChat | UploadEmail, upload: Upload) -> str:
        """Returns the id under which the file is kept."""
        stored = await self._store(operation, upload)
        if not stored.files:
            raise ProtocolError("Interact's file service took the file without giving its id.")
        return stored.files[0].uuid

    async def download(self, operation: Download) -> Downloaded:
        response = await self._http.download(build_request(operation))
        self._check(response, "give")
        return Downloaded(content_type=response.headers["Content-Type"], content=response.content)

    @asynccontextmanager
    async def stream(self, operation: Download) -> AsyncIterator[Stream]:
        """Like `download`, for a file of any size, which is read as it comes."""
        as_it_is = {"Accept-Encoding": "identity"}  # so that the length is the file's own
        request = build_request(operation)
        async with self._http.stream(request, as_it_is, silence=DOWNLOAD_SILENCE) as response:
            self._check(response, "give")
            length = response.headers.get("Content-Length", "")
            is_known = length.isdecimal() and "Content-Encoding" not in response.headers
            media_type = response.headers.get("Content-Type", ANY_TYPE)
            yield Stream(response.aiter_bytes(), media_type, int(length) if is_known else None)

    async def _store(self, operation: UploadChat | UploadEmail, upload: Upload) -> StoredFiles:
        request = build_request(operation)
        form = {key: str(value) for key, value in (request.body or {}).items() if key != "file"}
        response = await self._http.upload(request, "file", upload, form)
        self._check(response, "take")
        return parse(StoredFiles, read_json(response))

    def _check(self, response: httpx.Response, verb: str) -> None:
        """The status is all that the service says of an error."""
        if response.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE:
            raise RefusedError("The file is larger than Interact's file service allows.")
        if not response.is_success:
            is_lost = response.status_code == httpx.codes.NOT_FOUND
            mend = "; if that is not where it runs, set file_url" if is_lost else ""
            raise RefusedError(
                f"The file service at {self._http.url.netloc.decode()} would not {verb} the file "
                f"(HTTP {response.status_code}){mend}."
            )


def _read(path: Path | None) -> Upload:
    if path is None:
        raise UsageError("Give the path of the file to send, as the parameter file.")
    try:
        content = path.expanduser().read_bytes()
    except OSError as error:
        raise UsageError(f"The file {path} can't be read: {error.strerror}.") from None
    media_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
    return Upload(name=path.name, media_type=media_type, content=content)
