"""Each limit, made small, against a server that breaks it."""

import asyncio
import gzip
import json
import tracemalloc
from contextlib import asynccontextmanager, suppress

import pytest

from agent_tui.domain.errors import ProtocolError, UnansweredError
from agent_tui.wire import limits
from agent_tui.wire.documents import load_json, load_tree
from agent_tui.wire.files import stream_of
from agent_tui.wire.http import read_json
from agent_tui.wire.limits import EventsLostError, LimitError
from agent_tui.wire.operation import Request
from agent_tui.wire.sse import open_events
from agent_tui.wire.webhook import Webhook
from tests.wire.test_http import PING, answering, client_of, served_by
from tests.wire.test_sse import events_of

SIZE = 100_000
GZIP = {"Content-Encoding": "gzip"}
OK = b"HTTP/1.1 200 OK\r\n"
EVENTS = OK + b"Content-Type: text/event-stream\r\n\r\n"
BOMB = gzip.compress(b" " * 100 * SIZE)


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    for name in ("REPLY_BYTES", "EVENT_BYTES", "QUEUED_BYTES"):
        monkeypatch.setattr(limits, name, SIZE)


@pytest.fixture
def little_time(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", 0.05)


@asynccontextmanager
async def endless(start, piece, *, every=0):
    """A client of a server that never stops writing."""

    async def talk(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        writer.write(start)
        with suppress(ConnectionError, asyncio.CancelledError):
            while True:
                writer.write(piece)
                await writer.drain()
                await asyncio.sleep(every)
        writer.close()

    async with (
        await asyncio.start_server(talk, "127.0.0.1") as server,
        client_of(f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}") as http,
    ):
        yield http


@pytest.fixture
async def webhook():
    webhook = Webhook()
    await webhook.open()
    yield webhook
    await webhook.close()


async def post(webhook, body, headers=None):
    async with client_of(webhook.base_url) as http:
        return (await http.client.post(webhook.url, content=body, headers=headers)).status_code


@pytest.mark.parametrize(("pack", "headers"), [(bytes, {}), (gzip.compress, GZIP)])
async def test_a_reply_as_large_as_the_limit_is_read(pack, headers):
    async with served_by(answering(body=pack(b"7".rjust(SIZE)), headers=headers)) as http:
        assert read_json(await http.send(PING)) == 7


@pytest.mark.parametrize(
    "ask",
    [
        lambda http: http.send(PING),
        lambda http: http.send_form(PING, {}),
        lambda http: http.send_bytes(PING, b"", {}),
        lambda http: http.post(Request("POST", "/"), stream_of(b"file"), {}),
    ],
    ids=["send", "form", "bytes", "upload"],
)
async def test_an_endless_reply_is_cut_off(ask):
    async with endless(OK + b"\r\n", b" " * 10_000) as http:
        with pytest.raises(UnansweredError, match="a reply of more than 100,000 bytes"):
            await ask(http)


async def test_an_endless_refusal_of_a_download_is_cut_off():
    async with endless(b"HTTP/1.1 404 Not Found\r\n\r\n", b" " * 10_000) as http:
        with pytest.raises(UnansweredError, match="a reply of more than"):
            await http.download(PING)


async def test_a_packed_reply_is_refused_without_being_unpacked_whole():
    async with served_by(answering(body=BOMB, headers=GZIP)) as http:
        tracemalloc.start()
        try:
            with pytest.raises(UnansweredError, match="a reply of more than"):
                await http.send(PING)
            _, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert peak < 30 * SIZE


async def test_a_reply_that_is_packed_twice_is_not_unpacked():
    twice = answering(body=gzip.compress(BOMB), headers={"Content-Encoding": "gzip, gzip"})
    async with served_by(twice) as http:
        with pytest.raises(ProtocolError, match="other than JSON"):
            read_json(await http.send(PING))


@pytest.mark.parametrize("start", [OK + b"Slow: ", OK + b"\r\n"], ids=["head", "body"])
async def test_a_trickling_reply_is_given_up(start, little_time):
    async with endless(start, b"x", every=0.005) as http:
        with pytest.raises(UnansweredError, match="did not finish its reply"):
            await http.send(PING)


@pytest.mark.parametrize(
    ("load", "opening", "closing"),
    [(load_json, "[", "]"), (load_json, '{"a":[', "]}"), (load_tree, "<a>", "</a>")],
)
def test_nesting_is_read_up_to_the_limit_and_no_further(load, opening, closing):
    most = limits.DEPTH // (opening.count("{") + 1)
    assert len(load(opening * most + closing * most)) == 1
    for text in (opening * (most + 1) + closing * (most + 1), opening * 100_000):
        with pytest.raises(LimitError, match="nested more than 64 deep"):
            load(text)


@pytest.mark.parametrize("piece", [b"x" * 10_000, b"data: x\r\n" * 1000], ids=["line", "event"])
async def test_an_endless_event_is_cut_off(piece):
    async with endless(EVENTS, piece) as http, open_events(http, PING, silence=15) as events:
        with pytest.raises(LimitError, match="an event of more than 100,000 bytes"):
            await anext(events)


async def test_a_trickling_event_is_given_up(little_time):
    async with (
        endless(EVENTS, b"data: x\n", every=0.005) as http,
        open_events(http, PING, silence=15) as events,
    ):
        with pytest.raises(LimitError, match="did not finish an event"):
            await anext(events)


async def test_the_limit_is_on_one_event_and_not_on_the_stream():
    async with events_of(*[b"data: " + b"x" * (SIZE // 2) + b"\n\n"] * 9) as events:
        assert [len((await anext(events)).data) for _ in range(9)] == [SIZE // 2] * 9


@pytest.mark.parametrize(
    ("body", "headers", "status", "cause"),
    [
        (b" " * (SIZE + 1), {}, 413, "more than 100,000 bytes"),
        (BOMB, GZIP, 413, "more than 100,000 bytes"),
        (b"[" * 1000, {}, 400, "nested more than 64 deep"),
    ],
    ids=["large", "packed", "deep"],
)
async def test_a_post_past_a_limit_is_one_loss(webhook, body, headers, status, cause):
    assert await post(webhook, body, headers) == status
    with pytest.raises(EventsLostError, match=cause):
        await webhook.receive()
    await post(webhook, b"7")
    assert await webhook.receive() == 7


async def test_a_post_that_never_ends_is_a_loss(webhook, little_time):
    async def unfinished():
        yield b"["
        await webhook.wait()

    assert await post(webhook, unfinished()) == 408
    with pytest.raises(EventsLostError, match="did not finish an event"):
        await webhook.receive()


async def test_a_few_large_posts_fill_the_queue_only_while_they_wait(webhook):
    body = json.dumps("x" * (SIZE * 2 // 3))
    assert await post(webhook, body) == 200
    await webhook.receive()
    assert [await post(webhook, body) for _ in range(2)] == [200, 503]
    with pytest.raises(EventsLostError, match="faster than"):
        await webhook.receive()
    assert await post(webhook, body) == 200
