from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_openscape.mock.face import OpenScapeFace
from tests.backends.openscape.mock.application import CONNECTOR, kinds, on_line, only

LOGONS = [
    ("webcollaboration", {}, "WEB_COLLABORATION", "WEB_INTERACTION_ERROR"),
    ("openmedia", CONNECTOR, "OPENMEDIA", "OPENMEDIA_ERROR"),
    ("callback", {"extension": "5001"}, "CALLBACK", "CALLBACK_ERROR"),
]


async def test_each_medium_is_logged_on_to_and_off_by_itself(desk, ana):
    for path, more, media_type, failed in LOGONS:
        for command, state in (("logon", "LOGON"), ("logoff", "LOGOFF")):
            await desk.do(f"{path}/{command}", {"agentKey": 1} | more)
            event = only(await desk.heard(), "USER_MEDIA_STATE")
            assert (event["mediaType"], event["mediaState"]) == (media_type, state)
            assert event["connectorKey"] == more.get("connectorKey", 0)
        assert await desk.code(f"{path}/logoff", {"agentKey": 1} | more) == failed
        assert await desk.code(f"{path}/logon", {"agentKey": 3} | more) == failed
    assert list(ana.channels) == [Media.VOICE]


async def test_a_logon_needs_the_connector_or_the_extension(desk):
    listed = await desk.do("admin/openmediaconnectors", method="GET")
    assert listed["connectors"] == [CONNECTOR | {"connectorName": "Community"}]
    wrong = {"agentKey": 1, "connectorKey": 1, "extension": "5009"}
    assert await desk.code("openmedia/logon", wrong) == "OPENMEDIA_ERROR"
    assert await desk.code("callback/logon", wrong) == "CALLBACK_INVALIDEXT"
    await desk.take_up("callback", extension="5001")
    line = await desk.do("v2/telephony/queryline", {"extension": "5001"})
    assert line["associatedCallbackUserKey"] == 1


async def test_a_switchover_and_unregistering_reach_every_medium(desk, server, ana):
    for path, more, _, _ in LOGONS:
        await desk.take_up(path, **more)
    await desk.heard()
    server.fault("centre-switchover", seconds=3600)
    events = await desk.heard()
    assert kinds(events).count("SERVER_DISCONNECTED") == 6
    assert kinds(events).count("USER_MEDIA_NOTREADY") == 4
    server.fault("centre-switchover", seconds=0)
    for path, more, _, _ in LOGONS:
        await desk.take_up(path, **more)
    await desk.do("v2/main/unregisterApplication")
    assert ana.presence is Availability.OFFLINE


async def test_the_telephone_knows_nothing_of_a_chat(desk):
    await desk.take_up("webcollaboration")
    await desk.written_to("chat")
    events = await desk.heard()
    assert "DELIVERED" not in kinds(events)
    chat = only(events, "DELIVERED_WEB_CHAT")["uniqueCallId"]
    assert (await desk.do("v2/telephony/queryline", {"extension": "5001"}))["status"] == "IDLE"
    for command in ("answer", "disconnect"):
        assert await desk.code(f"telephony/{command}", on_line()) == "TELEPHONY_STATEERROR"
    assert await desk.code("telephony/hold", on_line(chat)) == "TELEPHONY_INCOMPATIBLE_OBJECT"

    await desk.do("webcollaboration/stoplifenforevents", {"resource": "1"})
    await desk.written_to("chat")
    assert await desk.heard("WEB_INTERACTION") == []


async def test_colleagues_work_through_traffic_in_every_medium(clock):
    async with serve(OpenScapeFace, Plan(traffic=0.3), clock) as server:
        clock.advance(600)
        contacts = server.centre.floor.interactions.values()
        worked = {each.media for each in contacts if any(leg.disposition for leg in each.legs)}
    assert worked == {Media.VOICE, Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK}
