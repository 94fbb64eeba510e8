import pytest

from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER, OPENING
from tests.ui.seat import FULL, sit_down


async def test_a_record_is_pulled_called_and_rescheduled(seat, site):
    await seat.run("Pull work")
    await seat.click("Renewals")
    await seat.click("Call customer")
    await seat.sees("Calling", "Work (2)")
    site.centre.work.leave(site.agent.legs[0])
    await seat.sees("Number +", "More…")
    await seat.run("Reschedule")
    await seat.type("soon", "enter")
    await seat.sees("'soon' is not a time")
    await seat.type("", *["backspace"] * 4, *"in 30 min", "enter")
    await seat.sees("No work is sent to you")

    await seat.run("Pull work")
    await seat.click("Renewals")
    await seat.sees("More…")
    await seat.run("Do not call")
    await seat.sees("Never call this number?")
    await seat.press("enter")
    await seat.sees("No work is sent to you")


@pytest.mark.parametrize("backend", ["openscape"])
async def test_a_post_is_answered_and_discarded_with_a_reason(seat):
    arrived = await seat.accept(Media.OPEN_MEDIA)
    await seat.sees(OPENING)
    await seat.type("Sorry about that", "enter")
    await seat.sees("✓ sent")
    await seat.run("Discard")
    await seat.sees_no("Loading")
    await seat.press("enter")
    await seat.until(lambda: not arrived.live_legs)
    assert arrived.messages[-1].text == "Sorry about that"


@pytest.mark.parametrize("backend", ["openscape"])
async def test_a_callback_is_made_for_the_caller_and_comes_back(seat, site):
    await seat.answer()
    await seat.run("Callback")
    await seat.sees("Name Maria Lima", f"Number {CALLER}", "Callback support")
    await seat.press("enter")
    await seat.sees("Notes")
    await seat.press("f9")
    await seat.sees("Disposition")
    await seat.press("f9")
    await seat.until(lambda: not site.agent.legs_in(Media.VOICE))
    for _ in range(60):  # it is due at a whole minute, and its offer does not ring for long
        if not site.agent.legs_in(Media.CALLBACK):
            site.clock.advance(1)
    await seat.sees("Callback from Maria Lima", "When")


@pytest.mark.parametrize("backend", ["openscape"])
async def test_today_keeps_a_long_medium_apart_from_the_name(site):
    async with sit_down(site, size=FULL) as seat:
        await seat.sees("● live")
        arrived = site.write_in(Media.OPEN_MEDIA)
        await seat.sees("Offered")
        site.centre.work.leave(arrived.legs[0])
        await seat.sees("Open… Maria Lima")


async def test_the_days_interactions_outlast_a_sign_in(site):
    async with sit_down(site) as seat:
        await seat.wrap_up()
        await seat.type("refund", "enter", *"Agreed", "f9")
        await seat.sees("Waiting for work")
    async with sit_down(site, size=FULL) as seat:
        await seat.click("Maria Lima")
        await seat.sees("Disposition Refund given", "Notes Agreed")


async def test_a_campaign_is_within_reach_of_a_desk_that_has_no_workbins(site):
    site.settings = {"channels": "voice"}
    async with sit_down(site) as seat:
        await seat.press("f8")
        await seat.click("Campaigns")
        await seat.click("Renewals")
        await seat.sees("Call customer")
