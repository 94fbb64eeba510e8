import pytest

from agent_tui.domain.media import Media
from tests.backends.genesys.mock.application import BEN, CUSTOMER, last_call, numbers, story
from tests.backends.genesys.mock.digital import (
    OPENING,
    WIRE,
    Item,
    accepted,
    contact,
    entries,
    gist,
    log_in,
)
from tests.backends.genesys.options import with_options

ANA = "5001"
written = pytest.mark.parametrize("media", [Media.CHAT, Media.SMS])


@pytest.fixture
async def sam(boss):
    return await log_in(boss)


async def path_of(app, name="agent"):
    return f"/users/{(await contact(app, name))['id']}"


async def watch(sam, operation, media=Media.CHAT, **terms):
    return await sam.code(f"{await path_of(sam)}/channels/{WIRE[media][0]}", operation, **terms)


async def monitored(sam, ana, operation, media=Media.CHAT):
    """The session as Ana has it, and as Sam has."""
    assert await watch(sam, operation, media) == 0
    return await accepted(ana, media), Item(sam, media, await sam.heard())


def cast_of(item):
    return {each["nickname"]: each["visibility"] for each in item["participants"]}


async def test_the_device_shows_a_watch_until_it_is_cancelled(desk, sam):
    target = (await desk.offered())["deviceUri"]
    (event,) = await sam.on_device("Coach", targetDeviceUri=target)
    (device,) = event["devices"]
    assert device["supervisorMonitoringState"] == {
        "state": "Coach",
        "mode": "AllCalls",
        "scope": "Call",
        "targetDeviceUri": target,
        "phoneNumber": ANA,
        "switchName": "SIP_Switch",
    }
    assert {"ListenIn", "CancelSupervisorMonitoring"} <= set(device["capabilities"])
    (event,) = await sam.on_device("CancelSupervisorMonitoring")
    assert "supervisorMonitoringState" not in event["devices"][0]
    assert story(await sam.on_device("CancelSupervisorMonitoring")) == ["Incorrect object state"]


async def test_a_call_in_progress_is_joined_switched_and_left(desk, sam):
    await desk.talking()
    call = last_call(await sam.on_device("ListenIn", phoneNumber=ANA))
    assert (call["state"], call["monitoring"], call["mute"]) == ("Established", True, "On")
    assert numbers(call) == [CUSTOMER, ANA]
    own = last_call(await desk.heard())
    assert (own["supervisorListeningIn"], numbers(own)) == (True, [CUSTOMER])
    assert (await sam.get("/me?subresources=*"))["user"]["calls"] == [call]

    assert story(await sam.on(call, "SwitchToListenIn")) == ["Incorrect object state"]
    call = last_call(await sam.on(call, "SwitchToBargeIn"))
    assert (call["mute"], call["supervisorMonitoringState"]) == ("Off", {"state": "BargeIn"})
    assert last_call(await sam.on(call, "SwitchToListenIn"))["mute"] == "On"
    assert last_call(await sam.on(call, "Hangup"))["state"] == "Released"
    own = last_call(await desk.heard())
    assert (own["state"], own["supervisorListeningIn"]) == ("Established", False)


async def test_the_monitored_agent_is_muted_and_unmuted(desk, sam):
    await desk.talking()
    call = last_call(await sam.on_device("BargeIn", phoneNumber=ANA))
    for operation, muted in (("MuteMonitoredUser", True), ("UnmuteMonitoredUser", False)):
        assert operation in (await sam.device())["capabilities"]
        event, _ = await sam.on(call, operation)
        assert event["notificationType"] == "MonitoredUserMutedStateChange"
        assert event["call"]["monitoredUserMuted"] is muted
        assert last_call(await desk.heard())["mute"] == ("On" if muted else "Off")


@pytest.mark.parametrize(
    ("scope", "state", "parties"),
    [("Call", "Established", [CUSTOMER, BEN]), ("Agent", "Released", [CUSTOMER, ANA])],
)
async def test_the_scope_decides_on_a_transfer(desk, sam, clock, scope, state, parties):
    terms = {"supervisorMonitoringScope": scope, "supervisorMonitoringMode": "NextCall"}
    await sam.on_device("ListenIn", phoneNumber=ANA, **terms)
    await desk.on(await desk.talking(), "SingleStepTransfer", destination={"phoneNumber": BEN})
    clock.advance(2)
    call = last_call(await sam.heard())
    assert (call["state"], numbers(call)) == (state, parties)
    assert "supervisorMonitoringState" not in await sam.device()


@with_options(rings_supervisors=True)
async def test_some_switches_ring_the_supervisor(desk, sam):
    await desk.talking()
    call = last_call(await sam.on_device("Coach", phoneNumber=ANA))
    assert (call["state"], await desk.heard()) == ("Ringing", [])
    await sam.on(call, "Answer")
    assert last_call(await desk.heard())["supervisorListeningIn"]


