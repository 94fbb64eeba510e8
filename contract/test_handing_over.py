from contextlib import suppress

import pytest

from agent_tui.domain import commands
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER, CALLER_NAME, CONFERENCE, CONSULTING, ON_HOLD, TALKING

BEN = "5003"


def addresses(call):
    return {leg.address for leg in call.live_legs}


@pytest.mark.needs({commands.Transfer})
async def test_a_blind_transfer_to_a_colleague(shift):
    call = await shift.answer()
    await shift.on_call(commands.Transfer, await shift.colleague())
    await shift.until_state(InteractionState.WRAP_UP)
    assert addresses(call) == {CALLER, BEN}


@pytest.mark.needs({commands.Transfer})
async def test_a_blind_transfer_to_a_queue(shift):
    call = await shift.answer()
    await shift.on_call(commands.Transfer, await shift.destination("Support"))
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert (call.queue.name, wrapping.queue) == ("Support", "Billing")


@pytest.mark.needs({commands.Transfer})
async def test_a_blind_transfer_to_an_outside_number(shift):
    call = await shift.answer()
    await shift.on_call(commands.Transfer, Destination("+12025550177"))
    await shift.until_state(InteractionState.WRAP_UP)
    assert addresses(call) == {CALLER, "+12025550177"}


@pytest.mark.needs({commands.Transfer, commands.Consult})
@pytest.mark.parametrize("command_type", [commands.Transfer, commands.Consult])
async def test_the_customer_is_not_lost_to_a_number_that_does_not_exist(shift, command_type):
    call = await shift.answer()
    with suppress(RefusedError):
        await shift.on_call(command_type, Destination("77"))
        await shift.until(lambda: any(isinstance(each, CommandFailed) for each in shift.updates))
    await shift.until(lambda: shift.parties in (TALKING, ON_HOLD))
    assert addresses(call) == {CALLER, "5001"}


@pytest.mark.needs({commands.Transfer})
async def test_a_transferred_call_rings_at_the_other_desk_with_its_data(site, shift):
    other = await site.sign_in("supervisor")
    await shift.answer()
    await shift.on_call(commands.Transfer, Destination("5002"))
    await other.on_call(commands.Answer)
    await other.until(lambda: other.interaction.data.get("Account") == "88213")
    assert other.interaction.customer.address == CALLER


@pytest.mark.needs({commands.Consult})
async def test_a_consult_holds_the_customer_within_the_same_interaction(shift):
    call = await shift.answer()
    interaction_id = shift.interaction.id
    await shift.consult()
    assert shift.parties == CONSULTING
    assert (shift.interaction.id, call.stage) == (interaction_id, Stage.HELD)
    assert shift.interaction.consulted.name == (await shift.colleague()).name


@pytest.mark.needs({commands.CompleteTransfer})
async def test_a_warm_transfer(shift):
    call = await shift.answer()
    await shift.consult()
    await shift.on_call(commands.CompleteTransfer)
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert wrapping.customer.name == CALLER_NAME
    assert addresses(call) == {CALLER, BEN}


@pytest.mark.needs({commands.Hold, commands.CompleteTransfer})
async def test_the_other_desk_ends_a_warm_transfer_with_the_customer_alone(site, shift):
    other = await site.sign_in("supervisor")
    await shift.answer()
    await shift.on_call(commands.Consult, Destination("5002"))
    await other.on_call(commands.Answer)
    await shift.until(lambda: shift.parties == CONSULTING)
    await shift.on_call(commands.CompleteTransfer)
    await other.until(lambda: other.interaction and other.interaction.customer.address == CALLER)
    assert other.parties == TALKING
    await other.on_call(commands.Hold)


@pytest.mark.needs({commands.Swap})
async def test_swapping_between_the_customer_and_the_colleague(shift):
    call = await shift.answer()
    await shift.consult()
    await shift.on_call(commands.Swap)
    await shift.until(lambda: shift.parties == {*TALKING, (PartyRole.CONSULT, PartyState.HELD)})
    assert call.stage is Stage.ACTIVE
    await shift.on_call(commands.Swap)
    await shift.until(lambda: shift.parties == CONSULTING)
    assert call.stage is Stage.HELD


