"""Sets a new password, for a server that lets nobody in on the old one."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.backend.plugin import Plugin
from agent_tui.domain.connection import Connection
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout


class PasswordDialog(Modal):
    def __init__(self, plugin: Plugin, connection: Connection, then: Callable[[str], None]) -> None:
        """`then` hears the new password once the server has taken it."""
        super().__init__("New password")
        self._plugin, self._connection, self._then = plugin, connection, then
        self._new, self._again = TextBox(secret=True), TextBox(secret=True)

    def body(self) -> ComposeResult:
        yield Readout(plain(f"The server asks for a new password for {self._connection.user}."))
        yield from (Field("New", self._new), Field("Again", self._again))

    def buttons(self) -> ComposeResult:
        yield FlatButton("Change and sign in  Enter", self._submit, classes="go")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        if event.input is self._new and self._new.value:
            self.set_focus(self._again)
        else:
            self._submit()

    def _submit(self) -> None:
        if self.is_busy:
            return
        if not self._new.value:
            self._start_over("Type the new password in both boxes.")
        elif self._new.value != self._again.value:
            self._start_over("The two passwords differ; type both again.")
        elif self._new.value == self._connection.password.text:
            self._start_over("That is the old password; choose another.")
        else:
            self.attempt(self._change(self._new.value))

    def _start_over(self, problem: str) -> None:
        """Nobody can mend a slip in what they can't read."""
        self._new.value = self._again.value = ""
        self.set_focus(self._new)
        self.complain(problem)

    async def _change(self, password: str) -> None:
        backend = self._plugin.backend(self._connection, lambda _event: None)
        try:
            await backend.change_password(password)
        finally:
            await backend.close()
        self.action_close()
        self._then(password)
