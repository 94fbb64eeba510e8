"""What one second costs the terminal while nobody touches the desktop."""

from datetime import timedelta

import pytest
from textual._compositor import Compositor

from agent_tui.desk.clock import utc_now
from agent_tui_contract.shift import open_site
from tests.ui.seat import FULL, sit_down


@pytest.fixture
def painted(monkeypatch):
    """The row of each span of cells that is repainted."""
    rows, render = [], Compositor.render_update

    def note(compositor, full=False, **options):
        if not full and (update := compositor.render_partial_update()):
            rows.extend(y for y, _, _ in update.spans)
        return render(compositor, full, **options)

    monkeypatch.setattr(Compositor, "render_update", note)
    return rows


async def test_a_second_repaints_only_the_lines_of_its_timers(clock, painted):
    times = [utc_now()]

    async def spans_for_a_second():
        for _ in range(2):  # the first takes with it what was still to be painted
            painted.clear()
            times.append(times[-1] + timedelta(seconds=1))
            seat.app.session.director.redraw()
            await seat.until(lambda: painted)
            await seat.pilot.pause()
        return len(painted)

    async with (
        open_site("openscape", clock) as site,
        sit_down(site, size=FULL, now=lambda: times[-1]) as seat,
    ):
        await seat.press("f2")
        await seat.sees("● Ready")
        assert await spans_for_a_second() == 2  # the header, and the tally
        await seat.sees("Ready 00:02")

        await seat.answer()
        assert await spans_for_a_second() == 7  # also the work, the party, and three of digits
        await seat.sees("Busy 00:02", "00:02 Talking")
