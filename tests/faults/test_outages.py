"""What happens while the desk can't hear the server shows once it can."""

from contextlib import asynccontextmanager

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.desk.updates import MessagesRead
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_contract.shift import CALLER, OPENING, TALKING
from agent_tui_openscape.desktop.channels import GAP_NOTICE


@asynccontextmanager
async def outage(site, shift):
    site.server.gateway.start_outage(3600)
    await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
    yield
    site.server.gateway.end_outage()
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


@pytest.mark.media(Media.CHAT)
async def test_messages_are_there_once_in_order_and_unread(vendor, site, shift, medium):
    def chat():
        return shift.state.interactions[chat_id]

    def texts():
        shown = chat().interaction.messages
        return [m.text for m in shown if m.sender is Sender.CUSTOMER or m.text == GAP_NOTICE]

    customer = (await shift.accept(medium)).legs[0]
    chat_id = shift.interaction.id
    await shift.until(texts)
    shift.desk.apply(MessagesRead(chat_id))
    missed = ["yes", "yes", "Hello?"]
    async with outage(site, shift):
        for text in missed:
            site.centre.messaging.say(customer, text)
    site.centre.messaging.say(customer, "Anyone?")
    can_reread = vendor.backend != "openscape"
    await shift.until(
        lambda: texts() == [OPENING, *(missed if can_reread else [GAP_NOTICE]), "Anyone?"]
    )
    assert chat().unread == (4 if can_reread else 1)


async def test_a_call_that_began_appears(site, shift):
    async with outage(site, shift):
        site.call()
    assert shift.interaction.customer.address == CALLER
    await shift.on_call(commands.Answer)
    assert shift.parties == TALKING


async def test_an_offer_that_gave_way_to_another_goes(site, shift):
    call = site.call()
    withdrawn = await shift.until_state(InteractionState.RINGING)
    async with outage(site, shift):
        site.hang_up(call)
        site.call()
    assert shift.interaction.id != withdrawn.id
    await shift.on_call(commands.Answer)
    assert shift.parties == TALKING


@pytest.mark.parametrize("held", [False, True], ids=["talking", "held"])
async def test_a_call_that_ended_can_still_be_wrapped_up(site, shift, held):
    call = await shift.answer()
    interaction_id = shift.interaction.id
    if held:
        await shift.on_call(commands.Hold)
    async with outage(site, shift):
        site.hang_up(call)
    assert (await shift.until_state(InteractionState.WRAP_UP)).id == interaction_id
    await shift.on_call(commands.FinishWrapUp)
    await shift.until(lambda: not site.agent.legs and not shift.interactions)


async def test_a_caller_who_left_during_a_consult_goes_and_the_colleague_stays(site, shift):
    call = await shift.answer()
    await shift.consult()
    async with outage(site, shift):
        site.hang_up(call)
    present = {each for each in shift.parties if each[1] is not PartyState.LEFT}
    assert present == {(PartyRole.CONSULT, PartyState.TALKING)}


async def test_a_state_that_changed_shows(site, shift):
    async with outage(site, shift):
        site.centre.presence.choose(site.agent, Availability.READY)
    assert shift.state.current.availability is Availability.READY


async def test_closing_never_raises_even_twice(site, shift):
    site.server.gateway.start_outage(3600)
    await shift.desk.close()
    asked = len(site.server.gateway.journal)
    await shift.desk.close()
    assert len(site.server.gateway.journal) == asked
