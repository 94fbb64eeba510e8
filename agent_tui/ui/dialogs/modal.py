"""What all that opens over a screen shares: its frame, its line for problems, and its errand."""

from collections.abc import Awaitable
from typing import ClassVar

from textual import events, getters
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical
from textual.screen import ModalScreen

from agent_tui.domain.errors import AgentTuiError
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout


class Modal(ModalScreen[None]):
    """A subclass gives a `body`, perhaps `buttons`, and keeps them up to date in `redraw`."""

    terminal = getters.app(Frame)

    AUTO_FOCUS = ""  # it comes after the first paint, too late for a key typed ahead
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close")]

    def __init__(self, title: str) -> None:
        super().__init__()
        self.frame = Vertical(classes="frame")
        self.frame.border_title = plain(title)
        self.is_busy = False
        """Whether an attempt is under way."""
        self._problem = Readout(classes="problem")
        self._problem.display = False

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def buttons(self) -> ComposeResult:
        yield from ()

    def redraw(self) -> None:
        """Follow what it is about."""

    def compose(self) -> ComposeResult:
        with self.frame:
            yield from self.body()
            yield self._problem
            with HorizontalGroup(classes="buttons"):
                yield from self.buttons()
                yield FlatButton("Close  Esc", on_press=self.action_close)

    def on_mount(self) -> None:
        self.redraw()
        able = self.focus_chain  # in no useful order until the dialog has been laid out
        in_order = (widget for widget in self.frame.query("*") if widget in able)
        self.set_focus(next(in_order, None))  # nothing is mounted once the app is exiting

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # they are fresh, and a second pass delays the dialog

    def action_close(self) -> None:
        if self.is_open:
            self.dismiss()

    @property
    def is_open(self) -> bool:
        return self.is_attached and self.app.screen is self

    def complain(self, problem: str) -> None:
        if self.is_open:
            self._problem.show_or_hide(plain(problem))
        elif problem:
            self.terminal.complain(problem)

    def attempt(self, work: Awaitable[None], *, then_close: bool = True) -> None:
        """The work goes on even if the dialog is closed."""
        self.is_busy = True
        self.app.run_worker(self._attempt(work, then_close))

    async def _attempt(self, work: Awaitable[None], then_close: bool) -> None:
        self.complain("")
        try:
            await work
        except AgentTuiError as error:
            self.complain(str(error))
        else:
            if then_close:
                self.action_close()
        finally:
            self.is_busy = False
