"""The callback page: a booking in local time, and its confirmation."""

from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup
from textual.widget import Widget
from textual.widgets import Select

from agent_tui.backend.customer import Callbacks
from agent_tui.customer import entries
from agent_tui.customer.visit import Visit
from agent_tui.desk.numbers import format_address
from agent_tui.domain.customer import Booking, CallbackQueue, Window
from agent_tui.domain.errors import RefusedError, UsageError
from agent_tui.ui.customer.page import ANEW_KEY, ASK_KEY, Deed, Page
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.pager import Block, Look, Pager
from agent_tui.ui.widgets.readout import Readout

NO_QUEUE = "No queue takes callbacks now; {key} asks again."
BOOKED = "\N{CHECK MARK} Your callback is booked"


class _WindowRow(HorizontalGroup):
    def __init__(self, if_empty: str) -> None:
        self.start, self.until = TextBox(placeholder=if_empty), TextBox(placeholder="an hour later")
        super().__init__(self.start, Readout(plain("until"), classes="until label"), self.until)


class CallbackPage(Page):
    TITLE, KEY = "Callback", "f3"

    def __init__(self, visit: Visit, callbacks: Callbacks, now: Callable[[], datetime]) -> None:
        super().__init__(visit)
        self._callbacks, self._now = callbacks, now
        self._queue: Select[CallbackQueue] = Select([], prompt="None", compact=True)
        self._customer, self._number = TextBox(self.person.name), TextBox(self.person.number)
        self._first, self._second = _WindowRow("now"), _WindowRow("no second try")
        self._comment = TextBox()
        zone = entries.zone_in_words(now())
        advice = f"Times are local ({zone}): in 30 min, 14:30, tomorrow 9:00."
        self._form = VerticalGroup(
            Field("Queue", self._queue),
            Field("Name", self._customer),
            Field("Number", self._number),
            Field("Call from", self._first),
            Field("Or else from", self._second),
            Field("Comment", self._comment),
            Readout(plain(advice), classes="remark"),
            HorizontalGroup(FlatButton("Book  Enter", self._book, classes="go"), classes="buttons"),
        )
        self._booked, self._receipt = (
            Readout(plain(BOOKED, "bold $ready"), classes="stage"),
            Pager(),
        )
        self._booking: Booking | None = None

    def compose(self) -> ComposeResult:
        yield from (self._form, self._booked, self._receipt, self.outcome)

    @property
    def first_to_focus(self) -> Widget:
        if self._booking:
            return self._receipt
        return self._first.start if self._customer.value else self._customer

    def deeds(self) -> Iterator[Deed]:
        if self._booking:
            yield Deed(ANEW_KEY, "Book another", self._begin_anew)
        else:
            yield from (Deed("enter", "Book", self._book), Deed(ASK_KEY, "Queues", self._ask))

    def redraw(self) -> None:
        self._form.display = not self._booking
        self._booked.display = self._receipt.display = bool(self._booking)

    def come_forward(self) -> None:
        super().come_forward()
        if not self._booking:
            self._ask()

    def on_input_submitted(self) -> None:
        self._book()

    def _ask(self) -> None:
        """Not as an errand, which would turn away a booking that is typed ahead."""
        self.complain("")
        self.run_worker(self.report(self._list_queues))

    async def _list_queues(self) -> CallbackQueue:
        """Gives the one that is chosen."""
        queues = await self._callbacks.queues()
        chosen = self._queue.selection
        self._queue.set_options(
            (spaced(plain(each.name), plain(each.description, "$muted")), each) for each in queues
        )
        if not queues:
            raise RefusedError(NO_QUEUE.format(key=self.terminal.keymap.label(ASK_KEY)))
        self._queue.value = chosen = chosen if chosen and chosen in queues else queues[0]
        return chosen

    def _book(self) -> None:
        if not self._booking:
            self.attempt("Booking", self._send_booking)

    async def _send_booking(self) -> None:
        second = self._second
        if second.until.value.strip() and not second.start.value.strip():
            self.take_focus(second.start)
            raise UsageError("Give the time at which the second try begins.")
        booking = Booking(
            name=self.read(self._customer, partial(entries.required, what="your name")),
            number=self.read(self._number, entries.phone_number),
            first_try=self._window(self._first),
            second_try=self._window(second) if second.start.value.strip() else None,
            comment=self._comment.value.strip(),
            queue=self._queue.selection or await self._list_queues(),
        )
        await self._callbacks.book(booking)
        self._booking = booking
        self.redraw()
        self._receipt.show("booking", list(_receipt(booking)))
        self.take_focus()

    def _window(self, row: _WindowRow) -> Window:
        now = self._now()
        start = self.read(row.start, partial(entries.window_start, now=now))
        return self.read(row.until, partial(entries.window_from, start, now=now))

    def _begin_anew(self) -> None:
        self._booking = None
        self.redraw()
        self.come_forward()


def _receipt(booking: Booking) -> Iterator[Block]:
    second = booking.second_try
    for name, value in (
        ("Queue", booking.queue.name),
        ("Name", booking.name),
        ("Number", format_address(booking.number)),
        ("When", entries.window_in_words(booking.first_try)),
        ("Or else", entries.window_in_words(second) if second else ""),
        ("Comment", booking.comment),
    ):
        if value:
            yield Block(text=value, margin=(f"{name:9}", Look.MUTED), spaced=False)