@pytest.mark.needs({commands.CancelConsult})
@pytest.mark.parametrize("answered", [True, False], ids=["answered", "ringing"])
async def test_cancelling_a_consult_returns_to_the_customer(site, shift, answered):
    call = await shift.answer()
    if answered:
        await shift.consult()
    else:
        await shift.on_call(commands.Consult, await shift.colleague())
    await shift.on_call(commands.CancelConsult)
    await shift.until(lambda: shift.parties == TALKING)
    assert call.stage is Stage.ACTIVE
    assert not site.centre.floor.agents["ben.okafor"].legs


@pytest.mark.needs({commands.Hold, commands.Consult})
async def test_the_customer_waits_on_hold_when_the_colleague_hangs_up(site, shift):
    await shift.answer()
    await shift.consult()
    site.hang_up(site.agent.legs[1].interaction, BEN)
    await shift.until(lambda: shift.parties == ON_HOLD)
    assert commands.CompleteTransfer not in shift.interaction.allows
    await shift.on_call(commands.Retrieve)
    assert shift.parties == TALKING


@pytest.mark.needs({commands.Consult})
async def test_the_consult_goes_on_when_the_customer_hangs_up(site, shift):
    call = await shift.answer()
    await shift.consult()
    site.hang_up(call)
    left = {(PartyRole.CUSTOMER, PartyState.LEFT), (PartyRole.CONSULT, PartyState.TALKING)}
    await shift.until(lambda: shift.parties == left)
    completions = {commands.CompleteTransfer, commands.CompleteConference, commands.Swap}
    assert not shift.interaction.allows & completions
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    assert not site.centre.floor.agents["ben.okafor"].legs


@pytest.mark.needs({commands.CompleteConference})
async def test_a_conference_keeps_the_interaction_and_its_customer(shift):
    call = await shift.answer()
    interaction_id = shift.interaction.id
    await shift.confer()
    assert addresses(call) == {CALLER, "5001", BEN}
    assert (shift.interaction.id, shift.interaction.customer.address) == (interaction_id, CALLER)
    assert shift.interaction.data["Account"] == "88213"
    assert not shift.state.past


@pytest.mark.needs({commands.CompleteConference})
async def test_a_conference_goes_on_after_the_agent_leaves(shift):
    call = await shift.answer()
    await shift.confer()
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    assert addresses(call) == {CALLER, BEN}


@pytest.mark.needs({commands.Hold, commands.CompleteConference})
async def test_a_conference_shrinks_when_the_colleague_hangs_up(site, shift):
    call = await shift.answer()
    await shift.confer()
    site.hang_up(call, BEN)
    await shift.until(lambda: shift.parties == TALKING)
    await shift.on_call(commands.Hold)
    assert call.stage is Stage.HELD


@pytest.mark.needs({commands.CompleteConference})
async def test_a_conference_goes_on_when_the_customer_hangs_up(site, shift):
    call = await shift.answer()
    await shift.confer()
    site.hang_up(call)
    left = {(PartyRole.CUSTOMER, PartyState.LEFT), (PartyRole.GUEST, PartyState.TALKING)}
    await shift.until(lambda: shift.parties == left)


@pytest.mark.needs({commands.CompleteConference, commands.DropParty})
async def test_one_party_is_dropped_from_a_conference(shift):
    call = await shift.answer()
    await shift.confer()
    guest = next(party for party in shift.interaction.parties if party.role is PartyRole.GUEST)
    await shift.on_call(commands.DropParty, guest.id)
    await shift.until(lambda: shift.parties == TALKING)
    assert addresses(call) == {CALLER, "5001"}


@pytest.mark.needs({commands.AddParty})
async def test_a_party_is_added_in_one_step(site, shift):
    call = await shift.answer()
    await shift.desk.perform(commands.AddParty(shift.interaction.id, await shift.colleague()))
    await shift.until(lambda: BEN in addresses(call))
    site.let_them_answer()
    await shift.until(lambda: shift.parties == CONFERENCE)


@pytest.mark.needs({commands.CompleteConference, commands.EndConference})
async def test_a_conference_is_ended_for_everyone(shift):
    call = await shift.answer()
    await shift.confer()
    await shift.on_call(commands.EndConference)
    await shift.until_state(InteractionState.WRAP_UP)
    assert not call.live_legs
