import asyncio

import aiohttp
import pytest

from agent_tui_contract.waiting import until
from tests.backends.genesys.mock.application import HANDSHAKE, call_in, story
from tests.backends.genesys.options import with_bayeux

AT_ONCE = {"advice": {"timeout": 0}}
FORGOTTEN = ("402::Unknown client", "handshake")


def failure(replies):
    return replies[-1]["error"], replies[-1]["advice"]["reconnect"]


async def held_poll(app, face):
    task = asyncio.create_task(app.poll())
    await until(lambda: any(client.poll for client in face.site.broker.clients))
    return task


@pytest.fixture
async def acknowledging(app):
    await app.fetch_token()
    assert (await app.handshake(ext={"ack": True}))["ext"] == {"ack": True}
    await app.meta("subscribe", subscription="/v2/me/calls")
    return app


@pytest.fixture
async def socket(app, server):
    """A WebSocket whose client has subscribed to everything, and has a connect held."""
    url = f"{server.url}/api/v2/notifications"
    async with app.http.ws_connect(url, headers=app.headers) as socket:
        await socket.send_json([HANDSHAKE | {"supportedConnectionTypes": ["websocket"]}])
        client = {"clientId": (await socket.receive_json())[0]["clientId"]}
        connect = {"channel": "/meta/connect", "connectionType": "websocket", **client}
        await socket.send_json([connect])
        await socket.send_json([{"channel": "/meta/subscribe", "subscription": "/**", **client}])
        assert (await socket.receive_json())[0]["channel"] == "/meta/subscribe"
        yield socket


@pytest.mark.parametrize("suffix", ["", "/", "/handshake"])
async def test_a_handshake_gives_an_id_and_advice_in_milliseconds(app, suffix):
    await app.fetch_token()
    (reply,) = await app.post(f"/notifications{suffix}", [HANDSHAKE | {"id": "1"}])
    assert (reply["id"], reply["successful"], bool(reply["clientId"])) == ("1", True, True)
    assert reply["advice"] == {"reconnect": "retry", "interval": 0, "timeout": 30_000}


@with_bayeux(websocket=False)
async def test_a_server_can_lack_websockets(app, server):
    await app.fetch_token()
    assert not (await app.handshake(supportedConnectionTypes=["websocket"]))["successful"]
    with pytest.raises(aiohttp.WSServerHandshakeError, match="400"):
        await app.http.ws_connect(f"{server.url}/api/v2/notifications")


@pytest.mark.parametrize("body", ["text", [{}], [{"channel": 1}]])
async def test_what_is_not_bayeux_is_refused(desk, body):
    assert (await desk.post("/notifications", body))["statusCode"] == 10


@pytest.mark.parametrize(
    ("subscription", "topics"),
    [
        ("/v2/me/calls", ["/v2/me/calls"]),
        ("/v2/me/*", ["/v2/me/calls"]),
        ("/v2/*", []),
        ("/**", ["/v2/me/calls", "/notifications/services"]),
    ],
)
async def test_a_subscription_may_end_in_a_wildcard(app, server, face, subscription, topics):
    await app.fetch_token()
    await app.handshake()
    await app.meta("subscribe", subscription=subscription)
    call_in(server)
    face.set_voice_service(active=False)
    assert [event["topic"] for event in await app.heard()] == topics


@pytest.mark.parametrize("subscription", ["calls", "/meta/connect", "/*/calls", []])
async def test_a_bad_subscription_fails(desk, subscription):
    assert not (await desk.meta("subscribe", subscription=subscription))[0]["successful"]


async def test_nothing_comes_after_unsubscribing(desk, server):
    await desk.meta("unsubscribe", subscription="/v2/me/*")
    call_in(server)
    assert await desk.heard() == []


async def test_a_client_hears_only_its_own_agent(desk, other_desk, server):
    call_in(server)
    assert await other_desk.heard() == []
    other_desk.client_id = desk.client_id
    assert failure(await other_desk.poll()) == FORGOTTEN
    assert story(await desk.heard()) == ["Ringing"]


