"""The customer's application: one page for each way in that the server offers."""

from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from typing import ClassVar

from textual import getters
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup
from textual.screen import Screen

from agent_tui.config.file import Config
from agent_tui.config.screen import Looks
from agent_tui.customer.visit import Visit
from agent_tui.desk.clock import utc_now
from agent_tui.ui.customer.callback import CallbackPage
from agent_tui.ui.customer.chat import ChatPage
from agent_tui.ui.customer.page import ANEW_KEY, Deed, Page
from agent_tui.ui.customer.ring import RingPage
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import DOT, plain
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.key_bar import Hint, KeyBar
from agent_tui.ui.widgets.readout import Readout


class CustomerApp(Frame):
    def __init__(
        self,
        visit: Visit,
        *,
        looks: Looks | None = None,
        config: Config | None = None,
        now: Callable[[], datetime] = utc_now,
    ) -> None:
        super().__init__(looks, config)
        self._visit, self._now = visit, now

    async def on_mount(self) -> None:
        await self.open_screen(CustomerScreen(self._visit, self._now))
        self.call_next(self.set_terminal_title, "Customer")


class CustomerScreen(Screen[None]):
    terminal = getters.app(Frame)

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        # With priority, so that they work in text boxes too.
        Binding(key, f"press({key!r})", priority=True)
        for key in (*(f"f{number}" for number in range(2, 10)), ANEW_KEY)
    ]

    def __init__(self, visit: Visit, now: Callable[[], datetime]) -> None:
        super().__init__()
        self._visit = visit
        self._tabs = {
            page: FlatButton(
                self.terminal.keymap.button(page.TITLE, page.KEY), partial(self._turn_to, page)
            )
            for page in _pages(visit, now)
        }
        self._front = next(iter(self._tabs))
        self._outage, self._keys = Readout(id_="outage"), KeyBar()

    def compose(self) -> ComposeResult:
        with HorizontalGroup(id="top", classes="buttons"):
            yield from self._tabs.values()
            yield Readout(plain(f"Customer{DOT}{self._visit.title}"), id_="server")
        if self._visit.warning:
            yield Readout(plain(self._visit.warning, "$caution"), id_="warning")
        if self._visit.lacks:
            yield Readout(plain(self._visit.lacks), id_="lacks")
        yield from (self._outage, *self._tabs, self._keys)

    def on_mount(self) -> None:
        for tab in self._tabs.values():
            tab.can_focus = False  # Tab goes round the form
        self._turn_to(self._front)
        self.run_worker(self._follow())

    def action_press(self, key: str) -> None:
        turns = [Deed(page.KEY, page.TITLE, partial(self._turn_to, page)) for page in self._tabs]
        if deed := next((each for each in (*turns, *self._front.deeds()) if each.key == key), None):
            deed.do()
            self._redraw()

    def _turn_to(self, front: Page) -> None:
        self._front = front
        for page, tab in self._tabs.items():
            page.display = page is front
            tab.set_class(page is front, "front")
        self._redraw()
        front.come_forward()

    async def _follow(self) -> None:
        while await self._visit.changed.wait():
            self._visit.changed.clear()
            self._redraw()

    def _redraw(self) -> None:
        for page in self._tabs:
            page.redraw()
        outage = next((page.outage for page in self._tabs if page.outage), "")
        self._outage.show_or_hide(plain(outage and f"\N{WHITE CIRCLE} Reconnecting. {outage}"))
        deeds = sorted(self._front.deeds(), key=lambda deed: deed.key)
        leaving = Hint(self.terminal.keymap.quit, "Quit")
        self._keys.show([*(Hint(each.key, each.label) for each in deeds), leaving])


def _pages(visit: Visit, now: Callable[[], datetime]) -> Iterator[Page]:
    if visit.side:
        yield ChatPage(visit, visit.side)
        if visit.side.callbacks:
            yield CallbackPage(visit, visit.side.callbacks, now)
    if visit.control:
        yield RingPage(visit, visit.control)
