"""What a refresh of the wallboard costs does not depend on how many rows it has."""

from collections import Counter

import pytest

from agent_tui.board.alerts import AlertBook
from agent_tui.domain.agent import Availability
from agent_tui.domain.reports import AgentsRead, QueuesRead
from agent_tui.ui.wallboard import table_pane
from agent_tui.ui.wallboard.arrangement import Arrangement
from agent_tui.ui.widgets.live_table import LiveTable
from tests.board.feed import Feed, agent, queue
from tests.ui.boards import kiosk_on, settle
from tests.ui.seat import Seat


@pytest.fixture
def calls(monkeypatch):
    counts = Counter()

    def count(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *each: counts.update([name]) or real(*each))

    count(Arrangement, "rank")
    count(AlertBook, "_broken_by")
    count(LiveTable, "_line_at")
    count(table_pane, "_key_of")
    count(LiveTable, "render_line")
    return counts


@pytest.mark.parametrize("size", [60, 1000])
async def test_one_change_ranks_one_row_and_draws_one_line(clock, calls, size):
    feed = Feed(clock)
    feed.agents = [agent(f"Agent {n}") for n in range(size)]
    feed.queues = [queue(f"Queue {n}", waiting=0) for n in range(size // 2)]
    app = kiosk_on(feed)
    async with app.run_test(size=(120, 36)) as pilot:
        seat, wall = Seat(pilot, None), app.wall
        await seat.sees(f"Agents {size}")
        await settle(pilot)
        wall.agents.table.select(size - 1)
        await settle(pilot)
        await seat.sees(f"▸Agent {size - 1}")
        calls.clear()

        feed.tell(AgentsRead([agent(f"Agent {size - 2}", Availability.BUSY)]))
        feed.tell(QueuesRead([queue("Queue 29", waiting=1)]))
        wall.update()
        in_view = sum(pane.table.size.height for pane in wall.panes)
        assert calls.pop("_line_at") <= in_view
        assert calls == {"rank": 2, "_broken_by": 1, "_key_of": 1}
        await seat.sees(f"Agent {size - 2} ◆ Busy")
        assert calls["render_line"] == 1
        assert wall.overview.headcount[Availability.BUSY] == 1
