import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.simulator.webhook import loopback_url
from agent_tui_contract.waiting import until
from tests.backends.openscape.mock.application import CREDENTIALS, call_in, kinds


@pytest.mark.parametrize(
    "url",
    [
        "http://192.0.2.1/events",
        "http://desk.invalid/",
        "http://127.0.0.1.invalid/",
        "http://127.0.0.1@desk.invalid/",
        "http://0.0.0.0/",
        "ftp://127.0.0.1/",
        "http://127.0.0.1:99999/",
        "http://[/",
        "127.0.0.1",
    ],
)
def test_only_a_loopback_url_can_be_a_webhook(url):
    with pytest.raises(ValueError, match="only to loopback"):
        loopback_url(url)


def test_localhost_needs_no_look_up():
    assert str(loopback_url("http://localhost:8000/a?b=c")) == "http://127.0.0.1:8000/a?b=c"


async def test_registration_refuses_what_is_not_a_loopback_url(app):
    body = {"webhookURL": "/events", "application": CREDENTIALS}
    reply = await app.send("main/registerApplication", body)
    assert reply["errorCode"] == "WRONG_API_REQUEST"
    assert "only to loopback" in reply["errorDetails"]


async def test_a_redirect_or_a_broken_connection_loses_only_that_event(app, server, ana):
    seen = []

    async def receive(request):
        event = await request.json()
        seen.append((request.path, event))
        if event == "break":
            request.transport.abort()
        return web.Response(status=307, headers={"Location": "/elsewhere"})

    async with RawTestServer(receive) as receiver:
        app.webhook_url = str(receiver.make_url("/hook"))
        await app.log_on()
        await app.do("presence/startlistenforevents", {"resource": 1})
        for event in ("first", "break", "last"):
            server.gateway.face.emit(ana, event)
        await until(lambda: ("/hook", "last") in seen)
    assert seen == [("/hook", "first"), ("/hook", "break"), ("/hook", "last")]


@pytest.mark.parametrize("options", [{"backlog": 3}])
async def test_events_beyond_the_backlog_are_lost(desk, server, ana):
    for number in range(10):
        server.gateway.face.emit(ana, number)
    await until(lambda: 2 in desk.events)
    server.gateway.face.emit(ana, "later")
    await until(lambda: "later" in desk.events)
    assert desk.events == [0, 1, 2, "later"]


async def test_events_are_lost_during_an_outage(desk, server, clock, ana):
    server.gateway.start_outage(5)
    call_in(server, to=ana)
    clock.advance(5)
    assert await desk.heard() == []


async def test_a_raw_event_needs_someone_who_listens_for_that_agent(desk, server):
    with pytest.raises(ValueError, match="No application is listening"):
        server.gateway.face.emit(server.centre.floor.agents["supervisor"], {})


async def test_only_what_was_asked_for_is_sent(desk, server):
    await desk.do("routing/stoplisterforevents")
    call = call_in(server)
    assert await desk.heard() == []

    await desk.do("telephony/startlistenforevents", {"resource": "*"})
    await desk.do("presence/startlistenforevents", {"resource": "3"})
    await desk.do("telephony/answer", {"from": "5003"})
    assert kinds(await desk.heard()) == ["ESTABLISHED", "USER_HANDLING_STATE"]

    await desk.do("telephony/stoplissenforevents", {"resource": "*"})
    await desk.do("presence/stoplistenforevents", {"resource": 3})
    server.centre.work.leave(call.customer)
    assert await desk.heard() == []


async def test_one_resource_can_be_taken_out_of_the_wildcard(desk, server):
    await desk.do("presence/startlistenforevents", {"resource": "*"})
    await desk.do("presence/stoplistenforevents", {"resource": 1})
    for user in ("agent", "ben.okafor"):
        server.centre.presence.sign_out(server.centre.floor.agents[user])
    assert {data["agentKey"] for _, data in await desk.heard("PRESENCE")} == {3}
