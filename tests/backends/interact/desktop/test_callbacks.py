from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.domain import commands
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import UsageError
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.records import Callback
from agent_tui.domain.task_commands import CreateCallback
from agent_tui_contract.shift import CALLER
from agent_tui_interact.desktop.callbacks import contact_for

HOUR = timedelta(hours=1)


def callback(starts_at):
    return Callback(
        name="Rui Prado",
        number=CALLER,
        starts_at=starts_at,
        ends_at=starts_at + HOUR,
        queue=Destination("Sales"),
        note="Refund",
    )


async def test_a_callback_for_later_is_offered_then_and_can_be_answered(site, shift):
    await shift.do(commands.GoReady())
    starts_at = (max(site.clock.now(), datetime.now(UTC)) + HOUR).replace(second=0, microsecond=0)
    await shift.do(CreateCallback(callback(starts_at)))
    site.clock.advance((starts_at - site.clock.now()).total_seconds() - 1)
    assert not site.agent.legs
    site.clock.advance(2)
    await shift.on_call(commands.Answer)
    call = await shift.until_state(InteractionState.ACTIVE)
    assert (call.customer.name, call.queue, call.data["Complement"]) == (
        "Rui Prado",
        "Sales",
        "Refund",
    )


def test_a_schedule_is_in_local_time_and_ends_with_its_day():
    late = datetime(2030, 3, 4, 23, 30).astimezone().astimezone(UTC)
    schedule = contact_for(callback(late), late - HOUR).schedule
    assert (schedule.day, schedule.start.hour, schedule.end.hour, schedule.end.min) == (
        4,
        23,
        23,
        59,
    )
    with pytest.raises(UsageError, match="over before it began"):
        contact_for(callback(late), late + HOUR)
    with pytest.raises(UsageError, match="queue"):
        contact_for(replace(callback(late), queue=None), late)
