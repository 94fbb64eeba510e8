"""The adapter around aiocometd. Most tests here are of something that the library gets wrong."""

import asyncio
import gc
import json

import pytest
from aiohttp import web

from agent_tui.domain.errors import (
    DismissedError,
    ProtocolError,
    RefusedError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire import limits
from agent_tui.wire.limits import LimitError
from agent_tui_contract.waiting import until
from agent_tui_genesys.api import cometd, me
from agent_tui_genesys.mock.bayeux.broker import BayeuxOptions
from agent_tui_genesys.settings import Transport
from tests.backends.genesys.api.phone import next_event
from tests.backends.genesys.options import with_bayeux

POLLING, WEBSOCKET = Transport.LONG_POLLING, Transport.WEBSOCKET
on_each_transport = pytest.mark.parametrize("transport", [POLLING, WEBSOCKET])


def say(server, *texts):
    for text in texts:
        event = {"messageType": "ErrorMessage", "errorMessage": text}
        server.gateway.face.emit(server.centre.floor.agents["agent"], event)


async def heard(events, count=1):
    return [(await next_event(events)).data.error_message for _ in range(count)]


async def until_held(face):
    await until(lambda: any(each.poll for each in face.site.broker.clients))


def stream_requests(face):
    return [request for request, _ in face.requests if request.path.endswith("/notifications")]


def answer_the_stream(face, **response):
    face.before = lambda request: (
        web.json_response(**response) if request.path.endswith("/notifications") else None
    )


def lose_the_reply_with(face, text):
    def lose(request, response):
        if text in response.text:
            face.after = lambda *_: None
            request.transport.abort()

    face.after = lose


def cut_the_websocket(face):
    next(each for each in stream_requests(face) if each.method == "GET").transport.abort()


@on_each_transport
async def test_the_stream_has_the_cookie_and_token_of_the_client_but_no_password(
    client, face, transport
):
    async with client.events(transport):
        (listener,) = face.site.broker.clients
    assert client.http.client.cookies["JSESSIONID"] == listener.session.id
    methods = {request.method for request in stream_requests(face)}
    assert ("GET" in methods) is (transport is WEBSOCKET)
    for request in stream_requests(face):
        assert request.cookies["JSESSIONID"] == listener.session.id
        assert request.headers["X-CSRF-TOKEN"] == listener.session.csrf_token
        assert "Authorization" not in request.headers


async def test_a_cookie_that_the_stream_is_given_goes_with_other_requests(client, face):
    await client.authenticate()
    face.after = lambda _, response: response.set_cookie("NODE", "7")
    async with client.events(POLLING):
        await client.call(me.Get())
    assert [each.cookies.get("NODE") for each, _ in face.requests if each.method == "GET"][
        -1
    ] == "7"


@with_bayeux(interval_seconds=0.05)
async def test_the_interval_is_in_milliseconds(client, server):
    async with client.events(POLLING) as events:
        for text in ("one", "two"):
            say(server, text)
            assert await heard(events) == [text]


@with_bayeux(poll_seconds=3600)
async def test_only_the_first_poll_asks_not_to_be_held(client, face):
    async with client.events(POLLING):
        await until_held(face)
        assert [each.get("advice") for each in face.bayeux("connect")] == [{"timeout": 0}, None]


async def test_a_lost_reply_loses_and_repeats_nothing(client, server, face):
    async with client.events(POLLING) as events:
        lose_the_reply_with(face, "two")
        for text in ("one", "two", "three"):
            say(server, text)
            assert await heard(events) == [text]
    acknowledged = [each["ext"]["ack"] for each in face.bayeux("connect")]
    assert len(set(acknowledged)) == len(acknowledged) - 1


async def test_a_broken_websocket_loses_nothing(client, server, face):
    async with client.events(WEBSOCKET) as events:
        await until_held(face)
        cut_the_websocket(face)
        say(server, "one", "two")
        assert await heard(events, 2) == ["one", "two"]


@with_bayeux(acknowledge=False)
@on_each_transport
async def test_without_acknowledgement_any_break_ends_the_stream(client, server, face, transport):
    async with client.events(transport) as events:
        await until_held(face)
        if transport is POLLING:
            lose_the_reply_with(face, "gone")
        else:
            cut_the_websocket(face)
        say(server, "gone")
        with pytest.raises(UnreachableError):
            await heard(events)


@on_each_transport
async def test_a_client_that_the_server_forgot_ends_after_its_events(
    client, server, face, transport
):
    async with client.events(transport) as events:
        await until_held(face)
        say(server, "last")
        face.site.broker.close()
        assert await heard(events) == ["last"]
        with pytest.raises(SessionExpiredError, match="402"):
            await heard(events)
    assert len(face.bayeux("handshake")) == 1


async def test_http_401_on_opening_is_a_lost_session(client, face):
    answer_the_stream(face, data={"statusCode": 20}, status=401)
    with pytest.raises(SessionExpiredError):
        async with client.events():
            pass


@pytest.mark.parametrize(("reconnect", "kind"), [("none", DismissedError), ("retry", RefusedError)])
async def test_a_refused_handshake_passes_its_advice_on(client, face, reconnect, kind):
    advice = {"reconnect": reconnect, "interval": 2500}
    refusal = {"channel": "/meta/handshake", "id": "0", "successful": False, "advice": advice}
    answer_the_stream(face, data=[refusal])
    with pytest.raises(kind) as raised:
        async with client.events():
            pass
    assert raised.value.retry_after == 2.5


async def test_http_401_later_on_is_not_retried(client, server, face):
    async with client.events(POLLING) as events:
        await until_held(face)
        answer_the_stream(face, data={"statusCode": 20}, status=401)
        say(server, "last")
        assert await heard(events) == ["last"]
        with pytest.raises(SessionExpiredError):
            await heard(events)
    assert [entry.status for entry in server.gateway.journal].count(401) == 1


@on_each_transport
async def test_closing_says_goodbye_and_leaves_nothing_behind(client, face, transport):
    escaped = []
    asyncio.get_running_loop().set_exception_handler(lambda _, context: escaped.append(context))
    async with client.events(transport):
        await until_held(face)
        (listener,) = face.site.broker.clients
    gc.collect(0)
    running = [task.get_coro().__qualname__ for task in asyncio.all_tasks()]
    assert not [name for name in running if name.startswith(("CometD", "WebSocketTransport"))]
    assert (listener.has_left, escaped) == (True, [])


@on_each_transport
async def test_polling_goes_on_while_nobody_reads(client, server, face, transport):
    texts = [str(number) for number in range(300)]
    async with client.events(transport) as events:
        (listener,) = face.site.broker.clients
        for half in (texts[:150], texts[150:]):
            say(server, *half)
            await until(lambda: not listener.backlog)
        assert await heard(events, len(texts)) == texts


async def test_an_outage_is_tried_once_more_after_a_random_pause(client, server, face, monkeypatch):
    pauses = []
    monkeypatch.setattr(cometd.random, "uniform", lambda *bounds: pauses.append(bounds) or 0)
    async with client.events(POLLING) as events:
        await until_held(face)
        server.gateway.start_outage(3600)
        with pytest.raises(UnreachableError):
            await heard(events)
    assert pauses == [(0, cometd.RETRY_SECONDS)]


@with_bayeux(acknowledge=False)
async def test_a_server_that_goes_silent_ends_the_stream(client, server, face, monkeypatch):
    async with client.events(POLLING) as events:
        await until_held(face)
        face.site.broker.options = BayeuxOptions(poll_seconds=0)
        monkeypatch.setattr(face, "handle", lambda _: asyncio.Event().wait())
        monkeypatch.setattr(cometd, "ANSWER_SECONDS", 0.01)
        say(server, "last")
        assert await heard(events) == ["last"]
        with pytest.raises(UnreachableError, match="in time"):
            await heard(events)


async def test_a_blocked_websocket_gives_way_to_polling(client, server, face):
    face.before = lambda request: web.Response(status=400) if "Upgrade" in request.headers else None
    async with client.events() as events:
        say(server, "polled")
        assert await heard(events) == ["polled"]
    assert [each.method for each in stream_requests(face)].count("GET") == 1


@with_bayeux(websocket=False)
async def test_a_transport_that_the_server_lacks_is_named(client):
    with pytest.raises(ProtocolError, match="does not offer websocket"):
        async with client.events(WEBSOCKET):
            pass


async def test_a_refused_topic_is_named(client):
    with pytest.raises(RefusedError, match="/meta/all"):
        async with client.events(topics=["/meta/all"]):
            pass


async def test_a_redirect_is_not_followed(client, server, face):
    answer_the_stream(face, status=307, headers={"Location": f"{server.url}/elsewhere"})
    with pytest.raises(RefusedError, match="307"):
        async with client.events():
            pass
    assert "/elsewhere" not in [entry.path for entry in server.gateway.journal]


@pytest.mark.parametrize(
    "text", ["<html>", "{}", json.dumps([{"channel": "/meta/handshake", "id": "0"}])]
)
async def test_what_is_not_cometd_is_a_plain_error(client, face, text):
    answer_the_stream(face, text=text)
    with pytest.raises((ProtocolError, UnreachableError)):
        async with client.events():
            pass


@on_each_transport
@pytest.mark.parametrize(
    ("limit", "size", "cause"),
    [
        ("REPLY_BYTES", 5000, "more than 5,000 bytes at once"),
        ("QUEUED_BYTES", 5000, "faster than"),
        ("QUEUED_EVENTS", 5, "faster than"),
    ],
)
async def test_a_stream_ends_when_it_breaks_a_limit(
    client, server, transport, monkeypatch, limit, size, cause
):
    monkeypatch.setattr(limits, limit, size)
    async with client.events(transport) as events:
        say(server, *["x" * 6000] * 20)
        with pytest.raises(LimitError, match=cause):
            await events.answer_to("an event that never comes")
