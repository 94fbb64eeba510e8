import pytest

from agent_tui.simulator.cast import ANSWER_SECONDS
from tests.backends.genesys.mock.application import (
    BEN,
    CUSTOMER,
    call_in,
    last_call,
    numbers,
    path_of,
    story,
    to,
)

WRONG_STATE = "Incorrect object state"


async def test_an_offer_names_the_caller_the_queue_and_the_wrap_up_time(desk, server):
    call_in(server)
    (event,) = await desk.heard()
    call = event["call"]
    assert (event["topic"], event["phoneNumber"]) == ("/v2/me/calls", "5001")
    assert event["extensions"] == {"WrapUpTime": 60, "BusinessCall": 1}
    assert (call["state"], call["callType"]) == ("Ringing", "Inbound")
    assert (call["ani"], call["dnis"], numbers(call)) == (CUSTOMER, "1001", [CUSTOMER])
    assert call["participants"][0]["formattedPhoneNumber"] == "(202) 555-0142"
    assert call["userData"] == {"CustomerName": "Maria Lima", "Account": "7"}
    assert {"Answer", "Reject", "Hold"} & set(call["capabilities"]) == {"Answer", "Reject"}


async def test_a_call_is_answered_held_retrieved_and_hung_up(desk):
    call = await desk.offered()
    assert story(await desk.on(call, "Answer")) == ["Established"]
    assert story(await desk.on(call, "Hold")) == ["Held"]
    assert story(await desk.on(call, "Retrieve")) == ["Established"]
    events = await desk.on(call, "Hangup")
    assert story(events) == ["Released", "AfterCallWork"]
    assert (numbers(last_call(events)), last_call(events)["capabilities"]) == ([CUSTOMER], [])
    assert await desk.code(path_of(call), "Hold") == 6


async def test_only_a_call_from_a_queue_can_be_rejected(desk, other_desk, server):
    assert story(await desk.on(await desk.offered(), "Reject")) == ["Released"]
    assert server.centre.floor.agent_at(BEN).legs
    await other_desk.dial("5001")
    direct = last_call(await desk.heard())
    assert (direct["callType"], numbers(direct)) == ("Internal", ["5002"])
    assert story(await desk.on(direct, "Reject")) == [WRONG_STATE]


@pytest.mark.parametrize("operation", ["Answer", "Retrieve", "UnmuteCall", "ClearCall"])
async def test_the_switch_refuses_by_a_notification_and_not_in_the_reply(desk, operation):
    call = await desk.talking()
    (error,) = await desk.on(call, operation)
    assert (error["topic"], error["errorMessage"]) == ("/v2/me/calls", WRONG_STATE)
    assert error["callUri"].endswith(f"/calls/{call['connId']}")


async def test_someone_elses_call_is_not_found(desk, other_desk):
    call = await desk.talking()
    assert await other_desk.code(path_of(call), "Hangup") == 6
    assert await desk.heard() == []


async def test_a_dialled_call_carries_its_data_and_has_no_wrap_up(desk, clock):
    call = last_call(await desk.dial("+12025550177", userData={"Case": 12}))
    assert (call["state"], call["callType"]) == ("Dialing", "Outbound")
    assert (call["dnis"], call["userData"]) == ("+12025550177", {"Case": "12"})
    clock.advance(ANSWER_SECONDS)
    assert story(await desk.heard()) == ["Established"]
    assert story(await desk.on(call, "Hangup")) == ["Released"]


@pytest.mark.parametrize(
    ("number", "text"), [("77", "Invalid Called Dn"), ("+12025550198", "Destination is busy")]
)
async def test_a_failed_dial_is_an_error_of_the_device(desk, number, text):
    (error,) = await desk.dial(number)
    assert (error["topic"], error["errorMessage"]) == ("/v2/me/devices", text)
    assert "callUri" not in error


@pytest.mark.parametrize(
    ("parameters", "code"),
    [({}, 1), ({"destination": BEN}, 10), (to(""), 10), (to(BEN) | {"userData": [1]}, 10)],
)
async def test_a_dial_with_bad_parameters_calls_nobody(desk, ana, parameters, code):
    path = f"/me/devices/{(await desk.device())['id']}/calls"
    assert await desk.code(path, "Dial", **parameters) == code
    assert not ana.legs


async def test_mute_goes_on_and_off(desk):
    call = await desk.talking()
    assert last_call(await desk.on(call, "MuteCall"))["mute"] == "On"
    assert last_call(await desk.on(call, "UnmuteCall"))["mute"] == "Off"


async def test_tones_are_checked_and_confirmed(desk, ana):
    call = await desk.talking()
    assert await desk.code(path_of(call), "SendDtmf", digits="1#") == 10
    assert story(await desk.on(call, "SendDtmf", digits="42")) == ["DtmfSent"]
    assert ana.legs[0].interaction.tones == "42"


async def test_recording_goes_through_its_states(desk):
    call = await desk.talking()
    assert story(await desk.on(call, "PauseCallRecording")) == [WRONG_STATE]
    steps = {"Start": "Recording", "Pause": "Paused", "Resume": "Recording", "Stop": "Stopped"}
    for step, state in steps.items():
        events = await desk.on(call, f"{step}CallRecording")
        assert story(events) == ["CallRecordingStateChange"]
        assert last_call(events)["recordingState"] == state


@pytest.mark.parametrize("header", ["Origin", "Authorization"])
async def test_recording_needs_two_headers_that_nothing_else_does(desk, header):
    call = await desk.talking()
    del desk.headers[header]
    reply = await desk.send(path_of(call), "StartCallRecording")
    assert reply == {"statusCode": 1, "statusMessage": f"The {header} header is missing."}
    assert story(await desk.on(call, "Hold")) == ["Held"]


async def test_attached_data_is_added_changed_and_deleted(desk):
    call = await desk.talking()

    async def data_after(operation, **parameters):
        events = await desk.on(call, operation, **parameters)
        assert story(events) == ["AttachedDataChanged"]
        return last_call(events).get("userData")

    assert (await data_after("AttachUserData", userData={"Case": "1"}))["Case"] == "1"
    assert (await data_after("UpdateUserData", userData={"Case": "Zoë"}))["Case"] == "Zoë"
    kept = await data_after("DeleteUserDataPair", key="Account")
    assert kept == {"CustomerName": "Maria Lima", "Case": "Zoë"}
    assert await data_after("DeleteUserData", key="Case") is None


async def test_a_call_in_progress_is_recovered(desk, clock):
    call = await desk.talking()
    clock.advance(9)
    expected = [call | {"duration": "9"}]
    assert (await desk.get("/me/calls?fields=*"))["calls"] == expected
    assert (await desk.get("/me?subresources=*"))["user"]["calls"] == expected
    assert (await desk.get("/me/calls?fields=state"))["calls"] == [{"state": "Established"}]
    links = await desk.get("/me/calls")
    assert ("calls" in links, links["paths"]) == (False, [call["path"]])
