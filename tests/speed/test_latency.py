"""What the desktop does between a key or a message and its being painted, and before it opens."""

from collections import Counter

import pytest
from textual._compositor import Compositor

from agent_tui.desk.clock import utc_now
from agent_tui.ui import keys_in_order
from agent_tui.ui.panes.work import WorkPane
from agent_tui.ui.widgets.pager import Pager
from agent_tui_contract.shift import open_site
from tests.ui.seat import FULL, sit_down

MOST_WIDGETS_AT_FIRST = 65


@pytest.fixture
async def seat(clock):
    """Its timers stand still."""
    now = utc_now()
    async with (
        open_site("openscape", clock) as site,
        sit_down(site, size=FULL, now=lambda: now) as seat,
    ):
        yield seat


@pytest.fixture
def done(monkeypatch):
    """How often each of these is called."""
    counts = Counter()

    def count(owner, name, word, weigh=lambda *_: 1):
        original = getattr(owner, name)

        def counted(*arguments):
            counts[word] += weigh(*arguments)
            return original(*arguments)

        monkeypatch.setattr(owner, name, counted)

    count(Compositor, "reflow", "layouts")
    count(Pager, "render_line", "rows")
    count(keys_in_order, "_drained", "waits")
    count(
        WorkPane, "show", "shown as unread", lambda _, view: view.front.unread if view.front else 0
    )
    return counts


@pytest.fixture
def repainted(monkeypatch):
    """The kinds of widget."""
    kinds, update = set(), Compositor.update_widgets

    def note(compositor, widgets):
        kinds.update(type(widget).__name__ for widget in widgets)
        update(compositor, widgets)

    monkeypatch.setattr(Compositor, "update_widgets", note)
    return kinds


async def test_a_key_and_a_message_repaint_their_own_widget_and_lay_out_nothing(
    seat, done, repainted
):
    async def start_afresh():
        seat.app.session.director.redraw()
        await seat.pilot.pause()
        await seat.app.screen.wait_for_refresh()
        done.clear()
        repainted.clear()

    assert len(seat.app.screen.query("*")) <= MOST_WIDGETS_AT_FIRST
    chat = await seat.accept()
    for number in range(12):
        seat.site.centre.messaging.say(chat.legs[0], f"Line {number}")
    await seat.type("H")
    await seat.sees("Line 11")

    await start_afresh()
    seat.site.centre.messaging.say(chat.legs[0], "Are you there?")
    await seat.sees("Are you there?")
    await seat.until(lambda: repainted)
    assert (repainted, done["layouts"], done["shown as unread"]) == ({"Pager", "ScrollBar"}, 0, 0)
    assert done["rows"] <= 2  # its heading and its text

    for number in range(70):
        seat.site.centre.messaging.say(chat.legs[0], f"More {number}")
    await seat.sees("More 69")
    await start_afresh()
    seat.site.centre.messaging.say(chat.legs[0], "Well?")
    await seat.sees("Well?")
    await seat.until(lambda: repainted)
    assert repainted == {"Pager"}  # the scroll bar looks the same

    await start_afresh()
    workspace, wants_redraw = seat.app.session.workspace, set()
    await seat.until(lambda: not workspace.changed.is_set())
    workspace.desk.subscribe(lambda _update: wants_redraw.add(workspace.changed.is_set()))
    await seat.type("ello")
    await seat.sees("Hello")
    await seat.until(lambda: repainted)
    assert (repainted, done["layouts"], done["waits"]) == ({"Composer"}, 0, 0)
    assert wants_redraw == {False}