async def test_bad_requests_are_refused(desk, sam):
    for app, terms, code in (
        (desk, {"phoneNumber": BEN}, 5),
        (sam, {}, 1),
        (sam, {"targetDeviceUri": "/devices/1"}, 6),
        (sam, {"phoneNumber": ANA, "supervisorMonitoringScope": "Team"}, 2),
    ):
        path = f"/me/devices/{(await app.device())['id']}"
        assert await app.code(path, "ListenIn", **terms) == code
    assert await watch(desk, "Monitor") == 5
    assert await watch(sam, "CancelSupervisorMonitoring") == 2


@with_options(missing_features=frozenset({"api-supervisor-monitoring"}))
async def test_calls_are_monitored_only_with_the_feature(sam):
    device = await sam.device()
    assert "ListenIn" not in device["capabilities"]
    assert await sam.code(f"/me/devices/{device['id']}", "ListenIn", phoneNumber=ANA) == 2


@written
async def test_a_session_is_read_unseen_until_it_is_completed(blended, sam, media):
    assert await watch(sam, "Monitor", media, nickname="Boss") == 0
    own = await accepted(blended, media)
    events = await sam.heard()
    assert gist(events)[:2] == ["ParticipantsUpdated", "Chatting"]
    assert [each["text"] for each in entries(events) if "text" in each] == [OPENING]
    seen = Item(sam, media, events)
    assert seen["capabilities"] == ["Leave", "SwitchBargeIn", "SwitchToCoach"]
    assert cast_of(seen) == cast_of(own) | {"Boss": "Supervisors"} != cast_of(own)
    assert await seen.code("SendToAgents", text="Psst") == 2
    assert (await sam.get(f"{seen.folder}?fields=*"))[WIRE[media][1]] == [seen.resource]

    await own.do("SendMessage", text="Let me look")
    assert [each["text"] for each in entries(await seen.heard())] == ["Let me look"]
    log = (await blended.get(f"{own.path}/messages"))["messages"]
    assert [each["index"] for each in log] == [1, 2, 3, 5]
    await own.do("Complete")
    await seen.heard()
    assert (seen["state"], seen["participants"], seen["capabilities"]) == ("Revoked", [], [])


@written
async def test_each_mode_has_its_visibility(blended, sam, media):
    own, seen = await monitored(sam, blended, "Coach", media)
    assert (cast_of(own)["supervisor"], await seen.code("SendMessage", text="No")) == ("Agents", 2)
    await own.do("SendToAgents", text="What now?")
    assert [each["visibility"] for each in entries(await seen.heard())] == ["Agents"]

    for operation, visibility, told in (
        ("SwitchToBargeIn", "All", ["ParticipantsUpdated", "ParticipantRejoined"]),
        ("SwitchToCoach", "Agents", ["ParticipantsUpdated", "ParticipantRejoined"]),
        ("SwitchToMonitor", "Supervisors", ["ParticipantsUpdated"]),
    ):
        assert gist(await seen.do(operation)) == ["ParticipantsUpdated", "ParticipantRejoined"]
        assert (cast_of(seen)["supervisor"], gist(await own.heard())) == (visibility, told)
    assert "supervisor" not in cast_of(own)
    assert gist(await seen.do("Leave"))[-1] == "Completed"
    assert await own.heard() == []


@written
async def test_a_session_in_progress_is_intruded_on(blended, sam, media):
    await accepted(blended, media)
    user, folder = await path_of(sam), WIRE[media][1]
    (listed,) = (await sam.get(f"{user}?subresources={folder}"))["user"][folder]
    path = f"{user}/{folder}/{listed['id']}"
    assert await sam.code(path, "Intrude") == 2
    await watch(sam, "Monitor", media)
    assert await sam.code(f"{path}0", "Intrude") == 6
    seen = Item(sam, media, await sam.do(path, "Intrude"))
    assert (seen["state"], seen["supervisorMode"]) == ("Invited", "Monitor")
    assert gist(await seen.do("Reject")) == ["Completed"]

    await sam.do(path, "Intrude", supervisorVisibilityMode="BargeIn")
    await seen.do("Accept")
    assert await sam.code(path, "Intrude") == 2
    await seen.do("SendMessage", text="I am here")
    assert entries(await blended.heard())[-1]["text"] == "I am here"


async def test_later_chats_are_not_delivered_once_a_watch_has_ended(blended, sam):
    await watch(sam, "BargeIn", supervisorMonitoringMode="NextChat")
    await accepted(blended, Media.CHAT)
    await accepted(blended, Media.CHAT)
    await watch(sam, "Coach")
    assert await watch(sam, "CancelSupervisorMonitoring") == 0
    await accepted(blended, Media.CHAT)
    assert len((await sam.get("/me/chats"))["paths"]) == 1


async def test_a_chat_that_goes_back_to_a_queue_is_revoked(blended, sam):
    own, seen = await monitored(sam, blended, "Monitor")
    await own.do("Transfer", queueName="Chat sales")
    assert gist(await seen.heard())[-1] == "Revoked"


async def test_a_coach_transfers_the_chat_for_the_agent(server, blended, sam):
    own, seen = await monitored(sam, blended, "Coach")
    await seen.do("Transfer", targetUri=await path_of(sam, "ben.okafor"))
    await own.heard()
    assert (seen["state"], own["state"]) == ("Completed", "LeftChat")
    assert server.centre.floor.agents["ben.okafor"].legs[0].interaction is own.record
