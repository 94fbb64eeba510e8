"""Our CometD client, against the reference server, which speaks long-polling only."""

import asyncio
from contextlib import asynccontextmanager
from pathlib import Path

import pytest

from agent_tui.domain.errors import ProtocolError, SessionExpiredError, UnreachableError
from agent_tui.wire.http import Http
from agent_tui_contract.waiting import PATIENCE
from agent_tui_genesys.api.cometd import CometD
from agent_tui_genesys.api.errors import failure_in
from agent_tui_genesys.settings import Transport

pytestmark = pytest.mark.interop

SCRIPT = Path(__file__).with_name("reference_server.js")


@pytest.fixture
def mode():
    return "ack"


@pytest.fixture
async def http(mode):
    """Aimed at a reference server of its own."""
    pipe = asyncio.subprocess.PIPE
    node = await asyncio.create_subprocess_exec("node", SCRIPT, mode, stdin=pipe, stdout=pipe)
    try:
        url = await asyncio.wait_for(node.stdout.readline(), PATIENCE)
        assert url, "The reference server did not start; run `make interop`."
        http = Http(url.decode().strip())
        yield http
        await http.close()
    finally:
        node.stdin.close()
        await node.wait()


@asynccontextmanager
async def listening(http, transport=Transport.AUTO):
    async with CometD(http, "/cometd", {}, failure_in) as stream:
        await stream.open(transport)
        await stream.subscribe("/news")
        yield stream


async def control(http, path, values=()):
    """Gives the number of sessions."""
    return (await http.client.post(path, json=list(values))).json()


async def heard(stream, count=1):
    async with asyncio.timeout(PATIENCE):
        return [(await stream.receive())["data"] for _ in range(count)]


@pytest.mark.parametrize("mode", ["plain", "ack"])
async def test_many_messages_arrive_once_and_in_order(http):
    values = [{"number": number, "text": "Zoë €"} for number in range(2000)]
    async with listening(http) as stream:
        for start in range(0, len(values), 100):
            await control(http, "/publish", values[start : start + 100])
        assert await heard(stream, len(values)) == values
        assert stream.transport is Transport.LONG_POLLING
    assert await control(http, "/publish") == 0


async def test_a_lost_reply_is_sent_again(http):
    async with listening(http) as stream:
        for text in ("one", "two", "three"):
            await control(http, "/lose-reply")
            await control(http, "/publish", [text])
            assert await heard(stream) == [text]


@pytest.mark.parametrize("mode", ["plain"])
async def test_a_lost_reply_ends_the_stream_if_it_cannot_be_sent_again(http):
    async with listening(http) as stream:
        await control(http, "/publish", ["polling"])
        assert await heard(stream) == ["polling"]
        await control(http, "/lose-reply")
        await control(http, "/publish", ["gone"])
        with pytest.raises(UnreachableError):
            await heard(stream)


async def test_an_expired_session_ends_the_stream_and_a_new_one_works(http):
    async with listening(http) as stream:
        await control(http, "/forget")
        with pytest.raises(SessionExpiredError):
            await heard(stream)
    async with listening(http) as stream:
        await control(http, "/publish", ["back"])
        assert await heard(stream) == ["back"]


async def test_asking_for_a_websocket_is_a_plain_error(http):
    with pytest.raises(ProtocolError, match="does not offer websocket"):
        async with listening(http, Transport.WEBSOCKET):
            pass
