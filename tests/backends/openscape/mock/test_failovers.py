"""The cases of "Scenarios with High Availability"."""

import aiohttp
import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from tests.backends.openscape.mock.application import CREDENTIALS, call_in, kinds, only

SECOND = {"name": "agent-tui-standby", "token": "demo-standby-token"}
LOGON = "v2/telephony/logon", {"agentKey": 1, "extension": "5001"}
LINE = "v2/telephony/queryline", {"extension": "5001"}


async def fail(app, kind, seconds=30):
    await app.control("fault", {"kind": kind, "seconds": seconds})


async def registering(app, application):
    body = {"webhookURL": app.webhook_url, "application": application}
    return await app.code("main/registerApplication", body)


@pytest.fixture
async def waiting(desk, server):
    """A call in the Support queue, whose number the desk listens to."""
    number = server.centre.floor.queues["Support"].number
    await desk.do("telephony/startlistenforevents", {"resource": number})
    call = call_in(server, "Support")
    await desk.heard()
    return call


@pytest.fixture
def standby(new_application):
    app = new_application()
    app.url += "/standby"
    return app


@pytest.mark.parametrize(
    ("kind", "dequeues"), [("voice-switchover", ["DEQUEUE_CALL"]), ("voice-network-failure", [])]
)
async def test_only_a_failed_voice_node_drops_the_queued_calls(desk, waiting, kind, dequeues):
    await fail(desk, kind)
    assert kinds(await desk.heard()) == [*dequeues, "USER_MEDIA_NOTREADY"]
    assert waiting.is_queued is not bool(dequeues)


async def test_a_voice_switchover_logs_off_voice_and_spares_the_rest(desk, board, ana, clock):
    await desk.take_up("webcollaboration")
    await board.start_query("USER_REALTIME", [1])
    await fail(desk, "voice-switchover")
    assert set(ana.channels) == {Media.CHAT}
    assert await desk.code(*LOGON) == "NOT_READY"
    await board.heard()

    clock.advance(30)
    events = await board.heard()
    assert only(events, "USER_MEDIA_READY") == {"mediaType": "VOICE"}
    assert "USER_REALTIME" in kinds(events)
    await desk.do(*LOGON)


@pytest.mark.parametrize("options", [{"logoff_events": True}])
async def test_the_logoffs_can_be_reported_too(desk):
    await fail(desk, "voice-switchover")
    assert only(await desk.heard(), "USER_MEDIA_STATE")["mediaState"] == "LOGOFF"


async def test_the_centre_recovers_a_queued_call_with_minimal_data(desk, waiting, server, clock):
    await fail(desk, "centre-switchover")
    call_in(server, "Support")
    assert kinds(await desk.heard()) == [*["SERVER_DISCONNECTED"] * 3, "USER_MEDIA_NOTREADY"]

    clock.advance(30)
    events = await desk.heard()
    back = [*["SERVER_CONNECTED"] * 3, "HOTSTANDBY", "USER_MEDIA_READY"]
    assert kinds(events) == back + ["QUEUED", "ENQUEUE_CALL", "ROUTING_INFORMATION_UPDATED"] * 2
    queued, _, information = (data for _, data in events[-3:])
    assert (queued["originalFrom"], queued["fromParty"]["device"]) == ("", "")
    assert information["contactData"] == []


async def test_the_active_node_can_be_told_to_step_down(desk, ana, clock):
    path = "telephony/hotstandbystate"
    assert await desk.code(path, {"state": "ACTIVE"}) == "WRONG_API_REQUEST"
    await desk.do(path, {"state": "STANDBY"})
    assert only(await desk.heard(), "HOTSTANDBY")["state"] == "STANDBY"
    assert (await desk.do(path, method="GET"))["state"] == "STANDBY"
    assert ana.presence is Availability.OFFLINE

    clock.advance(5)
    assert only(await desk.heard(), "HOTSTANDBY")["state"] == "ACTIVE"
    assert (await desk.do(path, method="GET"))["state"] == "ACTIVE"


async def test_each_application_server_has_its_own_registrations(desk, standby):
    standby.token = desk.token
    assert await standby.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"


async def test_a_failed_server_leaves_the_agent_and_the_call_alone(desk, standby, ana, clock):
    await desk.go_ready()
    await desk.talking()
    await standby.log_on()
    await fail(desk, "server-failure")
    with pytest.raises(aiohttp.ClientConnectionError):
        await desk.send("main/keepalive")
    assert ana.presence is Availability.READY
    await standby.phone("hold", (await standby.do(*LINE))["uniqueCallId"])

    clock.advance(30)
    assert await desk.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"


async def test_a_failed_server_holds_its_names_for_three_minutes(desk, standby, clock):
    await fail(desk, "server-failure")
    assert await registering(standby, SECOND) == "NO_ERROR"
    clock.advance(179)
    for app in (desk, standby):
        assert await registering(app, CREDENTIALS) == "ALREADY_REGISTERED_ON"
    clock.advance(1)
    assert await registering(standby, CREDENTIALS) == "NO_ERROR"


async def test_the_administration_server_can_fail_alone(desk, clock):
    await desk.do("admin/startlistenforevents")
    await fail(desk, "administration-failure")
    assert await desk.code("telephony/hotstandbystate", {"state": "STANDBY"}) == "NOT_READY"
    await desk.do(*LINE)
    clock.advance(30)
    assert kinds(await desk.heard()) == ["SERVER_DISCONNECTED", "SERVER_CONNECTED"]


async def test_an_unknown_kind_is_answered_with_this_mocks_own(app):
    async with app.http.post(f"{app.url}/_mock/fault", json={"kind": "flood"}) as response:
        assert "lose-events, voice-switchover" in (await response.json())["error"]
