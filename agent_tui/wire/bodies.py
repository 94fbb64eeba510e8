"""Reads the body of a reply a piece at a time, so that none can fill the memory or never end."""

import asyncio
import zlib
from collections.abc import AsyncIterable, AsyncIterator
from contextlib import aclosing
from typing import Any

import httpx

from agent_tui.domain.errors import UnansweredError
from agent_tui.wire import limits
from agent_tui.wire.exchanges import Exchange
from agent_tui.wire.files import PIECE_BYTES

GZIP_OR_ZLIB = 32 + zlib.MAX_WBITS


def is_packed(content_encoding: str) -> bool:
    return content_encoding.strip().lower() in {"gzip", "x-gzip", "deflate"}


class BoundedClient(httpx.AsyncClient):
    """A reply that it gives up on is an `UnansweredError`, as the request may have had effect."""

    async def send(
        self, request: httpx.Request, *, stream: bool = False, **options: Any
    ) -> httpx.Response:
        """With `stream`, the body of a success is the caller's to bound."""
        exchange = Exchange(request)
        try:
            response = await self._send(request, stream, options)
        except BaseException as error:
            exchange.failed(error)
            raise
        exchange.answered(response, is_read=not stream)
        return response

    async def _send(
        self, request: httpx.Request, stream: bool, options: dict[str, Any]
    ) -> httpx.Response:
        if request.headers.get("Accept-Encoding") != "identity":
            request.headers["Accept-Encoding"] = "gzip"
        is_upload = not isinstance(request.stream, httpx.ByteStream)  # which takes what it takes
        try:
            async with asyncio.timeout(None if is_upload else limits.SECONDS) as patience:
                response = await super().send(request, stream=True, **options)
                if is_upload:
                    patience.reschedule(asyncio.get_running_loop().time() + limits.SECONDS)
                is_whole = not (stream and response.is_success)
                response.stream = _Body(response, is_bounded=is_whole)
                if not stream:
                    async with aclosing(response):
                        await response.aread()
                return response
        except TimeoutError:
            raise UnansweredError(
                f"{request.url.netloc.decode()} did not finish its reply in {limits.SECONDS:g} s."
            ) from None


class _Body(httpx.AsyncByteStream):
    """httpx would unpack all of one read at once, which can grow a thousandfold in each layer."""

    def __init__(self, response: httpx.Response, *, is_bounded: bool) -> None:
        assert isinstance(response.stream, httpx.AsyncByteStream)
        self._source, self._is_bounded = response.stream, is_bounded
        self._server = response.url.netloc.decode()
        self._is_packed = is_packed(response.headers.pop("Content-Encoding", ""))
        if self._is_packed:
            response.headers.pop("Content-Length", None)

    async def __aiter__(self) -> AsyncIterator[bytes]:
        size = 0
        async for piece in self._unpacked(self._source) if self._is_packed else self._source:
            size += len(piece)
            if self._is_bounded and size > limits.REPLY_BYTES:
                raise UnansweredError(
                    f"{self._server} sent a reply of more than {limits.REPLY_BYTES:,} bytes."
                )
            yield piece

    async def aclose(self) -> None:
        await self._source.aclose()

    async def _unpacked(self, packed: AsyncIterable[bytes]) -> AsyncIterator[bytes]:
        inflater = zlib.decompressobj(GZIP_OR_ZLIB)
        try:
            async for chunk in packed:
                while not inflater.eof and (piece := inflater.decompress(chunk, PIECE_BYTES)):
                    yield piece
                    chunk = inflater.unconsumed_tail
        except zlib.error:
            raise UnansweredError(f"{self._server} sent a reply that can't be unpacked.") from None
