from datetime import UTC, datetime

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.cast.customers import PATIENCE_SECONDS
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.floor import FINISHED_KEPT
from agent_tui.simulator.records import LegState, Stage
from agent_tui.simulator.refusal import Refusal, RefusalError
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.work import DIRECT_RING_SECONDS
from tests.simulator.staff import answered, call, offered_to


@pytest.fixture
def centre(clock):
    return Centre(Plan(), clock)


@pytest.fixture
def ben(centre):
    return centre.floor.agents["ben.okafor"]


def after(seconds, plan):
    clock = ManualClock(datetime(2030, 1, 7, tzinfo=UTC))
    floor = Centre(plan, clock).floor
    clock.advance(seconds)
    return floor


def test_the_same_seed_gives_the_same_ten_minutes():
    first, again, other = (
        repr(after(600, Plan(traffic=0.2, seed=seed)).interactions) for seed in (7, 7, 8)
    )
    assert first == again != other


def test_a_large_centre_gives_everyone_their_own_user_and_number():
    floor = after(0, Plan(colleagues=300, queues=20))
    extensions = {agent.extension for agent in floor.agents.values()}
    numbers = {queue.number for queue in floor.queues.values()}
    assert len(extensions | numbers) == 302 + 20


def test_customers_arrive_at_the_planned_rate():
    assert len(after(1000, Plan(traffic=0.2)).interactions) == pytest.approx(200, rel=0.2)


def test_someone_who_is_signed_in_and_not_ready_does_not_narrow_the_traffic(clock):
    centre = Centre(Plan(traffic=1), clock)
    centre.carry(Media.CHAT)
    centre.presence.sign_in(centre.floor.agents["supervisor"], [Media.VOICE, Media.CHAT])
    clock.advance(60)
    assert {each.media for each in centre.floor.interactions.values()} == {Media.VOICE, Media.CHAT}


def test_customers_give_up_when_nobody_answers():
    floor = after(600, Plan(colleagues=0, traffic=0.2))
    waits = [
        (floor.clock.now() - each.created_at).total_seconds()
        for queue in floor.queues.values()
        for each in queue.waiting
    ]
    assert PATIENCE_SECONDS[0] < max(waits) <= PATIENCE_SECONDS[1]


def test_only_the_latest_finished_interactions_are_kept(centre):
    for _ in range(FINISHED_KEPT + 1):
        centre.work.leave(call(centre).customer)
    assert len(centre.floor.interactions) == FINISHED_KEPT
    assert "1" not in centre.floor.interactions


def test_a_colleague_takes_a_call_from_the_ring_to_the_disposition(centre, clock):
    sale = call(centre, "Sales")
    [colleague] = offered_to(sale)
    clock.advance(ANSWER_SECONDS)
    assert sale.stage is Stage.ACTIVE
    clock.advance(60)
    assert (sale.stage, colleague.availability) == (Stage.DONE, Availability.READY)
    assert sale.legs[1].disposition in centre.floor.dispositions


def test_a_colleague_answers_a_consult_and_never_hangs_up_on_a_person(centre, clock, ana, ben):
    consult = centre.calls.consult(answered(centre, ana), ben.extension)
    clock.advance(3600)
    assert [(leg.agent, leg.state) for leg in consult.others] == [(ben, LegState.CONNECTED)]


def test_a_colleague_finishes_a_call_that_was_handed_over_while_ringing(centre, clock, ana, ben):
    leg = answered(centre, ana)
    centre.calls.consult(leg, ben.extension)
    centre.calls.complete_transfer(leg)
    clock.advance(ANSWER_SECONDS)
    assert (leg.interaction.stage, offered_to(leg.interaction)) == (Stage.ACTIVE, [ben])
    clock.advance(60)
    assert leg.interaction.stage is Stage.DONE


def test_a_colleague_who_is_handed_a_call_keeps_their_own_consult(centre, clock, ana, ben):
    leg = answered(centre, ana)
    centre.calls.consult(leg, ben.extension)
    clock.advance(ANSWER_SECONDS)
    own = centre.calls.consult(ben.legs[0], "+12025550142")
    centre.calls.complete_transfer(leg)
    [handed] = [each for each in ben.legs if each.interaction is leg.interaction]
    assert (handed.state, handed.consult) == (LegState.HOLDING, own)


def test_the_number_that_never_answers_rings_out(centre, clock, ana):
    leg = centre.calls.dial(ana, "+12025550199")
    clock.advance(DIRECT_RING_SECONDS - 1)
    assert leg.state is LegState.DIALING
    clock.advance(1)
    assert leg.interaction.stage is Stage.DONE


@pytest.mark.parametrize(
    ("address", "refusal"),
    [
        ("+12025550198", Refusal.DESTINATION_BUSY),
        ("5001", Refusal.DESTINATION_BUSY),
        ("42", Refusal.NO_SUCH_DESTINATION),
    ],
)
def test_a_refused_consult_leaves_the_call_as_it_was(centre, ana, address, refusal):
    leg = answered(centre, ana)
    with pytest.raises(RefusalError) as refused:
        centre.calls.consult(leg, address)
    assert refused.value.refusal is refusal
    assert (ana.legs, leg.state) == ([leg], LegState.CONNECTED)
