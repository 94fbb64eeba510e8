"""Switching themes as the app runs, and screens without colour or without Unicode."""

import re
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.color import ColorType

import agent_tui
from agent_tui.config.file import Config, config_folder
from agent_tui.config.screen import Depth, Looks, read_looks
from agent_tui.config.themes import Themes
from agent_tui.ui.ascii import UNKNOWN, in_ascii
from agent_tui.ui.frame import Frame
from tests.board.feed import Feed
from tests.ui.boards import console_on
from tests.ui.seat import FULL, Seat, sit_down
from tests.ui.sight import painted


def colours_on(app):
    styles = (segment.style for _, segment in painted(app))
    return {each for style in styles for each in (style.color, style.bgcolor) if each}


def shows(app, theme, name):
    wanted = Themes().named(theme).colours[name]
    return any(each.triplet and each.triplet.hex == wanted for each in colours_on(app))


def in_reverse(app):
    return "".join(segment.text for _, segment in painted(app) if segment.style.reverse)


def save_theme(name, text):
    (folder := config_folder() / "themes").mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.toml").write_text(text)


@pytest.mark.only_calls
async def test_a_theme_is_previewed_and_is_kept_only_by_enter(seat):
    save_theme("broken", "from = 'drak'")
    await seat.run("Switch theme")
    await seat.sees("high-contrast", "broken.toml", "mean")
    await seat.press("down")
    await seat.until(lambda: shows(seat.app, "high-contrast", "text"))
    await seat.press("escape")
    await seat.until(lambda: shows(seat.app, "dark", "background"))
    assert read_looks(Config()).theme.name == "dark"
    await seat.run("Switch theme")
    await seat.type("light", "enter")
    await seat.until(lambda: shows(seat.app, "light", "background"))
    assert read_looks(Config()).theme.name == "light"


@pytest.mark.thorough
async def test_the_wallboard_switches_too(clock):
    async with console_on(Feed(clock)).run_test() as pilot:
        seat = Seat(pilot, None)
        await seat.sees("● live")
        await seat.run("Switch theme")
        await seat.type("light", "enter")
        await seat.until(lambda: shows(seat.app, "light", "background"))
        assert not shows(seat.app, "dark", "muted")


@pytest.mark.thorough
async def test_nothing_keeps_a_colour_of_the_theme_before(site):
    save_theme("my own", "from = 'dark'\n[colours]\nready = '#00ff00'")
    async with sit_down(site, size=FULL) as seat:
        await seat.accept(text="Hello there")
        await seat.sees("Hello there")
        assert shows(seat.app, "dark", "ready")
        seat.app.wear(Themes().named("my own"))
        await seat.until(lambda: shows(seat.app, "my own", "ready"))
        assert not shows(seat.app, "dark", "ready")
        seat.app.wear(Themes().named("terminal"))
        await seat.pilot.pause()
        assert {each.type for each in colours_on(seat.app)} == {
            ColorType.DEFAULT,
            ColorType.STANDARD,
        }


@pytest.mark.only_calls
async def test_an_offer_and_a_selection_show_without_colour_or_unicode(site):
    looks = read_looks(Config(), depth=Depth.NONE, is_utf8=False)
    async with sit_down(site, size=FULL, looks=looks) as seat:
        await seat.press("f2")
        await seat.sees("* Ready")
        site.call(data={"Town": "Łódź 東京"})
        await seat.sees("Call from", "Lodz ????")
        assert "Call from" in in_reverse(seat.app)
        assert seat.text.isascii()
        assert all(each.is_default for each in colours_on(seat.app))
        await seat.press("f3")
        await seat.type("lunch")
        await seat.until(lambda: "Lunch" in in_reverse(seat.app))
        await seat.press("shift+left", "shift+left", "shift+left")
        await seat.until(lambda: "nch" in in_reverse(seat.app).replace("Lunch", ""))
        await seat.press("tab")
        await seat.until(lambda: "Close" in in_reverse(seat.app))


async def test_a_terminal_of_256_colours_is_sent_only_those(site):
    async with sit_down(site, values={}, looks=Looks(depth=Depth.INDEXED)) as seat:
        assert {each.type for each in colours_on(seat.app)} == {ColorType.EIGHT_BIT}


@given(st.text(st.characters(exclude_categories=["Cc", "Cs"])))
def test_ascii_takes_the_same_cells(text):
    assert in_ascii(text).isascii()
    assert len(in_ascii(text)) == cell_len(text)


def test_every_symbol_of_the_screens_has_a_likeness():
    root = Path(agent_tui.__file__).parent
    sources = (
        path.read_text("utf-8") for path in (*root.glob("ui/**/*.py"), *root.glob("demo/*.py"))
    )
    names = {name for source in sources for name in re.findall(r"\\N\{(.+?)\}", source)}
    assert "BLACK CIRCLE" in names
    assert not {name for name in names if UNKNOWN in in_ascii(unicodedata.lookup(name))}


@pytest.mark.parametrize(
    ("encoding", "read"), [("ISO-8859-1", "Zoë "), ("UTF-8", "Zo\N{REPLACEMENT CHARACTER} ")]
)
def test_a_key_that_is_not_utf_8_is_read_by_the_locale(monkeypatch, encoding, read):
    from textual.drivers import linux_driver

    monkeypatch.setattr("locale.getencoding", lambda: encoding)
    Frame(Looks())
    assert linux_driver.getincrementaldecoder("utf-8")().decode(b"Zo\xeb ") == read
