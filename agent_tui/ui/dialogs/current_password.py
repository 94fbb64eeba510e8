"""Asks for the password in mid-shift, when the server no longer takes the one that was given."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.desk.link import PASSWORD_REFUSED
from agent_tui.domain.password import Password
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout


class CurrentPasswordDialog(Modal):
    def __init__(
        self, user: str, password: Password, then: Callable[[], object], *, interrupts: bool
    ) -> None:
        """If it `interrupts` writing, the rest of the sentence must not pass for a password."""
        super().__init__("Password")
        self._user, self._password, self._then = user, password, then
        self._interrupts = interrupts
        self._box = TextBox(secret=True)

    def body(self) -> ComposeResult:
        yield Readout(plain(PASSWORD_REFUSED, "$caution"))
        yield Readout(plain(f"Type the current password of {self._user}. Your work is kept."))
        if self._interrupts:
            threshold = Readout(plain("Press Tab first."))
            threshold.can_focus = True
            yield threshold
        yield Field("Password", self._box)

    def buttons(self) -> ComposeResult:
        yield FlatButton("Go on  Enter", self._submit, classes="go")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._submit()

    def _submit(self) -> None:
        if not self._box.value:  # an Enter that was meant for something else must not cost a try
            self.complain("Type the password first.")
        elif self.is_open:
            self._password.replace(self._box.value)
            self.action_close()
            self._then()
