"""Server-sent events, with the checks that httpx-sse leaves to its caller."""

import re
import time
from collections.abc import AsyncGenerator, AsyncIterator, Mapping
from contextlib import aclosing, asynccontextmanager
from dataclasses import dataclass

import httpx
from httpx_sse import EventSource

from agent_tui.domain.errors import ProtocolError, UnreachableError
from agent_tui.wire import limits
from agent_tui.wire.http import Http
from agent_tui.wire.limits import LimitError
from agent_tui.wire.operation import Request
from agent_tui.wire.traffic import Recognise, report_event

MEDIA_TYPE = "text/event-stream"

_HEADERS = {"Accept": MEDIA_TYPE, "Accept-Encoding": "identity", "Cache-Control": "no-store"}
_BLANK_LINE = re.compile(rb"\n[\r\n]|\r\r")
_COMMENTS = re.compile(rb"(?::[^\r\n]*+[\r\n]|[\r\n])++")


@dataclass(frozen=True, slots=True)
class ServerEvent:
    name: str
    data: str
    id: str = ""
    """The latest that the server has given, for the `Last-Event-ID` of the next connection."""

    @property
    def is_heartbeat(self) -> bool:
        return self.name == "message" and self.data.strip() in {"", "{}"}


class NotAStreamError(ProtocolError):
    """The server answered with something other than events. A vendor may read more into that."""

    def __init__(self, response: httpx.Response) -> None:
        super().__init__(
            f"{response.url.netloc.decode()} answered HTTP {response.status_code} with no event "
            "stream; check the URL and the choice of backend."
        )
        self.status, self.headers = response.status_code, response.headers


@asynccontextmanager
async def open_events(
    http: Http,
    request: Request,
    *,
    silence: float,
    headers: Mapping[str, str] | None = None,
    heartbeats: bool = False,
    recognise: Recognise | None = None,
) -> AsyncIterator[AsyncIterator[ServerEvent]]:
    """The events of one connection, without its heartbeats unless they are asked for.

    They never run out: a stream that ends, or says nothing for `silence` seconds, raises
    `UnreachableError`. Reconnecting is left to the caller, who has missed events by then.
    """
    async with http.stream(request, {**_HEADERS, **(headers or {})}, silence=silence) as response:
        media_type = response.headers.get("Content-Type", "").partition(";")[0]
        if not response.is_success or media_type.strip().lower() != MEDIA_TYPE:
            raise NotAStreamError(response)
        async with aclosing(_events(http, response, heartbeats, recognise)) as events:
            yield events


async def _events(
    http: Http, response: httpx.Response, heartbeats: bool, recognise: Recognise | None
) -> AsyncGenerator[ServerEvent, None]:
    # A stream is always UTF-8, and this codec also drops a leading byte-order mark.
    headers = {"Content-Type": f"{MEDIA_TYPE}; charset=utf-8-sig"}
    body = _bounded(response)
    checked = httpx.Response(response.status_code, headers=headers, content=body)
    with http.plain_errors():
        async with aclosing(EventSource(checked).aiter_sse()) as events:
            async for sent in events:
                event = ServerEvent(sent.event, sent.data, sent.id)
                if event.is_heartbeat:
                    report_event("sse", event.data, None, "heartbeat", is_routine=True)
                else:
                    report_event("sse", event.data, recognise, event.name)
                if heartbeats or not event.is_heartbeat:
                    yield event
    raise UnreachableError(f"{http.url.netloc.decode()} ended the event stream.")


async def _bounded(response: httpx.Response) -> AsyncIterator[bytes]:
    """The body, for as long as a blank line ends each event within the limits.

    A long line is passed on whole, since httpx-sse would copy it again for each piece.
    """
    server, held = response.url.netloc.decode(), bytearray()
    size, seconds, last_byte = 0, 0.0, b""
    asked = time.monotonic()
    async for chunk in response.aiter_bytes():
        if size:
            seconds += time.monotonic() - asked
        size += len(chunk)
        if size > limits.EVENT_BYTES:
            raise LimitError(f"{server} sent an event of more than {limits.EVENT_BYTES:,} bytes.")
        if seconds > limits.SECONDS:
            raise LimitError(f"{server} did not finish an event in {limits.SECONDS:g} s.")
        is_idle = size == len(chunk) and _COMMENTS.fullmatch(chunk)
        if is_idle or _BLANK_LINE.search(last_byte + chunk):
            size, seconds = 0, 0.0
        last_byte = chunk[-1:]
        held += chunk
        if b"\n" in chunk or b"\r" in chunk:
            yield bytes(held)
            held.clear()
        asked = time.monotonic()
