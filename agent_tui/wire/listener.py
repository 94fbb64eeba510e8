"""Takes HTTP requests, and answers each with a status alone.

It stands on h11, which httpx has loaded already. Importing aiohttp for this would take longer than
all of a sign-in's requests.
"""

import asyncio
import zlib
from collections.abc import Awaitable, Callable
from contextlib import suppress
from http import HTTPStatus
from typing import TypeAlias

import h11

from agent_tui.wire.bodies import GZIP_OR_ZLIB, is_packed
from agent_tui.wire.files import PIECE_BYTES

IDLE_SECONDS = 3630.0
"""Longer than a sender keeps a connection, as a request that crosses our hanging up is lost."""
LINGER_SECONDS = 10.0
"""To hang up on a sender who is still writing would reset the connection, and lose the answer."""
MOST_STRANGERS = 400
"""Connections that have brought nothing worth reading. The oldest makes way for one more, since
anyone who reaches the port could otherwise use up the files that the process may open."""


class TooLargeError(Exception):
    """A body is longer than its reader allows."""


class CutOffError(Exception):
    """A body broke off, or can't be unpacked."""


class _Peer:
    """One connection."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self.http = h11.Connection(h11.SERVER)
        self.is_stranger = True
        self._reader, self._writer = reader, writer

    async def receive(self) -> object:
        while (event := self.http.next_event()) is h11.NEED_DATA:
            self.http.receive_data(await self._reader.read(PIECE_BYTES))
        return event

    async def send(self, *events: h11.Event) -> None:
        self._writer.write(b"".join(self.http.send(event) or b"" for event in events))
        await self._writer.drain()

    async def answer(self, status: HTTPStatus) -> None:
        headers = [("Content-Length", "0")]
        if status is HTTPStatus.METHOD_NOT_ALLOWED:
            headers.append(("Allow", "POST"))
        if self.http.their_state in {h11.SEND_BODY, h11.ERROR}:
            headers.append(("Connection", "close"))
        head = h11.Response(status_code=status, reason=status.phrase, headers=headers)
        await self.send(head, h11.EndOfMessage())

    async def linger(self) -> None:
        self._writer.write_eof()
        async with asyncio.timeout(LINGER_SECONDS):
            while await self._reader.read(PIECE_BYTES):
                pass


class Incoming:
    """A request, whose body is taken in only if it is read."""

    def __init__(self, head: h11.Request, peer: _Peer) -> None:
        self.method, self.target = head.method.decode(), head.target.decode()
        packing = dict(head.headers).get(b"content-encoding", b"")
        self._is_packed = is_packed(packing.decode(errors="replace"))
        self._peer = peer

    async def read(self, most_bytes: int) -> bytes:
        """The body, unpacked."""
        self._peer.is_stranger = False
        body = bytearray()
        inflater = zlib.decompressobj(GZIP_OR_ZLIB) if self._is_packed else None
        try:
            if self._peer.http.they_are_waiting_for_100_continue:
                await self._peer.send(h11.InformationalResponse(status_code=100, headers=[]))
            while isinstance(piece := await self._peer.receive(), h11.Data):
                room = most_bytes - len(body)
                body += inflater.decompress(piece.data, room + 1) if inflater else piece.data
                if len(body) > most_bytes:
                    raise TooLargeError
                if inflater and inflater.unused_data:  # which it would hold without limit
                    raise CutOffError
        except (OSError, h11.RemoteProtocolError, zlib.error):
            raise CutOffError from None
        if inflater and not inflater.eof:
            raise CutOffError
        return bytes(body)


Handle: TypeAlias = Callable[[Incoming], Awaitable[HTTPStatus]]


class Listener:
    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._server: asyncio.Server | None = None
        self._serving: dict[asyncio.Task[None], _Peer] = {}

    @property
    def is_open(self) -> bool:
        return self._server is not None

    async def open(self, host: str, port: int) -> int:
        """Returns the port, which the system chooses in place of 0."""
        self._server = await asyncio.start_server(self._accept, host, port, start_serving=False)
        await self._server.start_serving()
        return int(self._server.sockets[0].getsockname()[1])

    async def close(self) -> None:
        if server := self._server:
            self._server = None
            server.close()
        for task in self._serving:
            task.cancel()
        await asyncio.gather(*self._serving, return_exceptions=True)

    def _accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if not self.is_open:
            writer.close()
            return
        peer = _Peer(reader, writer)
        task = asyncio.create_task(self._serve(peer), name="listener")
        self._serving[task] = peer
        task.add_done_callback(self._serving.pop)
        task.add_done_callback(lambda _task: writer.transport.abort())
        strangers = [each for each, other in self._serving.items() if other.is_stranger]
        for oldest in strangers[:-MOST_STRANGERS]:
            oldest.cancel()

    async def _serve(self, peer: _Peer) -> None:
        with suppress(OSError):  # a timeout is one too
            while await self._take_one(peer):
                peer.http.start_next_cycle()
            await peer.linger()

    async def _take_one(self, peer: _Peer) -> bool:
        """Whether the connection can carry another request."""
        try:
            async with asyncio.timeout(IDLE_SECONDS):
                head = await peer.receive()
        except h11.RemoteProtocolError as error:
            await peer.answer(HTTPStatus(error.error_status_hint))
            return False
        if isinstance(head, h11.Request):
            await peer.answer(await self._handle(Incoming(head, peer)))
        return peer.http.our_state is peer.http.their_state is h11.DONE
