"""Work that ends in a call. What each vendor stores of it is tested with that vendor."""

from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.domain import commands
from agent_tui.domain import task_commands as task
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.records import Callback
from agent_tui_contract.shift import CALLER, CALLER_NAME

pytestmark = pytest.mark.media(Media.OUTBOUND, Media.CALLBACK)


async def preview(shift):
    campaign, *_ = await shift.desk.backend.campaigns()
    await shift.do(task.RequestRecord(campaign))
    return await shift.until_state(InteractionState.ACTIVE)


@pytest.mark.needs({task.RequestRecord})
async def test_a_record_is_previewed_and_called(site, shift, medium):
    record = await preview(shift)
    assert (record.media, record.customer.address) == (medium, record.number)
    await shift.on_call(task.CallCustomer)
    await shift.until(lambda: [each.media for each in shift.interactions] == [medium, Media.VOICE])
    assert site.agent.legs_in(Media.VOICE)[0].interaction.dialled == record.number


@pytest.mark.needs({task.RequestRecord})
@pytest.mark.parametrize(
    "command", [commands.Reject, commands.HangUp, task.DoNotCall, task.Discard]
)
async def test_a_record_is_closed_and_the_next_is_another(shift, medium, command):
    first = await preview(shift)
    await shift.on_call(command)
    await shift.close_it()
    assert (await preview(shift)).number != first.number


@pytest.mark.needs({task.CreateCallback})
async def test_a_callback_that_is_due_reaches_the_agent(site, shift, medium):
    await shift.do(commands.GoReady())
    queue, *_ = await shift.desk.backend.directory(medium)
    now = datetime.now(UTC)
    due = Callback(
        name=CALLER_NAME,
        number=CALLER,
        starts_at=now,
        ends_at=now + timedelta(hours=1),
        queue=queue,
    )
    await shift.do(task.CreateCallback(due))
    site.clock.advance(5)
    offer = await shift.until_state(InteractionState.RINGING)
    assert offer.customer.address.endswith(CALLER.removeprefix("+"))


@pytest.mark.needs({task.UpdateCallback})
async def test_a_callback_is_accepted_called_and_rescheduled(site, shift, medium):
    await shift.do(commands.GoReady())
    site.write_in(medium, text="")
    offer = await shift.until_state(InteractionState.RINGING)
    assert (offer.callback.name, offer.number) == (CALLER_NAME, CALLER)
    await shift.do(commands.Answer(offer.id))
    call = await shift.until(lambda: site.agent.legs_in(Media.VOICE))
    assert call[0].interaction.dialled == CALLER
    site.centre.work.leave(call[0])
    await shift.on_call(task.Reschedule, datetime.now(UTC) + timedelta(minutes=2))
    await shift.close_it()
    site.clock.advance(125)  # a longer silence would end the session
    assert (await shift.until_state(InteractionState.RINGING)).number == CALLER
