import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.media import Media
from tests.ui.seat import sit_down


async def test_the_reasons_are_the_servers_own(seat, site):
    await seat.click("Not ready", 1)
    await seat.sees("Break", "Lunch", "Meeting", "Training")
    assert "Paperwork" not in seat.text
    await seat.click("Meeting")
    await seat.sees("○ Not ready: Meeting")
    assert site.agent.reason.name == "Meeting"


async def test_wrap_up_can_be_chosen_between_calls(seat, site):
    await seat.click("Wrap-up")
    await seat.click("Paperwork")
    await seat.sees("◐ Wrap-up: Paperwork")
    assert site.agent.presence is Availability.WRAP_UP


async def test_do_not_disturb_shows_until_it_is_turned_off(seat, site):
    await seat.click("Do not disturb")
    await seat.sees("do not disturb", "Allow calls")
    assert site.agent.do_not_disturb
    await seat.click("Allow calls")
    await seat.sees_no("do not disturb")


async def test_forwarding_shows_until_it_is_stopped(seat, site):
    await seat.run("Forward")
    await seat.type("tel:+1-202-555-0150", "enter")
    await seat.sees("forwarded to +1 202-555-0150")
    assert site.agent.forward_to == "+12025550150"
    await seat.click("Stop forwarding")
    await seat.sees_no("forwarded")


async def test_one_channel_can_be_switched_off(seat, site):
    await seat.press("f2")
    await seat.sees("● Ready")
    await seat.click("Channels")
    await seat.click("Chat")
    await seat.sees("Voice ● Ready", "Chat ○ Not ready")
    await seat.press("escape")
    await seat.sees("no chat")
    assert not site.agent.channels[Media.CHAT]


async def test_the_time_in_state_runs(site, clock):
    async with sit_down(site, now=clock.now) as seat:
        await seat.press("f2")
        await seat.sees("● Ready 00:00")
        clock.advance(3725)
        await seat.sees("● Ready 1:02:05")


async def test_the_help_lists_the_keys_and_scrolls_to_the_rest(seat):
    await seat.press("f1")
    await seat.sees("F4 Answer, Accept", "^P Commands")
    await seat.press("end")
    await seat.sees("Switch theme")


async def test_the_palette_lists_only_what_is_possible_and_follows_the_call(seat, site):
    await seat.press("ctrl+p")
    await seat.type("answer")
    await seat.sees("Nothing matches.")
    site.call()
    await seat.sees("Take the call that is ringing")
    await seat.press("enter")
    await seat.sees("talking")


async def test_quitting_with_nothing_open_asks_nothing_and_says_if_sign_out_failed(seat, site):
    await seat.type("", "ctrl+q")
    await seat.until(lambda: seat.app.return_code == 0)
    site.server.gateway.start_outage(3600)
    with pytest.raises(AgentTuiError, match="You may still be signed in"):
        await seat.app.sign_out()
