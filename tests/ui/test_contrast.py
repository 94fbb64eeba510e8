"""The bundled themes, held to WCAG AA on the screens as they are really painted."""

from itertools import combinations

import pytest
from rich.color_triplet import ColorTriplet
from textual.color import Color

from agent_tui.config.themes import GROUNDS, INKS, Themes
from agent_tui.ui.ascii import BLOCKS, LINES
from agent_tui.ui.indexed import nearest
from agent_tui.ui.themes import MIXES
from agent_tui.ui.widgets.key_bar import KeyBar
from tests.board.feed import Feed
from tests.ui import scenes
from tests.ui.boards import console_on, settle, stage
from tests.ui.seat import FULL, sit_down
from tests.ui.sight import DICHROMACIES, contrast, difference, painted

AA = 4.5
PLAINLY_DIFFERENT = 20
STATES = ("primary", "ready", "caution", "danger", "wrap-up")
RGB = ("dark", "light", "high-contrast", "colour-blind")


def colour(theme, name):
    return ColorTriplet(*Color.parse(Themes().named(theme).colours[name]).rgb)


def of_256(triplet):
    return nearest(triplet).get_truecolor()


def is_disabled(widget, segment):
    """The key bar lists what is impossible now in a colour that it uses for nothing else."""
    if isinstance(widget, KeyBar):
        usual = {widget.app.theme_variables[name].lower() for name in ("text", "primary")}
        return segment.style.color.triplet.hex not in usual
    return any(each.disabled for each in widget.ancestors_with_self[:-1])


class Inspector:
    """Stands in for the `Album`, and looks at each scene in every theme."""

    def __init__(self, seat):
        self._seat, self._seen, self.faint = seat, 0, {}

    async def take(self, name):
        app = self._seat.app
        for theme in sorted(RGB, key=lambda each: each != app.worn.name):
            app.wear(Themes().named(theme))
            await self._seat.pilot.pause()
            for widget, segment in painted(app):
                is_text = any(ord(c) not in (*LINES, *BLOCKS) for c in set(segment.text.strip()))
                if is_text and not is_disabled(widget, segment):
                    self._measure(theme, segment, f"{name}: {widget} {segment.text.strip()}")

    async def take_dialogs(self, *openers):
        await openers[-1](self._seat)
        await self.take(openers[-1].__name__)
        await self._seat.press("escape")

    def check(self):
        assert self._seen > 100
        assert not self.faint, "\n".join(f"{key} {where}" for key, where in self.faint.items())

    def _measure(self, theme, segment, where):
        self._seen += 1
        pair = segment.style.color.triplet, segment.style.bgcolor.triplet
        for depth, (ink, ground) in {"true": pair, "256": map(of_256, pair)}.items():
            if (ratio := contrast(ink, ground)) < AA:
                self.faint[theme, depth, ink.hex, ground.hex, round(ratio, 2)] = where


def test_the_measure_agrees_with_the_known_figures():
    assert contrast((0, 0, 0), (255, 255, 255)) == pytest.approx(21)
    assert contrast((0x77,) * 3, (255,) * 3) < AA < contrast((0x76,) * 3, (255,) * 3)


def test_every_bundled_rgb_theme_is_measured():
    palettes, problems = Themes().survey()
    assert ({name for name, each in palettes.items() if each.is_rgb}, problems) == ({*RGB}, [])


@pytest.mark.parametrize("theme", RGB)
def test_each_ink_can_be_read_on_each_ground_and_shade(theme):
    plain = [Color(*colour(theme, name)) for name in GROUNDS]
    shades = [
        ground.blend(Color(*colour(theme, source)), opacity / 100)
        for source, opacity in MIXES.values()
        for ground in plain[:2]
    ]
    faint = {
        (ink, ground.hex, seen.__name__, round(ratio, 2))
        for ink in INKS
        for ground in (*plain, *shades)
        for seen in (tuple, of_256)
        if (ratio := contrast(seen(colour(theme, ink)), seen(ColorTriplet(*ground.rgb)))) < AA
    }
    assert not faint


async def test_an_offer_a_toast_and_a_selection_can_be_read(seat):
    inspector = Inspector(seat)
    seat.site.call()
    await seat.press("f2")
    await seat.sees("Call from")
    await seat.press("ctrl+p")
    seat.app.complain("The server said no.")
    await seat.until(lambda: seat.app.screen.query("Toast"))
    await inspector.take("palette")
    inspector.check()


@pytest.mark.thorough
@pytest.mark.parametrize("story", ["login", "consult", "chat"])
async def test_the_desktop_can_be_read(site, story):
    async with sit_down(site, values={} if story == "login" else None, size=FULL) as seat:
        inspector = Inspector(seat)
        await scenes.STORIES[story](seat, inspector)
    inspector.check()


@pytest.mark.thorough
async def test_the_wallboard_can_be_read(clock):
    feed = Feed(clock)
    async with console_on(feed).run_test(size=(160, 48)) as pilot:
        seat = await stage(pilot, feed)
        inspector = Inspector(seat)
        await seat.press("down")
        await settle(pilot)
        await inspector.take("wallboard")
    inspector.check()


@pytest.mark.parametrize("theme", RGB)
def test_among_256_colours_the_panels_stay_grey_and_the_states_stay_apart(theme):
    assert all(len(set(of_256(colour(theme, name)))) == 1 for name in (*GROUNDS, "edge"))
    assert of_256(colour(theme, "panel")) != of_256(colour(theme, "background"))
    assert len({of_256(colour(theme, name)) for name in INKS}) == len(INKS)


def closest_states(theme, matrix):
    pairs = combinations((colour(theme, name) for name in STATES), 2)
    return min(difference(*pair, matrix) for pair in pairs)


@pytest.mark.parametrize("matrix", DICHROMACIES.values(), ids=DICHROMACIES)
def test_the_colour_blind_theme_keeps_apart_what_the_dark_one_does_not(matrix):
    assert (
        closest_states("dark", matrix) < PLAINLY_DIFFERENT < closest_states("colour-blind", matrix)
    )
