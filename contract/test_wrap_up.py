from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState
from agent_tui.simulator.records import Stage


def choices(dispositions):
    for disposition in dispositions:
        yield from choices(disposition.children) if disposition.children else [disposition]


async def disposition(shift, name):
    offered = choices(await shift.desk.backend.dispositions(shift.interaction))
    return next(each for each in offered if each.name.endswith(name))


async def until_ready(site, shift):
    await shift.until(lambda: shift.state.current.availability is Availability.READY)
    await shift.until(lambda: site.agent.availability is Availability.READY)


async def test_wrap_up_saves_a_disposition_and_returns_to_ready(site, shift):
    call = await shift.answer()
    leg = site.agent.legs[0]
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    assert shift.state.current.availability is Availability.WRAP_UP
    await shift.on_call(commands.FinishWrapUp, await disposition(shift, "Refund given"))
    await until_ready(site, shift)
    assert (call.stage, leg.disposition.name) == (Stage.DONE, "Refund given")
    assert shift.state.tally.handled == 1


async def test_an_optional_disposition_can_be_skipped(site, shift):
    site.hang_up(await shift.answer("Support"))
    assert not (await shift.until_state(InteractionState.WRAP_UP)).wrap_up.disposition_required
    await shift.on_call(commands.FinishWrapUp)
    await until_ready(site, shift)


async def test_a_required_disposition_cannot_be_skipped(site, shift):
    call = await shift.answer("Sales")
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.until(lambda: shift.interaction.wrap_up.disposition_required)
    with pytest.raises(RefusedError, match="disposition"):
        await shift.on_call(commands.FinishWrapUp)
    assert call.stage is Stage.WRAP_UP
    await shift.on_call(commands.FinishWrapUp, await disposition(shift, "Sale made"))
    await until_ready(site, shift)


async def test_the_server_ends_wrap_up_when_its_time_is_over(vendor, site, shift):
    call = await shift.answer("Billing")
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    if vendor.counts_down:
        ends_at = await shift.until(lambda: shift.interaction.wrap_up.ends_at)
        assert timedelta(seconds=30) < ends_at - datetime.now(UTC) <= timedelta(seconds=60)
    else:
        assert shift.interaction.wrap_up.ends_at is None
    site.clock.advance(call.queue.wrap_up_seconds)
    await until_ready(site, shift)


async def test_notes_reach_the_server(site, shift):
    call = await shift.answer()
    site.hang_up(call)
    await shift.on_call(commands.FinishWrapUp, None, "Sent a credit note")
    await until_ready(site, shift)
    assert "Sent a credit note" in (call.comment, *call.data.values())
