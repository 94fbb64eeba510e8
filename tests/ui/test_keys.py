"""The screens under a user's own keys."""

import re

import pytest

from agent_tui.board.preferences import Preferences
from agent_tui.customer.visit import visit_to
from agent_tui.domain.media import Media
from agent_tui.ui import frame
from agent_tui.ui.customer.app import CustomerApp
from agent_tui.ui.widgets.key_bar import KeyBar
from tests.ui.keymaps import with_keys
from tests.ui.seat import FULL, SMALL, Seat, sit_down

COMPACT = 'set = "compact"'


@pytest.mark.only_calls
async def test_a_call_is_worked_with_the_users_keys_and_the_screen_names_them(site):
    own = 'ready = "^B"\nanswer = "F10"\nmute = "F11"\ndial = ""\ntransfer = "alt+t"\nquit = ""'
    async with sit_down(site, size=FULL, config=with_keys(own)) as seat:
        await seat.sees("^B to go Ready", '^P "Dial" to dial', "F10 Answer")
        seat.burst("f2", "f8", "ctrl+q", "ctrl+c")
        await seat.until(lambda: 'Press ^P "Quit" to quit.' in seat.toasts)
        assert "No work is sent to you" in seat.text
        assert not re.search(r"F[248]|\^Q", seat.text)
        seat.burst("ctrl+b")
        await seat.sees("● Ready")
        site.call("Billing")
        await seat.sees("F10 to answer")
        seat.burst("f10")
        await seat.sees("talking", "F11 Mute")
        seat.burst("f11")
        await seat.sees("F11 Unmute")
        seat.burst("alt+t")
        await seat.sees("Transfer now Alt+T")
        seat.burst("f1")
        await seat.sees("F10 Answer, Accept", "F11 Mute, Unmute")


@pytest.mark.thorough
async def test_two_apps_keep_their_own_keys_and_the_form_quits_by_the_users(site):
    async with (
        sit_down(site, values={}, config=with_keys(f'{COMPACT}\nquit = "^B"')) as one,
        sit_down(site, values={}) as other,
    ):
        await one.sees("Practise on a mock ^F 2", "^B Quit")
        await other.sees("Practise on a mock F2", "^Q Quit")
        other.burst("ctrl+b", "ctrl+c")
        one.burst("ctrl+q", "ctrl+c")
        await other.until(lambda: "Press ^Q to quit." in other.toasts)
        await one.until(lambda: "Press ^B to quit." in one.toasts)
        one.burst("ctrl+b")
        await one.until(lambda: one.app.return_code == 0)
        assert other.app.return_code is None


@pytest.mark.thorough
async def test_a_quick_second_press_of_the_users_keys_ends_no_other_chat(site):
    config = with_keys('hang_up = "F10"\nfinish = "F11"')
    async with sit_down(site, size=FULL, config=config, now=site.clock.now) as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        first, second = [await seat.accept(Media.CHAT) for _ in range(2)]
        seat.burst("f10")
        await seat.sees("F11 Finish")
        assert not second.legs[1].is_live
        seat.burst("f11")
        await seat.sees("F10 End")
        seat.burst("f10", *"Still here", "enter")
        await seat.until(lambda: any(each.text == "Still here" for each in first.messages))
        assert first.legs[1].is_live


@pytest.mark.thorough
async def test_the_wallboard_follows_its_own_table_and_the_desktops(site):
    config = with_keys('help = "^B"\n[keys.board]\nexport = "?"\nbell = "F10"\nsort = ""')
    options = {"user": "supervisor", "size": FULL, "wallboard": Preferences(), "config": config}
    async with sit_down(site, **options) as seat:
        await seat.sees("^B Help", "? Export")
        assert "Sort" not in seat.lines[-1]
        await seat.press("e", "s", "f1", "f10")
        await seat.until(lambda: "The bell is on." in seat.toasts)
        assert not seat.app.screen.is_modal
        await seat.press("?")
        await seat.sees("The whole board as CSV")
        await seat.press("ctrl+b")
        await seat.sees("? Export Save CSV")


@pytest.mark.thorough
async def test_the_customers_side_has_the_compact_set(site):
    async with visit_to(site.plugin, site.values()) as visit:
        app = CustomerApp(visit, config=with_keys(COMPACT))
        async with app.run_test(size=SMALL) as pilot:
            customer = Seat(pilot, site)
            await customer.sees("Chat ^F 2", "Ring ^F 4")
            customer.burst("ctrl+f", "4", "enter")
            await customer.sees("Hang up ^F 9")


@pytest.mark.thorough
@pytest.mark.only_calls
async def test_the_key_bar_marks_what_a_digit_would_do_until_the_prefix_is_over(site, monkeypatch):
    def marked():
        bar = seat.app.screen.query_one(KeyBar).render_line(0)
        return [each.text for each in bar if each.style.reverse]

    async with sit_down(site, values={}, config=with_keys(COMPACT)) as seat:
        await seat.sees("^Q Quit")
        seat.burst("ctrl+f")
        await seat.until(lambda: marked() == ["^F 2"])
        seat.burst("escape")
        await seat.until(lambda: not marked())
        monkeypatch.setattr(frame, "PATIENCE_SECONDS", 0.5)
        seat.burst("ctrl+f")
        await seat.until(marked)
        await seat.until(lambda: not marked())


@pytest.mark.thorough
async def test_notes_typed_straight_after_the_key_that_answers_are_whole(site):
    async with sit_down(site) as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        site.call("Billing")
        await seat.sees("Call from")
        seat.burst("f4", *"Asks about a refund")
        await seat.sees("talking", "Asks about a refund")
