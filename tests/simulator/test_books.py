from datetime import timedelta

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.accounts import Measure, quarter_of
from agent_tui.simulator.clock import ManualClock
from agent_tui_contract.watch import MORNING
from tests.simulator.staff import answered, call, ready


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
def today(centre, clock):
    return lambda name="Billing": centre.queue_book.accounts[centre.floor.queues[name]].today(
        clock.now()
    )


def test_a_wait_goes_on_through_a_missed_offer(centre, ana, clock, today):
    call(centre)
    clock.advance(40)
    centre.presence.choose(ana, Availability.READY)
    centre.work.answer(ana.legs[0])
    assert today().count(Measure.RECEIVED, Measure.ANSWERED, Measure.MISSED) == 3
    assert today()[Measure.ANSWERED_WAIT_SECONDS] == 40
    assert today()[Measure.ANSWERED_IN_TIME] == 0


def test_giving_up_is_told_apart_by_whether_it_rang(centre, ana, clock, today):
    ringing, waiting = call(centre), call(centre)
    clock.advance(5)
    centre.work.leave(waiting.customer)
    clock.advance(10)
    centre.work.leave(ringing.customer)
    assert today()[Measure.ABANDONED_WAITING] == today()[Measure.ABANDONED_RINGING] == 1
    assert (today()[Measure.ABANDONED_SOON], today()[Measure.ABANDONED_WAIT_SECONDS]) == (1, 20)
    assert not centre.queue_book.waits


def test_a_transfer_to_a_queue_is_a_new_wait_and_the_wrap_up_stays_behind(
    centre, ana, clock, today
):
    leg = answered(centre, ana)
    clock.advance(30)
    centre.calls.consult(leg, centre.floor.queues["Support"].number)
    clock.advance(10)
    centre.calls.complete_transfer(leg)
    clock.advance(10)
    centre.work.answer(ready(centre, "supervisor").legs[0])
    centre.work.finish(leg)
    assert today("Support").count(Measure.RECEIVED) == today("Support").count(Measure.ANSWERED) == 1
    assert today("Support")[Measure.ANSWERED_WAIT_SECONDS] == 20
    assert (today()[Measure.HANDLE_SECONDS], today()[Measure.HOLD_SECONDS]) == (50, 10)


def test_a_chat_that_is_handed_to_a_colleague_is_received_once(centre, ana, today):
    centre.carry(Media.CHAT)
    sam = centre.floor.agents["supervisor"]
    centre.presence.sign_in(sam, [Media.CHAT])
    centre.messaging.arrive(centre.floor.queues["Chat support"], "tom", to=ana)
    centre.work.answer(ana.legs[0])
    centre.messaging.transfer(ana.legs[0], sam)
    centre.work.answer(sam.legs[0])
    assert today("Chat support").count(Measure.RECEIVED, Measure.ANSWERED) == 2
    assert today("Chat support")[Measure.INBOUND] == 2


def test_a_long_stay_is_shared_among_its_quarters(centre, ana, clock):
    clock.advance(20 * 60)
    quarters = centre.agent_book.sheet(ana).presence.quarters
    assert [tally[Measure.READY_SECONDS] for tally in quarters.values()] == [240, 900, 60]
    assert next(iter(quarters)) == quarter_of(MORNING)


def test_a_new_day_begins_at_nothing(centre, ana, clock, today):
    answered(centre, ana)
    clock.advance(timedelta(hours=14).total_seconds())
    assert today()[Measure.ANSWERED] == 0
