"""How each screen looks. After a change that is meant, look at it and run `make snapshots`."""

import pytest
from pytest_textual_snapshot import SVGImageExtension

from agent_tui.simulator.clock import ManualClock
from tests.board.feed import Feed
from tests.ui.album import Album
from tests.ui.boards import console_on, kiosk_on, settle, stage
from tests.ui.scenes import STORIES, TEN_IN_THE_MORNING
from tests.ui.seat import FULL, SMALL, sit_down
from tests.ui.sheets import Archive, Dialer


@pytest.fixture
def clock():
    return ManualClock(TEN_IN_THE_MORNING)


@pytest.mark.parametrize("story", STORIES)
async def test_scenes(site, snapshot, tmp_path, story):
    values = {} if story.startswith("login") else None
    async with sit_down(site, values=values, size=FULL, now=site.clock.now) as seat:
        album = Album(seat)
        await STORIES[story](seat, album)
    changed = [
        name
        for name, picture in album.pictures.items()
        if picture != snapshot(name=name, extension_class=SVGImageExtension)
    ]
    for name in changed:
        (tmp_path / f"{name}.svg").write_text(album.pictures[name], encoding="utf-8")
    assert not changed, f"See how they look now, in {tmp_path}"


@pytest.mark.parametrize("kind", ["console", "kiosk"])
def test_wallboard(snap_compare, snapshot, kind):
    """On a large screen, and then resized to 80x24."""
    feed, shots = Feed(ManualClock(TEN_IN_THE_MORNING)), {}
    if kind == "console":
        app, size = console_on(feed), (160, 48)
    else:
        app, size = kiosk_on(feed, page_seconds=3600), (240, 67)  # no page turns during the rush

    async def play(pilot):
        seat = await stage(pilot, feed)
        shots[str(size[0])] = app.export_screenshot()
        await pilot.resize_terminal(*SMALL)
        if kind == "console":
            await seat.type("", "enter", "enter")
            await settle(pilot)
            shots["queue"] = app.export_screenshot()
            await seat.type("", "escape", "tab", "g", "down")
        await settle(pilot)

    assert snap_compare(app, terminal_size=size, run_before=play)
    for name, shot in shots.items():
        assert shot == snapshot(name=name, extension_class=SVGImageExtension)


@pytest.mark.parametrize(
    ("keys", "at_last"),
    [
        pytest.param(("d", "down"), "Results · Renewals", id="campaigns"),
        pytest.param(("a", *"ana s", "tab", *"yesterday", "enter"), "1 to 25", id="recordings"),
    ],
)
def test_sheet(snap_compare, snapshot, tmp_path, keys, at_last):
    """At 160x48, and then resized to 80x24."""
    feed, shots = Feed(ManualClock(TEN_IN_THE_MORNING)), []
    feed.dialer, feed.archive = Dialer(), Archive()
    app = console_on(feed, downloads=str(tmp_path))

    async def play(pilot):
        seat = await stage(pilot, feed)
        await seat.press(*keys)
        await seat.sees(at_last)
        if keys[0] == "a":
            await seat.press("down", "enter")
            await seat.sees("40% of")
        await settle(pilot)
        shots.append(app.export_screenshot())
        await pilot.resize_terminal(*SMALL)
        await settle(pilot)

    assert snap_compare(app, terminal_size=(160, 48), run_before=play)
    assert shots[0] == snapshot(name="160", extension_class=SVGImageExtension)