async def test_a_poll_is_held_until_there_is_news(desk, server, face):
    poll = await held_poll(desk, face)
    call_in(server)
    assert [message["channel"] for message in await poll] == ["/v2/me/calls", "/meta/connect"]


async def test_a_disconnect_ends_the_held_poll(desk, face):
    poll = await held_poll(desk, face)
    await desk.meta("disconnect")
    assert (await poll)[0]["advice"] == {"reconnect": "none"}
    assert failure(await desk.poll()) == FORGOTTEN


async def test_an_expired_session_ends_the_held_poll(desk, face):
    poll = await held_poll(desk, face)
    face.expire_sessions()
    assert failure(await poll) == FORGOTTEN


@with_bayeux(patience_seconds=0)
async def test_a_client_that_stops_polling_is_forgotten(app, face):
    await app.fetch_token()
    assert (await app.handshake())["successful"]
    await until(lambda: not face.site.broker.clients)
    assert failure(await app.poll()) == FORGOTTEN


@with_bayeux(backlog=2)
async def test_a_client_that_falls_too_far_behind_is_forgotten(desk, server):
    for _ in range(3):
        call_in(server)
    assert failure(await desk.poll()) == FORGOTTEN


async def test_a_batch_is_sent_again_until_it_is_acknowledged(acknowledging, server):
    call_in(server)
    event, _ = await acknowledging.poll(ext={"ack": 0})
    again, reply = await acknowledging.poll(ext={"ack": 0})
    assert again == event
    assert len(await acknowledging.poll(ext=reply["ext"], **AT_ONCE)) == 1


@with_bayeux(acknowledge=False)
async def test_a_server_can_decline_to_acknowledge(app):
    await app.fetch_token()
    assert "ext" not in await app.handshake(ext={"ack": True})


async def test_an_outage_loses_events_without_a_word(desk, server):
    server.gateway.start_outage(5)
    call_in(server)
    server.gateway.end_outage()
    assert await desk.heard() == []


async def test_a_client_that_acknowledges_is_forgotten_if_it_lost_an_event(acknowledging, server):
    server.gateway.start_outage(5)
    call_in(server)
    server.gateway.end_outage()
    assert failure(await acknowledging.poll()) == FORGOTTEN


async def test_a_websocket_pushes_events_while_its_connect_is_held(socket, server):
    call_in(server)
    (event,) = await socket.receive_json()
    assert event["data"]["call"]["state"] == "Ringing"


async def test_a_websocket_is_closed_once_its_session_has_expired(socket, face):
    face.expire_sessions()
    assert failure(await socket.receive_json()) == FORGOTTEN
    await socket.send_json([HANDSHAKE])
    assert (await socket.receive()).data == aiohttp.WSCloseCode.POLICY_VIOLATION


async def test_a_websocket_is_closed_on_what_is_not_bayeux(socket):
    await socket.send_str("hello")
    assert (await socket.receive()).data == aiohttp.WSCloseCode.INVALID_TEXT


async def test_a_websocket_needs_authentication(app, server):
    with pytest.raises(aiohttp.WSServerHandshakeError, match="401"):
        await app.http.ws_connect(f"{server.url}/api/v2/notifications")


@pytest.mark.parametrize(
    ("event", "topic"),
    [
        ({"channel": "/v2/me/chats", "data": {"new": 1}}, "/v2/me/chats"),
        ({"data": {"new": 1}}, "/v2/me/calls"),
        ({"new": 1}, "/v2/me/calls"),
    ],
)
async def test_a_raw_event_is_delivered(desk, face, ana, event, topic):
    face.emit(ana, event)
    assert await desk.heard() == [{"new": 1, "topic": topic}]


async def test_a_raw_event_with_a_bad_channel_is_refused(face, ana):
    with pytest.raises(ValueError, match="must be a topic"):
        face.emit(ana, {"channel": 7, "data": {}})
