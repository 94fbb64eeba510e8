import pytest
from textual._compositor import Compositor
from textual.css.model import RuleSet
from textual.css.stylesheet import Stylesheet

from tests.shift import open_site
from tests.ui.seat import SMALL, sit_down

PARSED = {}


@pytest.fixture(autouse=True)
def paint_only_when_asked(monkeypatch):
    """Headless, Textual paints every frame and throws it away: a quarter of these tests' time."""
    paint = Compositor.render_update

    def paint_if_full(compositor, full=False, **options):
        return paint(compositor, full, **options) if full else None

    monkeypatch.setattr(Compositor, "render_update", paint_if_full)


@pytest.fixture(autouse=True)
def parse_each_style_sheet_once(monkeypatch):
    """Textual keeps what it has parsed for one app and one theme. Here all apps share it."""
    parse = Stylesheet._parse_rules

    def parse_once(sheet, css, **options):
        key = (css, *options.items(), *sheet._variables.items())
        if key not in PARSED:
            PARSED[key] = parse(sheet, css, **options)
        return PARSED[key]

    monkeypatch.setattr(Stylesheet, "_parse_rules", parse_once)
    monkeypatch.setattr(RuleSet, "__hash__", object.__hash__)  # by identity as before, but in C


@pytest.fixture
def backend():
    """The vendor with the most features. A test that is about them all overrides this."""
    return "genesys"


@pytest.fixture
def size():
    return SMALL


@pytest.fixture
async def site(backend, clock):
    async with open_site(backend, clock) as site:
        yield site


@pytest.fixture
async def seat(site, size):
    async with sit_down(site, size=size) as seat:
        yield seat
