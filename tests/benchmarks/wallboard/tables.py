"""The wallboard's screen or two DataTables, under the same seeded updates and the same probe.

Run as a script, with `wallboard` or `datatable` and the file for the lags, in milliseconds.
"""

import asyncio
import gc
import json
import sys
import time
from datetime import timedelta
from pathlib import Path
from random import Random

from textual.app import App
from textual.widgets import DataTable

from agent_tui.board.board import Board
from agent_tui.board.preferences import Preferences
from agent_tui.cli.main import ALLOCATIONS_BETWEEN_COLLECTIONS
from agent_tui.desk.clock import utc_now
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.reports import AgentRow, AgentsRead, Confirmed, Part, QueueRow, QueuesRead
from agent_tui.ui.wallboard.kiosk import Kiosk

AGENTS, QUEUES, RATE = 10_000, 500, 1000
WARM_SECONDS, SECONDS, TICK_SECONDS = 1.5, 4, 0.005
STATES = [AgentState(each) for each in Availability if each is not Availability.OFFLINE]


class Feed:
    """Stands for a backend and its supervision. Each row is as likely as any other to change."""

    dialer = archive = None

    def __init__(self):
        self._random = Random(1)
        self.agents = [self._agent(number) for number in range(AGENTS)]
        self.queues = [self._queue(number) for number in range(QUEUES)]
        self.has_begun = asyncio.Event()

    def supervise(self, tell, _now):
        self._tell = tell
        return self

    async def sign_in(self):
        pass

    async def close(self):
        pass

    async def listen(self):
        """An update that is overdue goes at once, so that a slow table is given no fewer."""
        self._tell(AgentsRead(self.agents, complete=True))
        self._tell(QueuesRead(self.queues, complete=True))
        for part in Part:
            self._tell(Confirmed(part, utc_now(), timedelta(minutes=1)))
        self.has_begun.set()
        due = time.monotonic()
        while True:
            while due < time.monotonic():
                due += 1 / RATE
                self._tell(self._update())
            await asyncio.sleep(due - time.monotonic())

    def _update(self):
        number = self._random.randrange(AGENTS + QUEUES)
        if number < AGENTS:
            return AgentsRead([self._agent(number)])
        return QueuesRead([self._queue(number - AGENTS)])

    def _agent(self, number):
        name, state = f"Agent {number}", self._random.choice(STATES)
        handled = self._random.randrange(50)
        return AgentRow(
            id=name, user=name, name=name, state=state, since=utc_now(), handled=handled
        )

    def _queue(self, number):
        name, waiting = f"Queue {number}", self._random.choice([0] * 17 + [1, 2, 6])
        since = utc_now() if waiting else None
        figures = Figures(waiting=waiting, waiting_since=since, answered=self._random.randrange(99))
        return QueueRow(id=name, name=name, figures=figures)


class DataTables(App):
    """It does the least that it can: it sets the cells that differ, with no sorting or timers."""

    CSS = "DataTable { height: 1fr; }"

    def __init__(self, feed):
        super().__init__()
        self._feed = feed.supervise(self._hear, utc_now)
        self._tables = {QueuesRead: DataTable(), AgentsRead: DataTable()}

    def compose(self):
        yield from self._tables.values()

    def on_mount(self):
        self.run_worker(self._feed.listen())

    def _hear(self, report):
        if (table := self._tables.get(type(report))) is None:
            return
        for row in report.rows:
            cells = _cells_of(row)
            for name in () if table.columns else cells:
                table.add_column(name, key=name, width=12)
            if report.complete:
                table.add_row(*cells.values(), key=row.id)
            for name, text in cells.items():
                if table.get_cell(row.id, name) != text:
                    table.update_cell(row.id, name, text)


def _cells_of(row):
    """The wallboard's columns, as plain text."""
    if isinstance(row, QueueRow):
        figures = row.figures
        cells = {
            "Queue": row.name,
            "Waiting": figures.waiting,
            "Longest": figures.waiting_since,
            "SL": figures.service_level,
            "Answ.": figures.answered,
            "Aband.": figures.abandoned,
        }
    else:
        cells = {
            "Name": row.name,
            "Team": row.team,
            "State": row.state.availability,
            "Reason": row.state.reason,
            "For": row.since,
            "Work": row.work,
            "Handled": row.handled,
            "AHT": row.average_handle,
        }
    return {name: str(value) for name, value in cells.items()}


async def probe():
    """How late each tick is. One that falls in a stall counts too, as a key would."""
    lags, due = [], time.monotonic()
    for _ in range(round(SECONDS / TICK_SECONDS)):
        due += TICK_SECONDS
        if (wait := due - time.monotonic()) > 0:
            await asyncio.sleep(wait)
        lags.append(1000 * (time.monotonic() - due))
    return lags


async def lags_of(kind):
    feed = Feed()
    if kind == "wallboard":
        app = Kiosk(Board(feed, utc_now), Preferences(), "Seeded")
    else:
        app = DataTables(feed)
    running = asyncio.create_task(app.run_async())
    await feed.has_begun.wait()
    drawn = asyncio.Event()
    app.call_after_refresh(drawn.set)
    await drawn.wait()
    await asyncio.sleep(WARM_SECONDS)
    lags = await probe()
    app.exit()
    await running
    return lags


if __name__ == "__main__":
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    Path(sys.argv[2]).write_text(json.dumps(asyncio.run(lags_of(sys.argv[1]))))
    print("Lags written")
