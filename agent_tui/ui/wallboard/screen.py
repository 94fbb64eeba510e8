"""Lays the wallboard out, and keeps it up with its feed. The console and the kiosk build on it."""

import asyncio
import math
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from textual import events, getters
from textual.app import ComposeResult
from textual.containers import Horizontal, HorizontalGroup, Vertical
from textual.content import Content
from textual.screen import Screen

from agent_tui.board.board import Board
from agent_tui.board.overview import Overview
from agent_tui.board.preferences import Preferences
from agent_tui.desk.state import LinkStatus
from agent_tui.domain.reports import Part
from agent_tui.domain.text import duration
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.wallboard.columns import LEVELS
from agent_tui.ui.wallboard.headline import Headline
from agent_tui.ui.wallboard.panes import AgentsPane, AlertsPane, QueuesPane
from agent_tui.ui.wallboard.table_pane import TablePane
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import LINKS

SHORTEST_FRAME_SECONDS = 0.1
ROWS_A_SECOND = 10_000
"""A large board rests longer between redraws, since it always has news and would never stop."""
TABLE_FRAME, LEAST_UPPER_ROWS = 3, 8
BELL_EVERY = timedelta(seconds=10)


class Wallboard(Screen[None]):
    terminal = getters.app(Frame)

    AUTO_FOCUS = ""
    HEADLINE_SHARE = 0.18

    def __init__(
        self,
        board: Board,
        preferences: Preferences,
        title: str,
        on_open: Callable[[], object] | None = None,
    ) -> None:
        super().__init__()
        self.board, self.overview = board, Overview(board, preferences.thresholds)
        self.rings = preferences.bell
        self.warning = ""
        """Shown whenever the link has no news."""
        self.queues = QueuesPane(self.overview, on_open)
        self.agents = AgentsPane(self.overview, on_open)
        self.alerts = AlertsPane(self.overview, on_open)
        self.panes: tuple[TablePane[Any], ...] = (self.queues, self.agents, self.alerts)
        self.pane: TablePane[Any] = self.queues
        """The one that keys act on, and that is shown where there is room for only one."""
        self._lower = Horizontal(self.agents, id="lower")
        self._upper = Horizontal(self.queues, self.alerts, id="upper")
        self._backend_title = title
        self._age, self._link = Readout(id_="age"), Readout(id_="link")
        self._notice, self._worst = Readout(id_="notice"), Readout(id_="worst")
        self._headline = Headline(self.overview, self.HEADLINE_SHARE)
        self._tabs = [
            FlatButton(each.KIND.title(), partial(self.go_to, each)) for each in self.panes
        ]
        self._is_zoomed = False
        self._rang_at: datetime | None = None
        self._owes_a_ring = False

    def compose(self) -> ComposeResult:
        heading = Readout(plain("Wallboard", "bold"), id_="heading")
        yield HorizontalGroup(heading, self._age, self._link, id="top")
        yield from (self._notice, self._headline)
        for tab in self._tabs:
            tab.can_focus = False
        yield HorizontalGroup(*self._tabs, self._worst, id="tabs", classes="buttons")
        yield Vertical(self._upper, self._lower, id="tables")

    def on_mount(self) -> None:
        self.go_to(self.pane)
        self.run_worker(self._keep_up())

    def on_resize(self) -> None:
        self.call_after_refresh(self.lay_out)

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # they are fresh
        self.redraw()

    @property
    def shows_one_pane(self) -> bool:
        return self._is_zoomed or self.has_class("narrow") or self.has_class("short")

    def go_to(self, pane: TablePane[Any]) -> None:
        self.pane = pane
        self.lay_out()
        if pane.table.can_focus:
            self.set_focus(pane.table)

    def go_to_neighbour(self, step: int) -> None:
        self.go_to(self.panes[(self.panes.index(self.pane) + step) % len(self.panes)])

    def zoom(self) -> None:
        self._is_zoomed = not self._is_zoomed
        self.lay_out()

    def lay_out(self) -> None:
        self.set_class(self.shows_one_pane, "single")
        for pane, tab in zip(self.panes, self._tabs, strict=True):
            pane.display = pane is self.pane or not self.shows_one_pane
            tab.set_class(pane is self.pane, "current")
        for row in (self._upper, self._lower):
            row.display = any(each.display for each in row.children)
        self.redraw()

    def redraw(self) -> None:
        if not (self.app.is_running and self.is_current):
            return
        with self.app.batch_update():
            self._age.show(self._age_in_words())
            link = self._link_in_words()
            self._link.show(plain(f"{self._backend_title} ", "$muted") + link)
            self._notice.show_or_hide(self._news())
            self._worst.show(self._worst_alert())
            self._headline.redraw()
            for pane in self.panes:
                if pane.display:
                    pane.show()
            self._fit_upper_row()
            self.redraw_more()

    def redraw_more(self) -> None:
        """For what a subclass adds."""

    def update(self) -> None:
        """It goes on behind the desktop too, for the trends and the bell."""
        now = self.board.now()
        is_rested = self._rang_at is None or abs(now - self._rang_at) >= BELL_EVERY
        self._owes_a_ring = (self.overview.update() or self._owes_a_ring) and self.rings
        if self._owes_a_ring and is_rested:
            self._rang_at, self._owes_a_ring = now, False
            self.app.bell()
        self.redraw()

    def _fit_upper_row(self) -> None:
        """As high as the queues need, up to half. Not by the alerts, which come and go."""
        most = max(len(self.queues.table.rows) + TABLE_FRAME, LEAST_UPPER_ROWS)
        self._upper.styles.max_height = None if self.shows_one_pane else most

    async def _keep_up(self) -> None:
        """Once for each burst of reports, and on each second for the timers."""
        changed = self.board.changed
        while True:
            changed.clear()
            self.update()
            rest = len(self.board.agents) / ROWS_A_SECOND
            await self._rest(min(max(rest, SHORTEST_FRAME_SECONDS), 1 - time.time() % 1))
            if rest < 1:
                with suppress(TimeoutError):
                    async with asyncio.timeout(-time.time() % 1):
                        await changed.wait()

    async def _rest(self, seconds: float) -> None:
        """Rows are ranked as they come, or a long rest would end in a long wait for the keys."""
        steps = math.ceil(seconds / SHORTEST_FRAME_SECONDS)
        for _ in range(steps):
            await asyncio.sleep(seconds / steps)
            for pane in self.panes:
                if pane.display and self.app.is_running and self.is_current:
                    pane.catch_up()

    def _link_in_words(self) -> Content:
        status = self.board.link.status
        if status is LinkStatus.LIVE and any(map(self.overview.is_stale, Part)):
            return plain("\N{WHITE CIRCLE} silent", "bold $caution")
        return plain(*LINKS[status])

    def _age_in_words(self) -> Content:
        overview = self.overview
        clock = plain(f"{overview.now.astimezone():%H:%M}", "bold")
        if overview.as_of is None:
            return clock
        age = max(overview.now - overview.as_of, timedelta())
        words = f"{age.seconds} s" if age < timedelta(seconds=100) else duration(age)
        if any(map(overview.is_stale, Part)):
            return spaced(plain(f"STALE: updated {words} ago", "bold $caution"), clock)
        return spaced(plain(f"updated {words} ago", "$muted"), clock)

    def _news(self) -> Content:
        link = self.board.link
        if link.status is LinkStatus.RECONNECTING:
            return plain(f"The link is down, and is being tried again. {link.problem}", "$caution")
        if link.status is LinkStatus.WAITING:
            return plain(link.wait_in_words(self.overview.now), "$primary")
        if link.status in {LinkStatus.LOCKED, LinkStatus.LOST}:
            return plain(link.problem, "bold $danger")
        if any(map(self.overview.is_stale, Part)):
            return plain("The server's figures are late. Grey ones are the last known.", "$caution")
        remarks = plain(" ".join(self.overview.remarks()), "$muted")
        return plain(f"{self.warning} ", "$caution") + remarks if self.warning else remarks

    def _worst_alert(self) -> Content:
        if not (alerts := self.overview.alert_book.alerts):
            return Content()
        mark, colour = LEVELS[alerts[0].level]
        count = f"{mark} {len(alerts)}" if len(alerts) > 1 else mark
        colour = "$muted" if self.overview.is_stale(Part.QUEUES) else colour
        return plain(f"{count} {alerts[0].subject}: {alerts[0].text}", colour)
