import pytest

from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui_genesys.api import me, voice
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Status
from agent_tui_genesys.api.telephony import CallChange, CallState, CallType, OnOff, RecordingState
from agent_tui_genesys.api.voice import recording
from tests.backends.genesys.api.phone import numbers, to
from tests.backends.genesys.mock.application import BEN, CUSTOMER


@pytest.fixture
async def call(phone):
    return await phone.talking()


def with_ben(server):
    return [leg.address for leg in server.centre.floor.agent_at(BEN).legs[0].others]


async def test_a_call_is_answered_held_retrieved_and_hung_up(phone):
    offer = await phone.offered()
    assert (offer.call_type, offer.ani, numbers(offer)) == (CallType.INBOUND, CUSTOMER, [CUSTOMER])
    steps = {
        voice.Answer: CallState.ESTABLISHED,
        voice.Hold: CallState.HELD,
        voice.Retrieve: CallState.ESTABLISHED,
        voice.Hangup: CallState.RELEASED,
    }
    for action, state in steps.items():
        assert (await phone.call_after(action(id=offer.id))).state is state


async def test_a_rejected_call_rings_elsewhere(phone, server):
    offer = await phone.offered()
    assert (await phone.call_after(voice.Reject(id=offer.id))).state is CallState.RELEASED
    assert with_ben(server) == [CUSTOMER]


async def test_a_dialled_call_carries_its_data(phone):
    call = await phone.answered(voice.Dial(id=phone.id, destination=to(BEN), user_data={"A": "b"}))
    assert (call.call_type, numbers(call), call.user_data) == (CallType.INTERNAL, [BEN], {"A": "b"})


async def test_the_switch_refuses_by_an_event_on_either_topic(phone, call):
    await phone.send(voice.Retrieve(id=call.id))
    assert (await phone.hear(voice.ErrorMessage)).call_uri.endswith(call.conn_id)
    await phone.send(voice.Dial(id=phone.id, destination=to("77")))
    failure = await phone.hear(voice.ErrorMessage)
    assert (failure.call_uri, failure.error_message) == ("", "Invalid Called Dn")


async def test_an_id_stays_one_segment_of_the_path(phone, server):
    with pytest.raises(CommandError, match="no such call") as refusal:
        await phone.send(voice.Hold(id="../devices/1?x#y"))
    assert refusal.value.code == Status.NOT_FOUND
    assert "voice.Hold" in {entry.operation for entry in server.gateway.journal}


async def test_mute_and_tones(phone, call, ana):
    assert (await phone.call_after(voice.MuteCall(id=call.id))).mute is OnOff.ON
    assert (await phone.call_after(voice.UnmuteCall(id=call.id))).mute is OnOff.OFF
    await phone.send(voice.SendDtmf(id=call.id, digits="40"))
    report = await phone.hear(voice.CallStateChangeMessage)
    assert (report.notification_type, ana.legs[0].interaction.tones) == (CallChange.DTMF_SENT, "40")


async def test_recording_goes_through_its_states(phone, call):
    steps = {
        recording.StartCallRecording: RecordingState.RECORDING,
        recording.PauseCallRecording: RecordingState.PAUSED,
        recording.ResumeCallRecording: RecordingState.RECORDING,
        recording.StopCallRecording: RecordingState.STOPPED,
    }
    for action, state in steps.items():
        assert (await phone.call_after(action(id=call.id))).recording_state is state


async def test_recording_is_marked_in_the_data_and_can_be_stopped_at_the_device(phone, call):
    started = await phone.call_after(recording.StartCallRecording(id=call.id))
    stopped = await phone.call_after(recording.StopCallRecordingOnDevice(id=phone.id))
    assert [each.user_data["GSIP_RECORD"] for each in (started, stopped)] == ["ON", "OFF"]
    assert stopped.recording_state is RecordingState.STOPPED


async def test_attached_data_is_added_changed_and_deleted(phone, call):
    async def data_after(action, **parameters):
        return (await phone.call_after(action(id=call.id, **parameters))).user_data

    assert (await data_after(voice.AttachUserData, user_data={"case_no": "1"}))["case_no"] == "1"
    assert (await data_after(voice.UpdateUserData, user_data={"case_no": "2"}))["case_no"] == "2"
    assert await data_after(voice.DeleteUserDataPair, key="case_no") == call.user_data
    assert await data_after(voice.DeleteUserData) == {}


async def test_a_call_in_progress_is_read_back(phone, call, clock):
    clock.advance(9)
    (listed,) = (await phone.send(me.GetCalls())).calls
    user = (await phone.send(me.GetWithSubresources())).user
    assert (listed.call_uuid, listed.duration) == (call.call_uuid, 9)
    assert (user.calls, user.devices[0].id) == ((listed,), phone.id)


async def test_a_transfer_in_one_step(phone, call, server):
    transfer = voice.SingleStepTransfer(id=call.id, destination=to(BEN))
    assert (await phone.call_after(transfer)).state is CallState.RELEASED
    assert with_ben(server) == [CUSTOMER]


async def test_a_transfer_in_two_steps_with_a_swap(phone, call, server):
    consult = await phone.answered(voice.InitiateTransfer(id=call.id, destination=to(BEN)))
    assert (consult.call_type, consult.parent_call_uri) == (CallType.CONSULT, call.uri)
    swap = voice.SwapCalls(id=consult.id, other_call_uri=call.uri)
    assert (await phone.call_after(swap, CallState.ESTABLISHED)).id == call.id
    await phone.call_after(voice.CompleteTransfer(id=consult.id), CallState.RELEASED)
    assert with_ben(server) == [CUSTOMER]


async def test_a_conference_in_two_steps_loses_a_party(phone, call):
    consult = await phone.answered(voice.InitiateConference(id=call.id, destination=to(BEN)))
    joined = await phone.call_after(voice.CompleteConference(id=consult.id), CallState.ESTABLISHED)
    assert numbers(joined) == [CUSTOMER, BEN]
    removal = voice.RemoveParticipantFromConference(id=call.id, participant=CUSTOMER)
    assert numbers(await phone.call_after(removal)) == [BEN]


async def test_a_conference_in_one_step_is_cleared(phone, call, clock, ana):
    await phone.call_after(voice.SingleStepConference(id=call.id, destination=to(BEN)))
    clock.advance(ANSWER_SECONDS)
    assert numbers(await phone.call()) == [CUSTOMER, BEN]
    await phone.call_after(voice.ClearCall(id=call.id), CallState.RELEASED)
    assert not ana.legs[0].interaction.live_legs


async def test_two_calls_are_merged(phone, call):
    second = await phone.answered(voice.Dial(id=phone.id, destination=to(BEN)))
    merge = voice.MergeWithOtherCall(id=second.id, other_call_uri=call.uri)
    assert numbers(await phone.call_after(merge, CallState.ESTABLISHED)) == [CUSTOMER, BEN]
