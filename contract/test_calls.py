from contextlib import suppress

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import Direction, InteractionState, Recording
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER, CALLER_NAME, ON_HOLD, TALKING


async def test_an_offer_names_its_caller_queue_and_data(site, shift):
    site.call("Sales")
    await shift.until(lambda: shift.interaction and shift.interaction.queue == "Sales")
    await shift.until(lambda: shift.interaction.data.get("Account") == "88213")
    offer = shift.interaction
    assert (offer.state, offer.direction) == (InteractionState.RINGING, Direction.INBOUND)
    assert (offer.customer.address, offer.customer.name) == (CALLER, CALLER_NAME)
    assert commands.Hold not in offer.allows


async def test_answering_connects_the_call(shift):
    call = await shift.answer()
    assert call.stage is Stage.ACTIVE
    assert shift.parties == TALKING
    assert shift.state.current.availability is Availability.BUSY
    assert shift.interaction.allows <= shift.desk.backend.commands


async def test_an_offer_goes_when_the_caller_gives_up(site, shift):
    call = site.call()
    await shift.until_state(InteractionState.RINGING)
    site.hang_up(call)
    await shift.until_idle()
    assert shift.state.tally.handled == 0


@pytest.mark.needs({commands.Reject})
async def test_a_rejected_call_goes_to_someone_else(site, shift):
    call = site.call()
    await shift.on_call(commands.Reject)
    await shift.until_idle()
    assert call.live_legs[-1].agent.simulated


@pytest.mark.needs({commands.Hold})
async def test_hold_and_retrieve(shift):
    call = await shift.answer()
    await shift.on_call(commands.Hold)
    assert (shift.interaction.state, shift.parties) == (InteractionState.HELD, ON_HOLD)
    assert call.stage is Stage.HELD
    await shift.on_call(commands.Retrieve)
    assert (shift.interaction.state, shift.parties) == (InteractionState.ACTIVE, TALKING)
    assert call.stage is Stage.ACTIVE


@pytest.mark.needs({commands.Hold})
async def test_a_caller_who_hangs_up_on_hold_leads_to_wrap_up(site, shift):
    call = await shift.answer()
    await shift.on_call(commands.Hold)
    site.hang_up(call)
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert wrapping.customer.address == CALLER


@pytest.mark.needs({commands.Hold})
async def test_a_second_call_rings_beside_the_first(site, shift):
    await shift.answer()
    first = shift.interaction.id
    site.call("Support", name="Tom Reed")
    offer = await shift.until(lambda: next(shift.state.offers, None))
    await shift.do(commands.Answer(offer.interaction.id))
    states = {first: InteractionState.HELD, offer.interaction.id: InteractionState.ACTIVE}
    await shift.until(lambda: {each.id: each.state for each in shift.interactions} == states)


@pytest.mark.needs({commands.Mute})
async def test_mute_and_unmute(site, shift):
    await shift.answer()
    await shift.on_call(commands.Mute)
    assert shift.interaction.muted
    assert site.agent.legs[0].muted
    await shift.on_call(commands.Unmute)
    assert not shift.interaction.muted
    assert not site.agent.legs[0].muted


@pytest.mark.needs({commands.SendDtmf})
async def test_keypad_tones_reach_the_call(shift):
    call = await shift.answer()
    for digits in ("1", "1", "09"):
        await shift.on_call(commands.SendDtmf, digits)
    await shift.until(lambda: call.tones == "1109")


@pytest.mark.needs({commands.StartRecording})
async def test_recording_starts_and_stops(shift):
    call = await shift.answer()
    await shift.on_call(commands.StartRecording)
    assert shift.interaction.recording is call.recording is Recording.ON
    await shift.on_call(commands.StopRecording)
    assert shift.interaction.recording is call.recording is Recording.OFF


@pytest.mark.needs({commands.PauseRecording})
async def test_recording_pauses_and_resumes(shift):
    call = await shift.answer()
    await shift.on_call(commands.StartRecording)
    await shift.on_call(commands.PauseRecording)
    assert shift.interaction.recording is call.recording is Recording.PAUSED
    await shift.on_call(commands.ResumeRecording)
    assert shift.interaction.recording is call.recording is Recording.ON


@pytest.mark.needs({commands.SetData})
async def test_attached_data_is_added_and_changed_without_losing_the_rest(shift):
    call = await shift.answer()
    await shift.until(lambda: "Account" in shift.interaction.data)
    await shift.on_call(commands.SetData, "Case", "Zoë <b>&[/x]")
    await shift.on_call(commands.SetData, "Account", "90001")
    expected = {"Account": "90001", "Case": "Zoë <b>&[/x]"}
    assert expected.items() <= call.data.items()
    assert expected.items() <= shift.interaction.data.items()


@pytest.mark.needs({commands.RemoveData})
async def test_one_item_of_attached_data_is_removed(shift):
    call = await shift.answer()
    await shift.on_call(commands.SetData, "Case", "7")
    await shift.on_call(commands.RemoveData, "Account")
    assert "Account" not in call.data
    assert call.data["Case"] == shift.interaction.data["Case"] == "7"


@pytest.mark.needs({commands.Dial})
async def test_an_outside_number_is_dialled_answered_and_hung_up(site, shift):
    await shift.do(commands.Dial(Destination("+12025550177")))
    dialing = await shift.until_state(InteractionState.DIALING)
    assert dialing.direction is Direction.OUTBOUND
    await shift.until(lambda: shift.interaction.customer.address == "+12025550177")
    site.let_them_answer()
    assert (await shift.until_state(InteractionState.ACTIVE)).id == dialing.id
    await shift.on_call(commands.HangUp)
    await shift.until_idle()
    assert not site.agent.legs


@pytest.mark.needs({commands.Dial})
async def test_a_colleague_is_called_from_the_directory(site, shift):
    ben = await shift.colleague()
    await shift.do(commands.Dial(ben))
    site.let_them_answer()
    await shift.until(lambda: shift.parties == TALKING)
    assert shift.interaction.customer.name == ben.name
    assert site.agent.legs[0].others[0].agent.user == "ben.okafor"


@pytest.mark.needs({commands.Dial})
@pytest.mark.parametrize("number", ["77", "+12025550198"], ids=["unknown", "engaged"])
async def test_a_call_that_fails_says_so_and_leaves_nothing_behind(shift, number):
    with suppress(RefusedError):  # some vendors refuse at once, and others by an event
        await shift.do(commands.Dial(Destination(number)))
        await shift.until(lambda: any(isinstance(each, CommandFailed) for each in shift.updates))
    await shift.until_idle()
    assert not shift.state.pending


@pytest.mark.needs({commands.Dial})
async def test_two_desks_call_each_other(site, shift):
    other = await site.sign_in("supervisor")
    await shift.do(commands.Dial(Destination("5002")))
    await other.on_call(commands.Answer)
    await shift.until(lambda: shift.parties == other.parties == TALKING)
    await other.on_call(commands.HangUp)
    await shift.until_idle()
