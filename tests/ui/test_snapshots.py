"""How each screen looks. After a change that is meant, look at it and run `make snapshots`."""

import pytest
from pytest_textual_snapshot import SVGImageExtension

from agent_tui.simulator.clock import ManualClock
from tests.board.feed import Feed
from tests.ui.boards import console_on, kiosk_on, settle, stage
from tests.ui.scenes import SCENES, TEN_IN_THE_MORNING, Staged
from tests.ui.seat import FULL, SMALL


@pytest.mark.parametrize("scene", SCENES)
def test_scene(snap_compare, snapshot, scene):
    """At 120x36 in the dark theme, and then resized to 80x24 in the light one."""
    app, wide = Staged(scene), []

    async def play(pilot):
        await app.play(pilot)
        wide.append(app.export_screenshot())
        app.switch_theme()
        await pilot.resize_terminal(*SMALL)
        await app.settle(pilot)

    assert snap_compare(app, terminal_size=FULL, run_before=play)
    assert wide[0] == snapshot(name="120", extension_class=SVGImageExtension)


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
