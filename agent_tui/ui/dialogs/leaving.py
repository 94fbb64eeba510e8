"""Asks before signing out with work still open."""

from collections.abc import Callable

from textual.app import ComposeResult

from agent_tui.ui import wording
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.steps import Action
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

CONSEQUENCES = (
    "A call goes on at your phone. Notes are sent only if they are ready to finish a wrap-up; "
    "any others are shown to you afterwards."
)


class LeavingDialog(Dialog):
    def __init__(self, workspace: Workspace, action: Action, leave: Callable[[], object]) -> None:
        super().__init__(workspace, f"{action.label} with work open?")
        self._text = Readout()
        self._leave = FlatButton(f"{action.label} anyway  Enter", leave, classes="danger")

    def body(self) -> ComposeResult:
        yield self._text

    def buttons(self) -> ComposeResult:
        yield self._leave

    def show(self, view: View) -> None:
        calls = (each.interaction for each in view.state.interactions.values())
        names = ", ".join(wording.name_of(call.counterpart) for call in calls)
        text = f"Still open: {names}. {CONSEQUENCES}"
        self._text.show(plain(text if names else "Nothing is open any more."))
