import pytest

from agent_tui.domain.interaction import Recording
from agent_tui.simulator.records import LegState
from tests.ui.seat import FULL

pytestmark = pytest.mark.only_calls

HOSTILE = "[/x] [b]bold[/b] \x1b]0;owned\x07 \x1b[2J"


async def test_an_offer_rings_the_bell_and_names_the_caller_in_the_title(seat, site):
    bells = []
    seat.app.bell = lambda: bells.append("ding")
    site.call()
    await seat.sees("Call from Maria Lima · +1 202-555-0142 · Billing")
    assert bells
    assert seat.app.terminal_title.startswith("RINGING: Call from Maria Lima")
    await seat.press("f4")
    await seat.until(lambda: seat.app.terminal_title == "◆ Busy - agent-tui")


async def test_an_offer_shows_over_a_dialog_and_leaves_the_typing_alone(seat, site):
    await seat.press("f8")
    await seat.type("555")
    site.call()
    await seat.sees("Call from Maria Lima")
    await seat.type("0177")
    await seat.sees("5550177")


@pytest.mark.parametrize("size", [FULL])
async def test_reject_sends_the_call_on_and_lists_it_as_missed(seat, site):
    call = site.call()
    await seat.click("Reject")
    await seat.sees("Maria Lima missed")
    assert site.agent in call.declined_by


@pytest.mark.parametrize("size", [FULL])
async def test_the_list_of_the_day_shows_the_latest_when_it_outgrows_its_pane(seat, site):
    site.hang_up(site.call())
    await seat.sees("Maria Lima missed")
    for serial in range(12):
        site.hang_up(site.call(name=f"Caller {serial}"))
    await seat.sees("Caller 11 missed")


async def test_f9_never_turns_an_offer_away(seat, site):
    call = site.call()
    await seat.sees("Call from")
    await seat.press("f9", "f4")
    await seat.sees("talking")
    assert call.legs[1].state is LegState.CONNECTED


async def test_a_click_acts_and_leaves_the_cursor_in_the_notes(seat):
    call = await seat.answer()
    await seat.type("before ")
    await seat.click("Mute")
    await seat.sees("Muted", "Unmute")
    assert call.legs[1].muted
    await seat.type("after")
    await seat.sees("before after")


async def test_the_key_bar_can_be_clicked(seat):
    await seat.answer()
    await seat.click("F5 Hold")
    await seat.sees("on hold")


async def test_recording_starts_pauses_resumes_and_stops(seat):
    call = await seat.answer()
    for button, state, shown in (
        ("Record", Recording.ON, "● Recording"),
        ("Pause recording", Recording.PAUSED, "○ Recording paused"),
        ("Resume recording", Recording.ON, "● Recording"),
    ):
        await seat.click(button)
        await seat.sees(shown)
        assert call.recording is state
    await seat.click("Stop recording")
    await seat.sees_no("Recording")
    assert call.recording is Recording.OFF


async def test_tones_arrive_in_order_however_they_are_given(seat):
    call = await seat.answer()
    await seat.run("Keypad")
    await seat.type("1123x")
    await seat.paste("45-6")
    await seat.click("9")
    await seat.until(lambda: call.tones == "11234569")
    await seat.sees("11234569")
    await seat.press("enter")
    await seat.sees("Notes")
    assert call.tones == "11234569"


async def test_a_typed_extension_is_keyed_in_once_the_number_answers(seat, site):
    await seat.type("", "f8", *"555.0177 x42", "enter")
    await seat.sees("Calling")
    call = site.agent.legs[0].interaction
    assert (call.dialled, call.tones) == ("5550177", "")
    site.let_them_answer()
    await seat.until(lambda: call.tones == "42")


async def test_a_number_is_dialled_as_typed_and_not_as_the_start_of_another(seat, site):
    await seat.press("f8")
    await seat.sees("5003")
    await seat.type("500", "enter")
    await seat.until(lambda: "The switch refused" in seat.toasts)
    assert not any(agent.legs for agent in site.centre.floor.agents.values())


async def test_data_is_added_changed_and_removed_from_its_tab(seat):
    call = await seat.answer()
    await seat.run("Add data")
    await seat.type("Order", "enter", *"A-17", "enter")
    await seat.until(lambda: call.data.get("Order") == "A-17")
    await seat.sees("Notes")

    await seat.press("ctrl+t")
    await seat.sees("Order A-17", "Account 88213")
    await seat.type("/acc")
    await seat.sees_no("Order")
    await seat.type("", "enter", *"99", "enter")
    await seat.sees("Account 99")
    assert call.data["Account"] == "99"

    await seat.press("enter")
    await seat.click("Remove")
    await seat.until(lambda: "Account" not in call.data)


async def test_a_change_that_fails_keeps_what_was_typed(seat, site):
    await seat.answer()
    await seat.run("Add data")
    site.server.gateway.start_outage(3600)
    await seat.type("Order", "enter", *"A-17", "enter")
    await seat.sees("Not confirmed", "Key Order", "Value A-17")


@pytest.mark.parametrize("size", [FULL])
async def test_text_from_the_server_stays_text(seat, site):
    await seat.answer(name=HOSTILE, data={HOSTILE: HOSTILE})
    await seat.sees("[/x] [b]bold[/b] �]0;owned�")
    await seat.press("ctrl+t", "down", "enter")
    await seat.sees("Value [/x] [b]bold[/b]")
    await seat.press("ctrl+q")
    await seat.sees("Still open: [/x]")
    site.call(name=HOSTILE)
    await seat.sees("Call from [/x]")
    assert not {"\x1b", "\x07"} & {*seat.text, *seat.app.terminal_title}


@pytest.mark.parametrize("size", [FULL])
async def test_a_second_call_waits_its_turn_and_each_keeps_its_notes(seat, site):
    await seat.answer()
    await seat.type("first notes")
    site.call(name="Tom Reed")
    await seat.sees("Call from Tom Reed", "first notes")
    await seat.press("f4")
    await seat.sees("▸ Tom Reed", "On hold")
    await seat.type("second notes")
    await seat.press("ctrl+n")
    await seat.sees("▸ Maria Lima", "first notes")
    await seat.click("Tom Reed")
    await seat.sees("▸ Tom Reed", "second notes")


@pytest.mark.parametrize("backend", ["interact"])
async def test_what_the_vendor_lacks_is_hidden(seat):
    await seat.answer()
    await seat.sees("Record")
    for lacking in ("Mute", "Keypad", "Pause", "Forward", "Do not disturb", "Channels"):
        assert lacking not in seat.text
    await seat.press("ctrl+p")
    await seat.type("mute")
    await seat.sees("Nothing matches.")
