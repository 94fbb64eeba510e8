import pytest

from agent_tui.domain.agent import Availability
from tests.backends.openscape.mock.application import ANA, kinds, only

FAILED = "PRESENCE_ACTION_FAILED"


def about(call, **more):
    return ANA | {"uniqueCallId": call, "requeueCount": 0, **more}


async def handling(desk):
    events = await desk.heard("PRESENCE")
    return [data for kind, data in events if kind == "USER_HANDLING_STATE"][-1]["handlingStates"]


async def wrapping_up(desk, queue):
    call = await desk.talking(queue)
    await desk.phone("disconnect")
    return call


async def test_logon_and_logoff_are_reported(app):
    await app.sit_down()
    events = await app.heard()
    assert only(events, "USER_MEDIA_STATE")["mediaState"] == "LOGON"
    assert only(events, "USER_ROUTING_STATE") == ANA | {
        "extension": "5001",
        "handlingStates": [],
        "loggedOnMediaTypes": ["VOICE"],
        "presenceState": "AWAY",
        "routingState": "UNAVAILABLE",
        "routingStateReasonKey": 0,
    }
    await app.do("v2/telephony/logoff", {"agentKey": "1"})
    events = await app.heard()
    assert only(events, "USER_MEDIA_STATE")["mediaState"] == "LOGOFF"
    assert only(events, "USER_ROUTING_STATE")["routingState"] == "LOGGEDOFF"
    assert await app.code("presence/setroutingstate", ANA | {"state": "AVAILABLE"}) == FAILED


@pytest.mark.parametrize(
    ("state", "reason", "presence", "key"),
    [("AVAILABLE", 99, "IDLE", 0), ("UNAVAILABLE", "2", "AWAY", 2), ("WORK", 5, "BUSY", 5)],
)
async def test_a_routing_state_is_reported_and_can_be_read_back(desk, state, reason, presence, key):
    body = ANA | {"state": state, "reason": reason}
    assert await desk.code("presence/setroutingstate", body) == "PRESENCE_ACTION_SUCCEED"
    wanted = {"routingState": state, "presenceState": presence, "routingStateReasonKey": key}
    assert only(await desk.heard(), "USER_ROUTING_STATE").items() >= wanted.items()
    for agent_id in ("100001", 1):
        reply = await desk.do("presence/getroutingstate", {"agentId": agent_id}, "GET")
        assert reply.items() >= wanted.items()


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"state": "UNKNOWN"}, "WRONG_API_REQUEST"),
        ({"reason": 1}, FAILED),
        ({"reason": -1}, "NEGATIVE_PARAMETER"),
        ({"agentId": "100002"}, FAILED),
        ({"agentKey": True}, "WRONG_API_REQUEST"),
    ],
)
async def test_a_wrong_routing_state_changes_nothing(desk, ana, change, code):
    assert await desk.code("presence/setroutingstate", ANA | {"state": "WORK"} | change) == code
    assert ana.presence is Availability.NOT_READY


async def test_restating_the_routing_state_tells_of_the_work_in_hand(desk):
    call = await wrapping_up(desk, "Billing")
    await desk.heard()
    await desk.do("presence/setroutingstate", ANA | {"state": "UNAVAILABLE"})
    (state,) = only(await desk.heard(), "USER_ROUTING_STATE")["handlingStates"]
    assert (state["uniqueCallId"], state["handlingState"]) == (call, "POSTPROCESSING")


@pytest.mark.parametrize("options", [{"restates": False}])
async def test_a_server_may_report_only_a_state_that_changes(desk):
    for state in ("UNAVAILABLE", "AVAILABLE", "AVAILABLE"):
        await desk.do("presence/setroutingstate", ANA | {"state": state})
    assert only(await desk.heard(), "USER_ROUTING_STATE")["routingState"] == "AVAILABLE"


async def test_post_processing_follows_a_routed_call_until_its_time_is_up(desk, clock):
    call = await wrapping_up(desk, "Billing")
    assert await handling(desk) == [
        {
            "uniqueCallId": call,
            "handlingState": "POSTPROCESSING",
            "handlingStateReasonKey": 1,
            "primary": True,
            "mediaType": "VOICE",
        }
    ]
    await desk.do("presence/requestpostprocessing", about(call, postProcessingReason=3))
    assert (await handling(desk))[0]["handlingStateReasonKey"] == 3
    clock.advance(60)
    assert await handling(desk) == []


async def test_mandatory_post_processing_needs_a_wrap_up_reason(desk, ana):
    call = await wrapping_up(desk, "Sales")
    (leg,) = ana.legs
    assert (await handling(desk))[0]["handlingStateReasonKey"] == 2
    assert await desk.code("presence/exitpostprocessing", about(call)) == FAILED
    for queue, reasons in ((1, [3]), (2, [3, 99])):
        wrong = about(call, queueKey=queue, wrapUpReasons=reasons)
        assert await desk.code("presence/setwrapupreason", wrong) == FAILED
    await desk.do("presence/setwrapupreason", about(call, queueKey=2, wrapUpReasons=[3]))
    await desk.do("presence/exitpostprocessing", about(call))
    assert leg.disposition.name == "Sale made"
    assert kinds(await desk.heard()) == ["USER_HANDLING_STATE", "USER_ROUTING_STATE"]


async def test_mandatory_wrap_up_can_be_cancelled(desk, ana):
    call = await wrapping_up(desk, "Sales")
    await desk.do("presence/cancelmandatorywrappingup", about(call))
    await desk.do("presence/exitpostprocessing", about(call))
    assert ana.legs == []


async def test_another_contact_can_be_made_primary(desk):
    await wrapping_up(desk, "Support")
    second = await desk.offered()
    assert [each["primary"] for each in await handling(desk)] == [True, False]
    await desk.do("presence/setprimary", about(second))
    assert [each["primary"] for each in await handling(desk)] == [False, True]
