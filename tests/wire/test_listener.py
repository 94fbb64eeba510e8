import asyncio
import gzip
import zlib
from http import HTTPStatus

import pytest

from agent_tui.wire import listener
from agent_tui.wire.listener import CutOffError, Listener, TooLargeError

MOST_BYTES = 100
PACKED = gzip.compress(b"news")


class Sender:
    """One raw connection to a listener that reads what is posted to `/`, and nothing else."""

    def __init__(self):
        self.bodies = []
        self.listener = Listener(self._handle)

    async def connect(self):
        port = await self.listener.open("127.0.0.1", 0)
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", port)

    async def status_of(self, message=b""):
        self.writer.write(message)
        await self.writer.drain()
        return int((await self.reader.readuntil(b"\r\n\r\n")).split()[1])

    async def is_hung_up_on(self):
        return await self.reader.read() == b""

    async def _handle(self, request):
        if request.target != "/":
            return HTTPStatus.NOT_FOUND
        try:
            self.bodies.append(await request.read(MOST_BYTES))
        except TooLargeError:
            return HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        except CutOffError:
            return HTTPStatus.BAD_REQUEST
        return HTTPStatus.OK


@pytest.fixture
async def sender():
    sender = Sender()
    await sender.connect()
    yield sender
    sender.writer.close()
    await sender.listener.close()


def head(*headers, target="/", version="1.1"):
    return "\r\n".join([f"POST {target} HTTP/{version}", "Host: desk", *headers, "", ""]).encode()


def post(body, *headers, **line):
    return head(f"Content-Length: {len(body)}", *headers, **line) + body


async def test_one_connection_carries_many_requests_even_if_sent_at_once(sender):
    assert await sender.status_of(post(b"1") + post(b"2")) == 200
    assert [await sender.status_of(), await sender.status_of(post(b"3"))] == [200, 200]
    assert sender.bodies == [b"1", b"2", b"3"]


@pytest.mark.parametrize(
    "message",
    [
        head("Transfer-Encoding: chunked") + b"1\r\nn\r\n3\r\news\r\n0\r\n\r\n",
        post(PACKED, "Content-Encoding: GZIP"),
        post(zlib.compress(b"news"), "Content-Encoding: deflate"),
    ],
    ids=["chunked", "gzip", "deflate"],
)
async def test_a_body_is_read_however_it_travels(sender, message):
    assert await sender.status_of(message) == 200
    assert sender.bodies == [b"news"]


async def test_a_sender_who_offers_http_2_keeps_its_connection_without(sender):
    offer = post(b"1", "Connection: Upgrade", "Upgrade: h2c")

    assert [await sender.status_of(offer) for _ in range(2)] == [200, 200]


async def test_a_sender_who_asks_first_is_told_to_go_on(sender):
    assert await sender.status_of(head("Content-Length: 4", "Expect: 100-continue")) == 100
    assert await sender.status_of(b"news") == 200


@pytest.mark.parametrize("message", [post(b"1", version="1.0"), post(b"1", "Connection: close")])
async def test_a_sender_who_keeps_no_connection_is_answered_and_hung_up_on(sender, message):
    assert await sender.status_of(message) == 200
    assert await sender.is_hung_up_on()


@pytest.mark.parametrize(("size", "status"), [(MOST_BYTES, 200), (MOST_BYTES + 1, 413)])
@pytest.mark.parametrize(("pack", "packing"), [(bytes, "identity"), (gzip.compress, "gzip")])
async def test_the_limit_is_on_the_unpacked_body(sender, size, status, pack, packing):
    assert await sender.status_of(post(pack(b"x" * size), f"Content-Encoding: {packing}")) == status


@pytest.mark.parametrize(
    ("message", "status"),
    [
        (b"hello\r\n\r\n", 400),
        (b"POST / HTTP/1.1\r\nHost: " + b"x" * 100_000, 431),
        (head("Transfer-Encoding: chunked") + b"zz\r\n", 400),
        (post(b"news", "Content-Encoding: gzip"), 400),
        (post(PACKED[:-9], "Content-Encoding: gzip"), 400),
        (post(PACKED + b"more", "Content-Encoding: gzip"), 400),
    ],
    ids=["no HTTP", "endless head", "bad chunk", "not packed", "half packed", "more than packed"],
)
async def test_what_is_malformed_is_refused(sender, message, status):
    assert await sender.status_of(message) == status
    assert not sender.bodies


async def test_a_refusal_reaches_a_sender_who_is_still_writing(sender):
    assert await sender.status_of(post(b"x" * 8_000_000, target="/other")) == 404
    assert await sender.is_hung_up_on()


async def test_a_connection_that_stays_idle_is_ended(sender, monkeypatch):
    monkeypatch.setattr(listener, "IDLE_SECONDS", 0.01)

    assert await sender.status_of(post(b"1")) == 200
    assert await sender.is_hung_up_on()


async def test_closing_ends_the_connections_too(sender):
    assert await sender.status_of(post(b"1")) == 200

    await sender.listener.close()

    assert await sender.is_hung_up_on()


async def test_connections_that_bring_nothing_make_way_and_the_senders_stays(sender, monkeypatch):
    monkeypatch.setattr(listener, "MOST_STRANGERS", 2)
    assert await sender.status_of(post(b"1")) == 200
    address = sender.writer.get_extra_info("peername")

    readers, writers = zip(
        *[await asyncio.open_connection(*address) for _ in range(3)], strict=True
    )

    assert await readers[0].read() == b""
    assert await sender.status_of(post(b"2")) == 200
    writers[1].write(post(b"3"))
    assert b" 200 " in await readers[1].readline()
    for writer in writers:
        writer.close()
