import asyncio
from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.domain.errors import ProtocolError, UnreachableError
from agent_tui.wire.http import Http
from agent_tui.wire.operation import Request
from agent_tui.wire.sse import NotAStreamError, ServerEvent, open_events

GREETING = b"event: greeting\ndata: hello\n\n"
HELLO = ServerEvent("greeting", "hello")


@asynccontextmanager
async def serving(*chunks, status=200, content_type="text/event-stream", then_hang=False):
    async def handle(request):
        response = web.StreamResponse(status=status, headers={"Content-Type": content_type})
        await response.prepare(request)
        for chunk in chunks:
            await response.write(chunk)
        if then_hang:
            await asyncio.Event().wait()
        return response

    async with RawTestServer(handle, host="127.0.0.1") as server:
        http = Http(str(server.make_url("")))
        try:
            yield http
        finally:
            await http.close()


@asynccontextmanager
async def events_of(*chunks, silence=15, **options):
    async with (
        serving(*chunks, **options) as http,
        open_events(http, Request("GET", "/events"), silence=silence) as events,
    ):
        yield events


async def test_events_arrive_in_order_with_their_lines_joined():
    async with events_of(GREETING, b"data: one\r\ndata: two\r\n\r\n") as events:
        assert await anext(events) == HELLO
        assert await anext(events) == ServerEvent("message", "one\ntwo")


async def test_an_id_holds_until_the_next():
    async with events_of(GREETING, b"id: 7\n" + GREETING, GREETING) as events:
        assert [(await anext(events)).id for _ in range(3)] == ["", "7", "7"]


async def test_an_error_status_is_not_read_as_events():
    with pytest.raises(NotAStreamError, match="HTTP 403") as raised:
        async with events_of(GREETING, status=403):
            pass
    assert raised.value.status == 403


async def test_a_wrong_content_type_is_not_an_error_worth_retrying():
    with pytest.raises(ProtocolError, match="no event stream"):
        async with events_of(b"<html>", content_type="text/html"):
            pass


async def test_the_end_of_the_stream_is_an_error_and_half_an_event_is_dropped():
    async with events_of(GREETING, b"event: greeting\ndata: hel") as events:
        assert await anext(events) == HELLO
        with pytest.raises(UnreachableError, match="ended the event stream"):
            await anext(events)


async def test_a_byte_order_mark_does_not_lose_the_first_event():
    async with events_of(b"\xef\xbb\xbf" + GREETING) as events:
        assert await anext(events) == HELLO


async def test_text_is_utf_8_whatever_the_header_says():
    content_type = "Text/Event-Stream; charset=iso-8859-1"
    async with events_of("data: João\n\n".encode(), content_type=content_type) as events:
        assert (await anext(events)).data == "João"


async def test_heartbeats_are_not_events():
    beats = (b"data: {}\n\n", b"data:\n\n", b": still here\n\n", b"id: 7\n\n", b"\n")
    async with events_of(*beats, GREETING) as events:
        assert await anext(events) == ServerEvent("greeting", "hello", id="7")


async def test_the_allowed_silence_replaces_the_usual_read_timeout():
    timeouts = []

    async def note(request):
        timeouts.append(request.extensions["timeout"]["read"])

    async with serving(GREETING) as http:
        http.client.event_hooks["request"].append(note)
        async with open_events(http, Request("GET", "/events"), silence=30):
            assert timeouts == [30]


async def test_a_silent_stream_counts_as_dead():
    with pytest.raises(UnreachableError, match="did not answer in time"):
        async with events_of(then_hang=True, silence=0.05) as events:
            await anext(events)
