from datetime import timedelta

import pytest
from textual import events

from agent_tui.backend.bundled_mock import RunningMock
from agent_tui.desk.clock import utc_now
from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER, CALLER_NAME, open_site
from tests.ui.seat import sit_down

THOROUGH = pytest.mark.thorough
EVERY_BACKEND = ["genesys", *(pytest.param(b, marks=THOROUGH) for b in ("openscape", "interact"))]


class Watch:
    """The desk's time, which only a test moves."""

    def __init__(self):
        self.time = utc_now() - timedelta(hours=1)  # so that no wrap-up is overdue

    def __call__(self):
        return self.time


@pytest.fixture
def backend():
    return "genesys"


@pytest.fixture
async def site(backend, clock):
    async with open_site(backend, clock) as site:
        yield site


@pytest.mark.parametrize("backend", EVERY_BACKEND)
async def test_a_call_is_popped_taken_after_a_countdown_and_logged(site, configure, recorder):
    config = configure("""
        [hooks]
        browser = "record"
        auto_answer.voice = 30
        offer.open = "https://crm.test/{medium}?phone={address}"
        answer.run = ["record", "{event}", "{queue}", "{agent}"]
        end.run = ["record", "{event}", "{duration}", "{notes}"]
    """)
    watch = Watch()
    async with sit_down(site, config=config, now=watch) as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        site.call()
        await seat.sees("Auto-answer in 30 s")
        [[url]] = await seat.until(lambda: recorder.arguments)
        watch.time += timedelta(seconds=30)
        await seat.sees("talking")
        await seat.until(lambda: len(recorder.runs) == 2)
        await seat.type("Paid")
        watch.time += timedelta(seconds=42)
        await seat.press("f9")
        await seat.sees("F9 Finish")
        await seat.app.sign_out()

    assert url.startswith("https://crm.test/voice?phone=")
    assert url.endswith(CALLER.removeprefix("+"))
    assert recorder.arguments[1:] == [["answer", "Billing", "agent"], ["end", "42", "Paid"]]


async def test_a_mistake_is_told_before_the_server_hears_of_the_agent(site, configure):
    config = configure('[hooks.offer]\nopen = "https://crm.test/{adress}"')

    async with sit_down(site, values=site.values(), config=config) as seat:
        await seat.sees("{adress}")

        assert seat.app.session is None
        assert site.agent.signed_in_at is None


@THOROUGH
async def test_a_demo_has_no_hooks(site, configure):
    mock = RunningMock(site.plugin, {user: site.values(user) for user in ("agent", "supervisor")})

    async with sit_down(site, config=configure('[hooks.end]\nrun = "crm"'), mock=mock) as seat:
        assert seat.app.session.director.hooks is None


@THOROUGH
async def test_with_no_browser_the_page_is_a_link_that_the_palette_shows_again(site, configure):
    config = configure('[hooks.answer]\nopen = "https://crm.test/?it\'s[b]={name}"')
    url = "https://crm.test/?it%27s%5Bb%5D=Maria%20Lima"
    async with sit_down(site, config=config) as seat:
        await seat.answer()
        await seat.sees("Link copied")
        y = next(y for y, line in enumerate(seat.lines) if "https://" in line)

        assert seat.app.screen.get_style_at(seat.lines[y].index("https://"), y).link == url
        assert seat.app.clipboard == url

        seat.app.copy_to_clipboard("")
        await seat.run("Screen pop")
        await seat.until(lambda: seat.app.clipboard == url)


@THOROUGH
async def test_what_is_taken_for_the_agent_leaves_their_typing_where_it_was(site, configure):
    async with sit_down(site, config=configure("[hooks]\nauto_answer.chat = 0")) as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        await seat.press("ctrl+p")
        await seat.type("Resy")
        site.write_in(Media.CHAT)
        await seat.until(lambda: seat.toasts.count("Taken for you") == 1)
        await seat.type("n")
        assert seat.app.focused.value == "Resyn"

        await seat.press("escape")
        await seat.until(lambda: seat.app.focused and "Resyn" not in seat.text)
        await seat.type("One ")
        second = site.write_in(Media.CHAT, name="Tom Reed")
        await seat.until(lambda: second.legs[1].answered_at and "Offered" not in seat.text)
        await seat.type("moment")
        await seat.sees("One moment")


@THOROUGH
async def test_offers_and_messages_are_notified_only_without_the_focus(site, configure):
    async with sit_down(site, config=configure('[hooks]\nnotify = "osc9"')) as seat:
        written = []
        seat.app._driver.write = written.append
        await seat.press("f2")
        chat = await seat.accept()
        seat.app.post_message(events.AppBlur())
        await seat.until(lambda: not seat.app.app_focus)

        site.centre.messaging.say(chat.legs[0], "Hello?")
        await seat.sees("Hello?")
        site.call()
        await seat.sees("Call from")

    message, offer = (each for each in written if each.startswith("\x1b]9;"))
    assert message == f"\x1b]9;Message from {CALLER_NAME}: Hello?\a"
    assert offer.startswith(f"\x1b]9;Call from {CALLER_NAME}")


@THOROUGH
async def test_a_hook_that_fails_after_quitting_is_told_in_the_terminal(site, configure, capfd):
    async with sit_down(site, config=configure('[hooks.end]\nrun = ["log-call"]')) as seat:
        await seat.answer()
        await seat.type("Paid", "f9")
        await seat.sees("F9 Finish")
        session, seat.app.session = seat.app.session, None
    await session.sign_out()
    assert "agent-tui: hooks.end: There is no program log-call" in capfd.readouterr().err
