"""An offer that is withdrawn stops ringing, and its F4 takes no other."""

from datetime import UTC, datetime

from agent_tui.ui.attention import REACTION_TIME
from tests.ui.seat import sit_down


async def test_the_ringing_stops_and_a_late_f4_does_not_answer_the_next(site):
    bells, now = [], datetime.now(UTC)
    async with sit_down(site, now=lambda: now) as seat:
        seat.app.bell = lambda: bells.append(seat.app.terminal_title)
        first = site.call()
        await seat.sees("Call from Maria Lima")
        site.hang_up(first)
        await seat.sees_no("Call from")
        assert "RINGING" not in seat.app.terminal_title

        second = site.call(name="Tom Reed")
        await seat.sees("Call from Tom Reed")
        await seat.press("f4")
        await seat.until(lambda: "withdrawn" in seat.toasts)
        assert not second.legs[1].answered_at
        assert len(bells) == 2

        now += REACTION_TIME
        await seat.press("f4")
        await seat.until(lambda: second.legs[1].answered_at)
