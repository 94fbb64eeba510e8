import pytest
from aiohttp import web

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import InteractionState
from agent_tui_contract.shift import TALKING
from agent_tui_genesys.desktop import wrap_up
from tests.backends.genesys.options import with_options

SALE = Disposition("SaleMade", "Sale made")


async def wrapping_up(site, shift, queue="Billing"):
    call = await shift.answer(queue)
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    return call.legs[1]


async def lunch(shift):
    reasons = await shift.desk.backend.reasons()
    return commands.GoNotReady(next(each for each in reasons if each.name == "Lunch"))


async def test_the_dispositions_are_a_tree(shift):
    await shift.answer()
    resolved, follow_up, wrong_number = await shift.desk.backend.dispositions(shift.interaction)
    assert (resolved.children[-1], follow_up.name) == (SALE, "Follow-up")
    assert not wrong_number.children


@with_options(switched_off={"business_units.GetBusinessUnits"})
async def test_a_site_without_groups_has_a_flat_list(shift):
    await shift.answer()
    assert SALE in await shift.desk.backend.dispositions(shift.interaction)


@with_options(forgets_released_calls=True)
async def test_the_disposition_of_a_forgotten_call_goes_to_the_device(site, shift, face):
    leg = await wrapping_up(site, shift)
    await shift.on_call(commands.FinishWrapUp, SALE)
    assert (leg.disposition.name, len(face.sent("SetCallDisposition"))) == ("Sale made", 2)


async def test_the_calls_record_has_its_notes_and_its_whole_length(site, shift, face):
    call = await shift.answer()
    site.clock.advance(15)
    site.hang_up(call)
    await shift.on_call(commands.FinishWrapUp, None, "Owed 5 €")
    (record,) = face.site.call_records.values()
    assert (record.note, record.status, record.duration) == ("Owed 5 €", "Stopped", 15)


@with_options(switched_off={"ucs_voice.FindPhoneCall"})
async def test_notes_that_cannot_be_saved_keep_wrap_up_open(site, shift, face):
    leg = await wrapping_up(site, shift)
    with pytest.raises(RefusedError, match="notes were not saved"):
        await shift.on_call(commands.FinishWrapUp, SALE, "Call on Monday")
    assert (leg.disposition.name, site.agent.availability) == ("Sale made", Availability.WRAP_UP)
    await shift.on_call(commands.FinishWrapUp, SALE)
    assert site.agent.availability is Availability.READY
    assert len(face.sent("SetCallDisposition")) == 1


async def test_a_break_chosen_during_wrap_up_begins_when_it_is_finished(site, shift, face):
    await wrapping_up(site, shift, "Support")
    await shift.do(await lunch(shift))
    assert not face.sent("Lunch")
    await shift.on_call(commands.FinishWrapUp)
    assert shift.state.current.reason.name == site.agent.reason.name == "Lunch"
    assert len(face.sent("Lunch")) == 1


async def test_a_break_is_sent_before_the_timer_would_let_a_call_in(site, shift, monkeypatch):
    monkeypatch.setattr(
        wrap_up, "LEAD_SECONDS", site.centre.floor.queues["Billing"].wrap_up_seconds
    )
    await wrapping_up(site, shift)
    await shift.do(await lunch(shift))
    await shift.until_idle()
    assert shift.state.current.reason.name == site.agent.reason.name == "Lunch"


async def test_a_break_is_still_sent_if_the_server_ends_wrap_up_first(site, shift):
    await wrapping_up(site, shift)
    await shift.do(await lunch(shift))
    site.clock.advance(60)
    await shift.until(lambda: site.agent.reason and site.agent.reason.name == "Lunch")


async def test_a_waiting_break_that_is_refused_is_told_and_dropped(site, shift, face):
    await wrapping_up(site, shift)
    await shift.do(await lunch(shift))
    face.before = lambda _: web.json_response({"statusCode": 3}, status=403)
    site.clock.advance(60)
    await shift.until(lambda: any(isinstance(each, CommandFailed) for each in shift.updates))
    assert shift.state.current.availability is Availability.READY
    assert len(face.sent("Lunch")) == 1


async def test_plain_wrap_up_chosen_during_a_call_outlasts_that_of_the_call(site, shift):
    call = await shift.answer()
    await shift.do(commands.GoWrapUp())
    site.hang_up(call)
    await shift.on_call(commands.FinishWrapUp)
    await shift.until(lambda: not site.agent.legs)
    assert shift.state.current.availability is site.agent.presence is Availability.WRAP_UP


async def test_the_agent_stays_in_wrap_up_until_the_last_call_is_finished(site, shift):
    await wrapping_up(site, shift, "Support")
    second = site.call("Support")
    await shift.do(
        commands.Answer((await shift.until(lambda: next(shift.state.offers, None))).interaction.id)
    )
    site.hang_up(second)
    await shift.until(lambda: all(each.wrap_up for each in shift.interactions))
    await shift.do(commands.FinishWrapUp(shift.interactions[0].id))
    assert site.agent.availability is Availability.WRAP_UP
    await shift.on_call(commands.FinishWrapUp)
    assert site.agent.availability is Availability.READY


async def test_wrap_up_is_asked_for_where_a_disposition_is_needed(site, monkeypatch):
    monkeypatch.setattr(wrap_up, "GRACE_SECONDS", 0)
    shift = await site.sign_in(require_disposition="+12025550177")
    await shift.do(commands.GoReady())
    await shift.do(commands.Dial(Destination("+12025550177")))
    site.let_them_answer()
    await shift.until(lambda: shift.parties == TALKING)
    leg = site.agent.legs[0]
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    assert site.agent.presence is Availability.WRAP_UP
    await shift.on_call(commands.FinishWrapUp, SALE)
    assert (leg.disposition.name, site.agent.presence) == ("Sale made", Availability.READY)
