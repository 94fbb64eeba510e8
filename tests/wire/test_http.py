import asyncio
import socket
from contextlib import asynccontextmanager

import httpx
import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.domain.connection import Network
from agent_tui.domain.errors import ProtocolError, UnreachableError, UsageError
from agent_tui.wire.http import Http, read_json
from agent_tui.wire.operation import Request

PING = Request("GET", "/ping")


@asynccontextmanager
async def client_of(url):
    http = Http(url)
    try:
        yield http
    finally:
        await http.close()


@asynccontextmanager
async def served_by(handler, *, scheme="http", path=""):
    async with (
        RawTestServer(handler, host="127.0.0.1") as server,
        client_of(f"{scheme}://127.0.0.1:{server.port}{path}") as http,
    ):
        yield http


def answering(**response):
    async def handle(_):
        return web.Response(**response)

    return handle


@pytest.fixture
def deaf_url():
    """A port that is ours, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


async def test_a_request_goes_below_the_path_of_the_url_and_past_any_proxy(monkeypatch, deaf_url):
    async def echo(request):
        return web.json_response([request.raw_path, await request.json()])

    monkeypatch.setenv("HTTP_PROXY", deaf_url)
    async with served_by(echo, path="/site") as http:
        reply = await http.send(Request("POST", "/rooms/a%2Fb?x=1", {"name": "Zoë"}))
    assert read_json(reply) == ["/site/rooms/a%2Fb?x=1", {"name": "Zoë"}]


@pytest.mark.parametrize(
    ("response", "error", "words"),
    [
        ({"status": 302, "headers": {"Location": "/login"}}, ProtocolError, "redirects elsewhere"),
        ({"status": 502}, UnreachableError, "out of service"),
        ({"status": 503, "text": "Back soon"}, UnreachableError, "out of service"),
        ({"text": "<html>"}, ProtocolError, "HTTP 200 with something other than JSON"),
    ],
)
async def test_an_answer_that_is_not_the_vendors_is_put_in_plain_words(response, error, words):
    async with served_by(answering(**response)) as http:
        with pytest.raises(error, match=words):
            read_json(await http.send(PING))


async def test_a_503_in_json_is_left_for_the_vendors_client_to_read():
    async with served_by(answering(status=503, text="7", content_type="application/json")) as http:
        assert read_json(await http.send(PING)) == 7


async def test_a_closed_port_is_unreachable(deaf_url):
    async with client_of(deaf_url) as http:
        with pytest.raises(UnreachableError, match=r"Can't reach 127\.0\.0\.1:"):
            await http.send(PING)


async def test_a_silent_server_is_given_up_on():
    async with served_by(lambda _: asyncio.Event().wait()) as http:
        with pytest.raises(UnreachableError, match="did not answer in time"):
            async with http.stream(PING, {}, silence=0.01):
                pass


async def test_a_dropped_connection_is_told_from_a_refused_one():
    async def drop(request):
        request.transport.abort()
        return web.Response()

    async with served_by(drop) as http:
        with pytest.raises(UnreachableError, match="broke"):
            await http.send(PING)


async def test_https_to_a_plain_port_suggests_http():
    async with served_by(answering(), scheme="https") as http:
        with pytest.raises(ProtocolError, match="try http://"):
            await http.send(PING)


async def test_an_unknown_host_is_named():
    error = httpx.ConnectError("")
    error.__cause__ = socket.gaierror()
    async with client_of("https://gws.invalid") as http:
        assert "No host is named gws.invalid" in str(http.explain(error))


@pytest.mark.parametrize(
    ("name", "words"), [("~/notes.txt", "holds no certificate"), ("~/lost.pem", "can't be read")]
)
def test_a_wrong_ca_file_is_a_mistake_of_configuration(monkeypatch, tmp_path, name, words):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "notes.txt").write_text("Ask for the certificate.")
    with pytest.raises(UsageError, match=words):
        Http("https://gws.invalid", network=Network(ca_file=name))
