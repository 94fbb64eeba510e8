"""Asks before the agent takes calls on a phone that can't ring."""

from textual.app import ComposeResult

from agent_tui.domain.commands import Command
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import phone_trouble
from agent_tui.ui.workspace import Workspace


class UnheardDialog(Dialog):
    def __init__(self, workspace: Workspace, command: Command) -> None:
        super().__init__(workspace, "Go Ready without a phone?")
        self._command, self._why = command, Readout()

    def body(self) -> ComposeResult:
        yield self._why

    def buttons(self) -> ComposeResult:
        yield FlatButton("Go Ready  Enter", lambda: self.send(self._command), classes="danger")

    def show(self, view: View) -> None:
        if trouble := phone_trouble(view.state.phone):
            self._why.show(plain(f"{trouble} Calls will be sent to you, and won't ring here."))
        else:
            self._why.show(plain("The phone can ring now.", "$ready"))
