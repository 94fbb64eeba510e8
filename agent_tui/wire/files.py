"""Files that go to and from a server a piece at a time, so that none has to fit in memory."""

import asyncio
import mimetypes
import os
import stat
from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterator, Mapping
from contextlib import AbstractAsyncContextManager, contextmanager, suppress
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO, Protocol, TypeAlias, runtime_checkable

from pydantic import ConfigDict, Field

from agent_tui.domain.errors import UsageError
from agent_tui.wire.model import Model
from agent_tui.wire.operation import Client, Operation, reply_model

ANY_TYPE = "application/octet-stream"
PIECE_BYTES = 64 * 1024

OnProgress: TypeAlias = Callable[[int, int | None], object]
"""Is told the bytes so far, and the whole size if that is known."""


class FileReply(Model):
    """A reply that is bare bytes. As JSON, they show in base64."""

    model_config = ConfigDict(ser_json_bytes="base64")

    content: bytes = Field(default=b"", repr=False)


class FileReference(Model):
    """A reply that leads to a file, which a `Downloading` client goes on to fetch."""


@dataclass(frozen=True, slots=True)
class Stream:
    """The content of a file, which can be read once."""

    pieces: AsyncIterable[bytes]
    media_type: str = ANY_TYPE
    size: int | None = None
    """None where only the end will tell."""


@runtime_checkable
class Downloading(Protocol):
    def download(self, operation: Operation[Any]) -> AbstractAsyncContextManager[Stream]:
        """Send an operation whose reply is a file, and give that as it comes."""


def stream_of(content: bytes, media_type: str = ANY_TYPE) -> Stream:
    async def pieces() -> AsyncIterator[bytes]:
        file = BytesIO(content)
        while piece := file.read(PIECE_BYTES):
            yield piece

    return Stream(pieces(), media_type, len(content))


@contextmanager
def reading(path: Path) -> Iterator[Stream]:
    """A file that can't be opened is named on entry, before anything is sent."""
    with _blaming(path, "read"):
        file = _at_home(path).open("rb")
    with file:
        status = os.fstat(file.fileno())
        size = status.st_size if stat.S_ISREG(status.st_mode) else None
        yield Stream(_pieces_of(file, path), mimetypes.guess_type(path)[0] or ANY_TYPE, size)


def require_readable(path: Path) -> None:
    """A pipe is not tried, since that would wait for its writer and then cut it off."""
    with _blaming(path, "read"):
        if not (found := _at_home(path)).is_fifo():
            found.open("rb").close()


async def save(
    client: Client, operation: Operation[Any], path: Path, on_progress: OnProgress | None = None
) -> int:
    """Write a reply to a new file, and return its size. No part of a file is left behind."""
    files = (FileReply, FileReference) if isinstance(client, Downloading) else FileReply
    if not issubclass(reply_model(type(operation)), files):
        raise UsageError(f"The reply to {type(operation).__name__} is not a file.")
    with _blaming(path, "written"):
        file = await asyncio.to_thread(path.open, "xb")
    try:
        if isinstance(client, Downloading):
            async with client.download(operation) as stream:
                await _write(stream, file, path, on_progress)
        else:
            reply = await client.call(operation)
            await _write(stream_of(reply.content), file, path, on_progress)
        with _blaming(path, "written"), file:
            return file.tell()
    except BaseException:
        _discard(file, path)
        raise


def multipart(
    field: str,
    name: str,
    stream: Stream,
    form: Mapping[str, str] | None = None,
    on_progress: Callable[[int], object] | None = None,
) -> Stream:
    """A form with one file. httpx takes none from an iterator, so it frames an empty one."""
    import httpx

    if not stream.media_type.isprintable():
        raise UsageError(f"{stream.media_type!r} is not a media type.")
    frame = httpx.Request("POST", "", data=form, files={field: (name, b"", stream.media_type)})
    head, dashes, rest = frame.read().rpartition(b"\r\n--")

    async def pieces() -> AsyncIterator[bytes]:
        yield head
        sent = 0
        async for piece in stream.pieces:
            sent += len(piece)
            if stream.size is not None and sent > stream.size:
                break
            yield piece
            if on_progress:
                on_progress(sent)  # httpx asks for more once it has sent the rest
        if stream.size not in {None, sent}:
            raise UsageError(f"{name} changed its size while it was being sent; send it again.")
        yield dashes + rest

    size = None if stream.size is None else len(frame.content) + stream.size
    return Stream(pieces(), frame.headers["Content-Type"], size)


def _at_home(path: Path) -> Path:
    try:
        return path.expanduser()
    except RuntimeError:
        raise UsageError(f"The file {path} is in a home folder that is unknown.") from None


async def _pieces_of(file: BinaryIO, path: Path) -> AsyncIterator[bytes]:
    while True:
        with _blaming(path, "read"):
            piece = await asyncio.to_thread(file.read, PIECE_BYTES)
        if not piece:
            return
        yield piece


async def _write(
    stream: Stream, file: BinaryIO, path: Path, on_progress: OnProgress | None
) -> None:
    written = 0
    async for piece in stream.pieces:
        with _blaming(path, "written"):
            written += await asyncio.to_thread(file.write, piece)
        if on_progress:
            on_progress(written, stream.size)


def _discard(file: BinaryIO, path: Path) -> None:
    with suppress(OSError):  # closing writes what is buffered, and the disk may be full
        file.close()
    path.unlink(missing_ok=True)


@contextmanager
def _blaming(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise UsageError(f"The file {path} can't be {verb}: {error.strerror}.") from None
    except ValueError as error:
        raise UsageError(f"The file {str(path)!r} can't be {verb}: {error}.") from None
