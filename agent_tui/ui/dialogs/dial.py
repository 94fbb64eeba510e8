"""The dialogs that need one destination: to call it, to write to it, or to forward calls to it."""

from textual.app import ComposeResult

from agent_tui.domain.chat_commands import StartChat
from agent_tui.domain.commands import Dial, SendDtmf, SetForwarding
from agent_tui.domain.media import Media
from agent_tui.ui import actions
from agent_tui.ui.dialogs.destinations import DestinationChooser, Target
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.widgets.buttons import StepButton
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.workspace import Workspace

ADVICE_SECONDS = 30
OTHER_WORK = (
    actions.NEW_EMAIL,
    actions.NEW_CHAT,
    actions.NEW_CALLBACK,
    actions.PULL,
    actions.CAMPAIGNS,
)


class DialDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Dial")
        self._chooser = DestinationChooser(workspace, self._dial, recent=True)

    def body(self) -> ComposeResult:
        yield self._chooser

    def buttons(self) -> ComposeResult:
        yield FlatButton("Call  Enter", self._chooser.choose, classes="go")
        for action in OTHER_WORK:
            if step := action.step(self.workspace.view):
                yield StepButton(action.label, step)

    def _dial(self, target: Target) -> None:
        if target.extension and SendDtmf not in self.workspace.view.offered:
            advice = f"Key in extension {target.extension} on your phone when they answer."
            self.app.notify(advice, timeout=ADVICE_SECONDS)
        self.send(Dial(target.destination, target.extension))


class NewChatDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Write to a colleague")
        self._chooser = DestinationChooser(workspace, self._start, media=Media.IM)

    def body(self) -> ComposeResult:
        yield self._chooser

    def _start(self, target: Target) -> None:
        self.send(StartChat(target.destination))


class ForwardDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Forward your calls")
        self._chooser = DestinationChooser(workspace, self._forward)

    def body(self) -> ComposeResult:
        yield self._chooser

    def buttons(self) -> ComposeResult:
        yield FlatButton("Forward  Enter", self._chooser.choose, classes="go")

    def _forward(self, target: Target) -> None:
        if target.extension:
            self.complain("Calls can't be forwarded to an extension behind a number.")
        else:
            self.send(SetForwarding(target.destination.address))
