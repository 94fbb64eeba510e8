"""Asks before something that can't be undone."""

from textual.app import ComposeResult

from agent_tui.domain.commands import Command, HangUp
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.supervisor_commands import SwitchToBarge
from agent_tui.domain.task_commands import DoNotCall
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import WHO_HEARS
from agent_tui.ui.workspace import Workspace


class ConfirmDialog(Dialog):
    def __init__(self, workspace: Workspace, question: str, why: str, command: Command) -> None:
        super().__init__(workspace, question)
        self._why, self._command = why, command

    def body(self) -> ComposeResult:
        yield Readout(plain(self._why))

    def buttons(self) -> ComposeResult:
        yield FlatButton("Yes  Enter", lambda: self.send(self._command), classes="danger")


def confirm_unsent(workspace: Workspace, interaction_id: str) -> Dialog:
    why = "What you have written has not been sent, and won't be. Today keeps a copy."
    return ConfirmDialog(workspace, "Close it without sending?", why, HangUp(interaction_id))


def confirm_do_not_call(workspace: Workspace, interaction_id: str) -> Dialog:
    why = "No campaign will call this number again."
    return ConfirmDialog(workspace, "Never call this number?", why, DoNotCall(interaction_id))


def confirm_barge(workspace: Workspace, interaction_id: str) -> Dialog:
    why = WHO_HEARS[Monitoring.BARGE]
    return ConfirmDialog(workspace, "Barge in?", why, SwitchToBarge(interaction_id))
