"""What work does alike in every medium but voice."""

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands, task_commands
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Form, Media
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER_NAME, OPENING
from agent_tui_contract.test_wrap_up import disposition

ROUTED = [each for each in Media if each.form in {Form.CHAT, Form.EMAIL, Form.POST}]
ONE_OF_EACH = (Media.CHAT, Media.EMAIL, Media.OPEN_MEDIA)

pytestmark = [pytest.mark.media(*ROUTED), pytest.mark.needs({commands.Answer})]


def first_words(interaction):
    if interaction.email:
        return interaction.email.body
    return " ".join([*(each.text for each in interaction.messages), *interaction.data.values()])


async def test_queued_work_is_offered_read_and_closed(site, shift, medium):
    arrived = await shift.accept(medium, to=None)
    taken = shift.interaction
    assert taken.media is medium
    assert taken.customer.name == CALLER_NAME or taken.customer.address == arrived.legs[0].address
    await shift.until(lambda: OPENING in first_words(shift.interaction))
    await shift.on_call(commands.HangUp)
    await shift.close_it()
    assert arrived.stage is Stage.DONE


@pytest.mark.needs({commands.FinishWrapUp})
async def test_a_disposition_is_saved(shift, medium):
    arrived = await shift.accept(medium)
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.on_call(commands.FinishWrapUp, await disposition(shift, "Refund given"))
    await shift.until(lambda: arrived.stage is Stage.DONE)
    assert arrived.legs[1].disposition.name == "Refund given"


@pytest.mark.needs({commands.Reject, commands.RemoveData})
async def test_a_rejected_offer_goes_to_someone_else(site, shift, medium):
    arrived = site.write_in(medium)
    await shift.on_call(commands.Reject)
    await shift.until_idle()
    assert site.agent in arrived.declined_by


@pytest.mark.needs({commands.Transfer})
async def test_it_can_be_handed_to_a_colleague(shift, medium):
    arrived = await shift.accept(medium)
    await shift.on_call(commands.Transfer, await shift.colleague(media=medium))
    await shift.close_it()
    assert arrived.live_legs[-1].agent.user == "ben.okafor"


@pytest.mark.needs({commands.Transfer})
@pytest.mark.media(*ONE_OF_EACH)
async def test_it_can_be_handed_to_a_queue_of_its_own_medium(site, shift, medium):
    arrived = await shift.accept(medium)
    _, sales = site.centre.floor.queues_for(medium)
    assert "Billing" not in {each.name for each in await shift.desk.backend.directory(medium)}
    await shift.on_call(commands.Transfer, await shift.destination(sales.name, medium))
    await shift.close_it()
    assert arrived.queue is sales


@pytest.mark.needs({commands.SetData})
async def test_its_data_is_shown_and_can_be_changed(shift, medium):
    arrived = await shift.accept(medium)
    await shift.until(lambda: shift.interaction.data.get("Account") == "88213")
    await shift.on_call(commands.SetData, "Order", "A-17")
    assert (arrived.data["Account"], arrived.data["Order"]) == ("88213", "A-17")


@pytest.mark.needs({task_commands.Park})
async def test_parked_work_is_listed_and_comes_back_under_its_id(shift, medium):
    arrived = await shift.accept(medium)
    known_as = shift.interaction.id
    workbin = (await shift.desk.backend.workbins())[0]
    await shift.on_call(task_commands.Park, workbin.id)
    await shift.until_idle()
    assert arrived.parking
    [item] = (await shift.desk.backend.workbins())[0].items
    assert item.media is medium
    await shift.do(task_commands.Pull(workbin.id, item))
    assert (await shift.until_state(InteractionState.ACTIVE)).id == known_as
    await shift.until(lambda: OPENING in first_words(shift.interaction))
    assert not arrived.parking


@pytest.mark.media(*ONE_OF_EACH)
async def test_it_outlasts_an_outage(site, shift, medium):
    await shift.accept(medium)
    known_as = shift.interaction.id
    site.server.gateway.start_outage(3600)
    await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
    site.server.gateway.end_outage()
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)
    assert (shift.interaction.id, shift.interaction.state) == (known_as, InteractionState.ACTIVE)
    await shift.until(lambda: OPENING in first_words(shift.interaction))


@pytest.mark.media(Media.CHAT)
async def test_a_call_and_several_others_are_worked_side_by_side(site, shift, vendor, medium):
    other = Media.EMAIL if Media.EMAIL in vendor.media else Media.OPEN_MEDIA
    if other not in vendor.media:
        pytest.skip("needs email or open media")
    await shift.answer()
    for each in (medium, medium, other):
        site.write_in(each)
        offer = await shift.until(lambda: next(shift.state.offers, None))
        await shift.do(commands.Answer(offer.interaction.id))
    assert [each.media for each in shift.interactions] == [Media.VOICE, medium, medium, other]
    assert {each.state for each in shift.interactions} == {InteractionState.ACTIVE}

    call, first, *rest = (each.id for each in shift.interactions)
    for ending in (first, call):
        await shift.do(commands.HangUp(ending))
        await shift.until(
            lambda ending=ending: shift.state.interactions[ending].interaction.wrap_up
        )
        await shift.do(commands.FinishWrapUp(ending))
    assert [each.id for each in shift.interactions] == rest
    await shift.until(lambda: [leg.interaction.media for leg in site.agent.legs] == [medium, other])
