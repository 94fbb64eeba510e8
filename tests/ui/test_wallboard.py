"""The wallboard's own behaviour, on a feed that the test speaks for."""

import csv
from contextlib import asynccontextmanager
from datetime import timedelta

import pytest

from agent_tui.board.preferences import Preferences
from agent_tui.domain.agent import Availability
from agent_tui.ui.wallboard import columns
from agent_tui.ui.wallboard.drawing import DASH
from tests.board.feed import Feed, agent, queue
from tests.ui.boards import console_on, kiosk_on
from tests.ui.seat import SMALL, Seat


@pytest.fixture
def feed(clock):
    return Feed(clock)


@asynccontextmanager
async def watching(app, size=SMALL):
    async with app.run_test(size=size, notifications=True) as pilot:
        seat = Seat(pilot, None)
        await seat.sees("● live")
        yield seat


def names(seat):
    return [
        line.split()[0].lstrip("▸")
        for line in seat.text.replace("│", "").split("\n")[9:-2]
        if line.strip()
    ]


async def test_sorting_filtering_and_grouping_keep_the_selected_agent(feed, tmp_path):
    def staff(bens):
        return [
            agent("Ana", handled=5, team="North"),
            agent("Ben", Availability.BUSY, handled=bens, team="South"),
            agent("Zoë", Availability.NOT_READY, team="North"),
            agent("=[/x]\x1b[2J", handled=0, team="South"),
        ]

    feed.agents = staff(1)
    async with watching(console_on(feed, downloads=str(tmp_path))) as seat:
        await seat.type("", "tab", "s", *"handled", "enter", "down", "down")
        await seat.sees("▸Ben")
        assert names(seat) == ["Ana", "Ben", "=[/x]\ufffd[2J", "Zoë"]
        feed.send(agents=staff(9))
        await seat.until(lambda: names(seat)[0] == "Ben" and "▸Ben" in seat.text)
        await seat.type("r")
        await seat.until(lambda: names(seat)[2:] == ["Ben", "Zoë"])  # the unknown stays last

        await seat.type("g")
        await seat.sees("North · 1 ready, 1 not ready", "South · 1 busy, 1 ready", "▸Ben")
        await seat.type("g/zoe")
        await seat.until(lambda: names(seat)[-1] == "Zoë" and "1 found" in seat.text)
        assert "▸" not in seat.text
        await seat.type("", "escape", *"/south", "enter", "e", "enter")
        await seat.until(lambda: "Saved as" in seat.toasts)
    with next(tmp_path.glob("agents-*.csv")).open(encoding="utf-8-sig") as file:
        assert [row["name"] for row in csv.DictReader(file)] == ["'=[/x]\ufffd[2J", "Ben"]


async def test_timers_run_until_the_board_is_stale_and_the_bell_rings_once(feed, clock):
    feed.queues = [queue("Billing", waiting=1, waiting_since=clock.now() - timedelta(seconds=50))]
    app, rings = console_on(feed, Preferences(bell=True)), []
    app.bell = lambda: rings.append(clock.now())
    async with watching(app) as seat:
        await seat.sees(f"Billing 1 00:50 {DASH} {DASH} {DASH}")
        clock.advance(12)
        await seat.sees("△ 01:02", "updated 12 s ago", "Billing: longest wait")
        clock.advance(60)
        await seat.sees("STALE: updated 72 s ago", "Billing 1 00:50", "Queues 1 · stale")
        [row] = (each for each in app.screen._compositor.render_strips() if "Billing" in each.text)
        inks = {each.style.color.name for each in row if each.text.strip(" │")}
        assert inks == {app.theme_variables["muted"]}
    assert len(rings) == 1


async def test_an_alert_that_comes_while_the_bell_rests_rings_afterwards(feed, clock):
    feed.queues = [queue("Billing", waiting=5)]
    app, rings = console_on(feed, Preferences(bell=True)), []
    app.bell = lambda: rings.append(clock.now())
    async with watching(app) as seat:
        await seat.sees("△ 5")
        feed.send(queues=[queue("Billing", waiting=10)])
        await seat.sees("▲ 10")
        assert len(rings) == 1
        clock.advance(10)
        feed.send()
        await seat.until(lambda: len(rings) == 2)


async def test_only_the_rows_in_view_are_drawn(feed, monkeypatch):
    drawn, work_of = set(), columns.work_of
    monkeypatch.setattr(columns, "work_of", lambda row: drawn.add(row.id) or work_of(row))
    feed.agents = [agent(f"Agent {number}") for number in range(10_000)]
    async with watching(console_on(feed)) as seat:
        await seat.type("", "tab", "end")
        await seat.sees("Agents 10000", "▸Agent 9999")
        feed.send(
            agents=[agent(f"Agent {number}", Availability.BUSY) for number in range(9990, 10_020)]
        )
        await seat.sees("Agents 30", "▸Agent 9999 ◆ Busy")
    assert len(drawn) < 60


async def test_a_kiosk_turns_its_pages_and_takes_no_orders(feed, clock):
    feed.queues = [queue(f"Queue {number}", waiting=0) for number in range(20)]
    feed.agents = [agent("Ana"), agent("Gone", Availability.OFFLINE)]
    async with watching(kiosk_on(feed)) as seat:
        await seat.type("/se", "tab", "down", "enter", "f1")
        await seat.sees("Queues 20 · page 1 of 2", "Queue 0")
        for page in ("Queue 19", "Agents 1 ", "Queue 0"):
            clock.advance(Preferences().page_seconds)
            feed.send()
            await seat.sees(page)
            assert "▸" not in seat.text
        await seat.pilot.resize_terminal(240, 67)
        await seat.sees("Queue 0", "Ana", "Alerts 0", "NOT READY")
