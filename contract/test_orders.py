"""What a supervisor does to an agent or to the figures."""

import pytest

from agent_tui.domain import supervisor_commands as orders
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.errors import RefusedError
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.watch import MORNING, open_watch, play_a_morning

pytestmark = pytest.mark.supervising


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
def plan():
    return Plan(colleagues=0)


@pytest.fixture
async def watch(site):
    return await open_watch(site)


async def test_it_claims_what_its_manual_offers(watch, vendor):
    assert watch.board.supervision.commands == vendor.orders
    assert set(watch.board.supervision.monitored_media) == vendor.monitors


@pytest.mark.needs({orders.SetAgentState})
async def test_a_state_that_is_set_shows_on_both_screens(shift, watch, vendor):
    reasons = await watch.board.supervision.reasons()
    lunch = next((each for each in reasons if each.name == "Lunch"), None)
    assert (lunch is None) == ("order_reason" in vendor.lacks)
    for state in (AgentState(Availability.READY), AgentState(Availability.NOT_READY, lunch)):
        await watch.board.perform(orders.SetAgentState(watch.agent().id, state))
        await shift.until(lambda s=state: shift.state.current.availability is s.availability)
        await watch.after_a_round(lambda s=state: watch.availability is s.availability)
    if lunch:
        await shift.until(lambda: shift.state.current.reason.name == "Lunch")


@pytest.mark.needs({orders.SetAgentState})
async def test_one_who_is_signed_out_has_no_state_to_set(site, watch):
    with pytest.raises(RefusedError):
        await watch.board.perform(
            orders.SetAgentState(watch.agent().id, AgentState(Availability.READY))
        )
    assert site.agent.presence is Availability.OFFLINE


@pytest.mark.needs({orders.SignAgentOut})
async def test_one_who_is_signed_out_by_a_supervisor_stays_so(site, shift, watch):
    await watch.after_a_round(lambda: watch.availability is Availability.NOT_READY)
    await watch.board.perform(orders.SignAgentOut(watch.agent().id))
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    await watch.after_a_round(lambda: watch.availability is Availability.OFFLINE)
    assert not site.agent.channels


@pytest.mark.needs({orders.ResetAgentFigures, orders.ResetQueueFigures})
async def test_a_reset_clears_the_counts_and_not_those_who_wait(site, watch):
    play_a_morning(site)
    await watch.after_a_round(lambda: watch.queue().figures.answered == 3 == watch.agent().handled)
    await watch.board.perform(orders.ResetQueueFigures(watch.queue().id))
    await watch.after_a_round(lambda: watch.queue().figures.answered == 0)
    await watch.until(lambda: watch.queue().figures.waiting == 2)
    assert watch.agent().handled == 3
    await watch.board.perform(orders.ResetAgentFigures(watch.agent().id))
    await watch.after_a_round(lambda: watch.agent().handled == 0)
