import pytest

from agent_tui.simulator.records import LegState
from tests.ui.seat import sit_down

pytestmark = pytest.mark.only_calls


def leg_of(site, user):
    return site.centre.floor.agents[user].legs[0]


async def test_a_double_press_hands_the_call_to_nobody(seat):
    call = await seat.answer()
    await seat.press("f6")
    await seat.sees("Ben Okafor")
    await seat.press("enter", "f6")
    await seat.sees("Choose someone, or type a number, first.")
    assert [leg.state for leg in call.legs] == [LegState.CONNECTED] * 2


async def test_keys_typed_ahead_wait_for_the_directory(seat):
    await seat.answer()
    await seat.type("", "f6", *"chloe", "enter")
    await seat.sees("Consult Chloe Martin", "ringing")


async def test_a_call_can_go_to_a_queue(seat):
    call = await seat.answer()
    await seat.press("f6")
    await seat.sees("Colleagues")
    await seat.type("su")
    await seat.click("1003")
    await seat.click("Transfer now")
    await seat.sees("◐ Wrap-up")
    assert call.queue.name == "Support"


async def test_cancelling_a_consult_returns_to_the_customer_and_the_directory(seat):
    await seat.answer()
    await seat.consult()
    await seat.press("f9")
    await seat.sees("0142 talking", "Colleagues")
    assert "hung up" not in seat.text


async def test_the_dialog_says_when_the_colleague_hangs_up(seat, site):
    await seat.answer()
    await seat.consult()
    site.centre.work.leave(leg_of(site, "ben.okafor"))
    await seat.sees("Ben Okafor hung up.", "0142 on hold")
    assert "Complete transfer" not in seat.text
    await seat.press("f5")
    await seat.sees("0142 talking", "Consult first")


async def test_the_dialog_says_when_the_customer_hangs_up(seat, site):
    call = await seat.answer()
    await seat.press("f6")
    await seat.type("be")
    site.hang_up(call)
    await seat.sees("It has ended")
    assert "Transfer now" not in seat.text
    await seat.type("n", "enter", "escape")
    await seat.sees("Disposition")
    assert not site.centre.floor.agents["ben.okafor"].legs


async def test_nobody_can_be_transferred_once_the_customer_leaves_a_consult(seat, site):
    call = await seat.answer()
    await seat.consult()
    site.hang_up(call)
    await seat.sees("Maria Lima hung up.", "Ben Okafor 5003 talking")
    await seat.press("f6", "f9")
    await seat.until(lambda: not site.centre.floor.agents["ben.okafor"].legs)


async def test_a_party_is_added_at_once_and_dropped_again(seat, site):
    call = await seat.answer()
    await seat.press("f7")
    await seat.sees("Ben Okafor")
    await seat.type("ben", "f7")
    await seat.until(lambda: len(call.live_legs) == 3)
    site.let_them_answer()
    await seat.sees("Guest Ben Okafor 5003 talking")
    await seat.click("Drop", 1)
    await seat.sees_no("Guest")
    assert [leg.name for leg in call.live_legs] == ["Maria Lima", "Ana Souza"]


async def test_a_conference_can_be_ended_for_everyone(seat):
    call = await seat.answer()
    await seat.consult("f7")
    await seat.press("f7")
    await seat.click("End for all")
    await seat.sees("Disposition")
    assert not call.live_legs


async def test_a_refusal_shows_in_the_dialog_which_keeps_the_search(seat):
    call = await seat.answer()
    await seat.press("f6")
    await seat.sees("Sam Carter")
    await seat.type("5001", "f6")
    await seat.until(lambda: seat.app.screen.query_one(".problem").display)
    await seat.sees("│ 5001 │", "0142 talking")
    assert len(call.live_legs) == 2


async def test_a_double_f9_cancels_the_consult_and_spares_the_customer(site, clock):
    async with sit_down(site, now=clock.now) as seat:
        call = await seat.answer()
        await seat.consult()
        await seat.press("f9")
        await seat.sees("0142 talking", "F9 Hang up")
        await seat.press("f9", "f5")
        await seat.sees("0142 on hold")
        clock.advance(1)
        await seat.press("f9")
        await seat.until(lambda: not call.live_legs)
