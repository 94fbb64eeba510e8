"""The page that rings a mock, and follows the call."""

from collections.abc import Iterator

from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.widget import Widget

from agent_tui.backend.mock_control import MockControl
from agent_tui.customer.call import Call, CallStage
from agent_tui.customer.entries import phone_number
from agent_tui.customer.visit import Visit
from agent_tui.ui.customer.page import END_KEY, Deed, Page
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout

STAGES = {
    CallStage.QUEUED: ("\N{WHITE CIRCLE} Waiting in the queue", "bold $caution"),
    CallStage.RINGING: ("\N{WHITE CIRCLE} Ringing {agent}", "bold $primary"),
    CallStage.TALKING: ("\N{BLACK CIRCLE} Talking with {agent}", "bold $ready"),
    CallStage.HELD: ("\N{CIRCLE WITH LEFT HALF BLACK} On hold", "bold $caution"),
    CallStage.ENDED: ("\N{MULTIPLICATION SIGN} The call has ended", "bold $muted"),
}


class RingPage(Page):
    TITLE, KEY = "Ring", "f4"

    def __init__(self, visit: Visit, control: MockControl) -> None:
        super().__init__(visit)
        self._control = control
        self._number, self._customer = TextBox(self.person.number), TextBox(self.person.name)
        self._queue = TextBox(placeholder="the centre's choice")
        self._ring_button = FlatButton("Ring the centre  Enter", self._ring, classes="go")
        ending = self.terminal.keymap.button("Hang up", END_KEY)
        self._end_button = FlatButton(ending, self._hang_up, classes="danger")
        self._stage = Readout(id_="progress")

    def compose(self) -> ComposeResult:
        yield from (Field("Your number", self._number), Field("Name", self._customer))
        yield Field("Queue", self._queue)
        yield HorizontalGroup(self._ring_button, self._end_button, classes="buttons")
        yield from (self._stage, self.outcome)

    @property
    def outage(self) -> str:
        return self._live.problem if self._live else ""

    @property
    def first_to_focus(self) -> Widget:
        return self._number

    def deeds(self) -> Iterator[Deed]:
        yield (
            Deed(END_KEY, "Hang up", self._hang_up)
            if self._live
            else Deed("enter", "Ring", self._ring)
        )

    def redraw(self) -> None:
        if (self._ring_button if self._live else self._end_button).has_focus:
            self.take_focus()
        self._ring_button.display, self._end_button.display = not self._live, bool(self._live)
        self._stage.display = bool(self.visit.call)
        if call := self.visit.call:
            words, colour = STAGES[call.stage]
            why = plain(call.problem if call.is_over else "", "$danger")
            self._stage.show(spaced(plain(words.format(agent=call.agent), colour), why))

    def on_input_submitted(self) -> None:
        self._ring()

    @property
    def _live(self) -> Call | None:
        call = self.visit.call
        return call if call and not call.is_over else None

    def _ring(self) -> None:
        if not self._live:
            self.attempt("Ringing", self._place_call)

    async def _place_call(self) -> None:
        number, name = self.read(self._number, phone_number), self._customer.value.strip()
        await self.visit.ring(self._control, number, name, self._queue.value.strip())

    def _hang_up(self) -> None:
        if live := self._live:
            self.attempt("Hanging up", live.leave)
