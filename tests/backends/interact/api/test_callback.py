from contextlib import nullcontext

import pytest

from agent_tui_contract.shift import CALLER
from agent_tui_interact.api import callback, monitor
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType

SALES = {"service": "Sales"}
MARIA = callback.AddContact(**SALES, name="Maria", number="2025550111")
A_WHILE = 10


async def test_parameters_that_are_set_by_name_are_read_back_by_entry_point(site, caller):
    fails = {name: {"wait": 3, "retries": n} for n, name in enumerate(callback.Fails.model_fields)}
    wanted = {"enabled": False, "mode": "manual", "source": "outbound", "agents_availability": 40}
    await caller.call(callback.SetParameters(**SALES, **wanted, fails=fails))
    entry_point = site.centre.floor.queues["Sales"].number
    read = await caller.call(callback.GetParameters(entry_point=entry_point))
    assert read.model_dump(include={*wanted, "fails"}) == wanted | {"fails": fails}


async def test_a_contact_is_called_back_only_once_calling_is_activated(site, caller):
    await caller.subscribe(agents="all")
    await caller.call(callback.SetParameters(**SALES, mode="manual", agents_availability=10))
    await caller.call(callback.Deactivate(**SALES, action="call"))
    await caller.call(MARIA)
    site.clock.advance(A_WHILE)
    assert not any(each.legs for each in site.centre.floor.agents.values())
    await caller.call(callback.Activate(**SALES, action="call"))
    site.clock.advance(A_WHILE)
    assert (await caller.event(monitor.OnCallReceive)).service == "Sales"


@pytest.mark.parametrize("collecting", [True, False])
async def test_one_who_hangs_up_is_collected_only_while_that_is_activated(site, caller, collecting):
    await caller.call(callback.SetParameters(**SALES, mode="manual"))
    await caller.call(callback.Activate(**SALES, action="collect"))
    await caller.call(callback.Deactivate(**SALES, action="call" if collecting else "both"))
    site.hang_up(site.call("Sales", to=None))
    with pytest.raises(InteractError) if collecting else nullcontext() as refusal:
        await caller.call(callback.AddContact(**SALES, name="Maria", number=CALLER))
    assert refusal is None or refusal.value.type is ErrorType.DUPLICATED_NUMBER


async def test_a_number_waits_once_until_the_contacts_are_cleared(caller):
    await caller.call(callback.SetParameters(**SALES, mode="manual"))
    await caller.call(callback.Deactivate(**SALES, action="call"))
    for _ in range(2):
        await caller.call(MARIA)
        with pytest.raises(InteractError) as refusal:
            await caller.call(MARIA)
        assert refusal.value.type is ErrorType.DUPLICATED_NUMBER
        await caller.call(callback.Clear(**SALES))
