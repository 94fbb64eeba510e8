"""A break costs no notes, and outlasts a call that is made from it."""

from dataclasses import replace

import pytest

from agent_tui.desk.draft_saver import DraftSaver
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.interaction import InteractionState
from agent_tui.simulator.changes import Cause

NOTES = "Promised a call back"


async def go_to_lunch(shift):
    lunch = next(each for each in await shift.desk.backend.reasons() if each.name == "Lunch")
    await shift.do(commands.GoNotReady(lunch))


async def until_at_lunch(site, shift):
    await shift.until_idle()
    await shift.until(lambda: shift.state.current.reason and site.agent.reason)
    assert shift.state.current.reason.name == site.agent.reason.name == "Lunch"
    assert site.agent.availability is Availability.NOT_READY


async def test_a_break_chosen_over_unfinished_notes_keeps_them(site, shift):
    DraftSaver(shift.desk)
    call = await shift.answer()
    site.hang_up(call)
    key = (await shift.until_state(InteractionState.WRAP_UP)).id
    shift.desk.edit_draft(key, replace(shift.state.interactions[key].draft, notes=NOTES))
    await go_to_lunch(shift)
    assert shift.state.interactions[key].draft.notes == NOTES
    await shift.desk.finish_wrap_up(key)
    await until_at_lunch(site, shift)
    assert NOTES in (call.comment, *call.data.values())


@pytest.mark.parametrize("ended_by", ["agent", "far end"])
async def test_an_unanswered_call_made_from_a_break_returns_to_that_break(site, shift, ended_by):
    await go_to_lunch(shift)
    await shift.do(commands.Dial(Destination("+12025550199")))
    await shift.until_state(InteractionState.DIALING)
    if ended_by == "agent":
        await shift.on_call(commands.HangUp)
    else:
        site.centre.work.leave(site.agent.legs[0].others[0], Cause.MISSED)
    await until_at_lunch(site, shift)
