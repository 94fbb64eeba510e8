import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import MISSED_OFFER, Stage
from agent_tui.simulator.seed import RING_SECONDS, Plan
from tests.simulator.staff import answered, call, offered_to, ready


def test_a_call_waits_until_someone_is_ready(centre):
    waiting = call(centre)
    centre.presence.sign_in(centre.floor.agents["agent"], [Media.VOICE])
    assert waiting.stage is Stage.QUEUED
    ana = ready(centre, "agent")
    assert offered_to(waiting) == [ana]


def test_a_call_passes_over_an_agent_without_its_skill(centre, ana):
    centre.floor.set_skills(ana, {"Sales"})
    billing, sales = call(centre, "Billing"), call(centre, "Sales")
    assert billing.stage is Stage.QUEUED
    assert offered_to(sales) == [ana]


def test_the_agent_who_has_been_idle_longest_is_offered_the_call(centre, clock):
    sam = ready(centre, "supervisor")
    clock.advance(1)
    ready(centre, "agent")
    assert offered_to(call(centre)) == [sam]


def test_finishing_work_puts_an_agent_at_the_back_of_the_line(centre, clock, ana):
    clock.advance(1)
    sam = ready(centre, "supervisor")
    leg = answered(centre, ana)
    clock.advance(1)
    centre.work.leave(leg)
    centre.work.finish(leg)
    assert offered_to(call(centre)) == [sam]


def test_the_oldest_call_goes_first_whatever_its_queue(centre):
    older, newer = call(centre, "Support"), call(centre, "Billing")
    ready(centre, "agent")
    assert (older.stage, newer.stage) == (Stage.RINGING, Stage.QUEUED)


def test_a_person_comes_before_a_colleague_who_has_waited_longer(clock):
    centre = Centre(Plan(), clock)
    clock.advance(60)
    ana = ready(centre, "agent")
    assert offered_to(call(centre)) == [ana]


@pytest.mark.parametrize(
    "turn_away",
    [
        lambda presence, agent: presence.set_do_not_disturb(agent, on=True),
        lambda presence, agent: presence.forward(agent, "5002"),
        lambda presence, agent: presence.set_channel(agent, Media.VOICE, ready=False),
        lambda presence, agent: presence.sign_out(agent),
    ],
    ids=["do not disturb", "forwarding", "channel off", "signed out"],
)
def test_queues_pass_over_an_agent_who_turns_calls_away(centre, ana, turn_away):
    turn_away(centre.presence, ana)
    assert call(centre).stage is Stage.QUEUED


def test_an_offer_that_rings_out_moves_on_and_sets_the_agent_not_ready(centre, clock, ana):
    offer = call(centre)
    sam = ready(centre, "supervisor")
    clock.advance(RING_SECONDS - 1)
    assert offered_to(offer) == [ana]
    clock.advance(1)
    assert offered_to(offer) == [sam]
    assert (ana.availability, ana.reason) == (Availability.NOT_READY, MISSED_OFFER)


def test_an_answered_call_never_rings_out(centre, clock, ana):
    leg = answered(centre, ana)
    clock.advance(10 * RING_SECONDS)
    assert leg.interaction.stage is Stage.ACTIVE


def test_a_rejected_call_is_not_offered_to_the_same_agent_again(centre, ana):
    rejected = call(centre)
    centre.work.reject(ana.legs[0])
    assert rejected.stage is Stage.QUEUED
    assert offered_to(call(centre)) == [ana]


def test_a_caller_who_gives_up_leaves_the_queue(centre):
    abandoned = call(centre)
    centre.work.leave(abandoned.customer)
    assert not ready(centre, "agent").legs
    assert abandoned.stage is Stage.DONE
