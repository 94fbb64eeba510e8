"""Draws the pictures of the README and the docs into a folder: see `make pictures`."""

import re
import sys
from pathlib import Path

from agent_tui.simulator.clock import ManualClock
from tests.board.feed import Feed
from tests.ui.boards import console_on, stage
from tests.ui.scenes import TEN_IN_THE_MORNING, Staged
from tests.ui.seat import FULL, SMALL

PICTURES = {
    "call": ("dark", FULL),
    "chat": ("dark", FULL),
    "email": ("dark", FULL),
    "transfer": ("dark", FULL),
    "wrap_up": ("light", SMALL),
}
WEB_FONT = re.compile(r"@font-face \{.*?\}", re.DOTALL)


def draw(scene, theme, size):
    app, drawn = Staged(scene, theme), []

    async def play(pilot):
        await app.play(pilot)
        drawn.append(app.export_screenshot(simplify=True))
        app.exit()

    app.run(headless=True, size=size, auto_pilot=play)
    return WEB_FONT.sub("", drawn[0])  # opening a picture should fetch nothing


def draw_wallboard():
    feed, drawn = Feed(ManualClock(TEN_IN_THE_MORNING)), []
    app = console_on(feed)

    async def play(pilot):
        await stage(pilot, feed)
        drawn.append(app.export_screenshot(simplify=True))
        app.exit()

    app.run(headless=True, size=(140, 40), auto_pilot=play)
    return WEB_FONT.sub("", drawn[0])


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    (folder / "wallboard.svg").write_text(draw_wallboard(), encoding="utf-8")
    for name, (theme, size) in PICTURES.items():
        (folder / f"{name}.svg").write_text(draw(name, theme, size), encoding="utf-8")
