"""The phone's dialogs: its password, and a choice of sound device."""

from collections.abc import Awaitable, Callable

from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.phone.devices import Role, list_devices
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.keep_button import TICKED, UNTICKED
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace


class PhonePasswordDialog(Dialog):
    def __init__(
        self,
        workspace: Workspace,
        why: str,
        use: Callable[[str, bool], Awaitable[None]],
        *,
        keeps: bool,
        interrupts: bool,
    ) -> None:
        """`use` takes the password, and whether to keep it.

        If it `interrupts` writing, the rest of the sentence must not pass for a password.
        """
        super().__init__(workspace, "Phone password")
        self._why, self._use, self._keeps, self._interrupts = why, use, keeps, interrupts
        self._box = TextBox(secret=True)
        self._tick = FlatButton(TICKED if keeps else UNTICKED, self._switch)

    def body(self) -> ComposeResult:
        yield Readout(plain(self._why))
        if self._interrupts:
            threshold = Readout(plain("Press Tab first."))
            threshold.can_focus = True
            yield threshold
        yield Field("Password", self._box)

    def buttons(self) -> ComposeResult:
        yield self._tick
        yield FlatButton("Register  Enter", self._submit, classes="go")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._submit()

    def _switch(self) -> None:
        self._keeps = not self._keeps
        self._tick.show(plain(TICKED if self._keeps else UNTICKED))
        self.set_focus(self._box)  # where Enter submits

    def _submit(self) -> None:
        if not self._box.value:
            self.complain("Type the password first.")
        elif not self.is_busy:
            self.attempt(self._use(self._box.value, self._keeps))


class DeviceDialog(Dialog):
    def __init__(
        self, workspace: Workspace, role: Role, in_use: str, use: Callable[[str], Awaitable[None]]
    ) -> None:
        super().__init__(workspace, role.title())
        self._in_use, self._use = in_use, use
        self._labels = {each.id: each.label for each in list_devices(role)}
        self._labels.setdefault(in_use, in_use)
        self._chooser = Chooser(self._pick, prompt="Type to search")

    def body(self) -> ComposeResult:
        yield self._chooser

    def on_mount(self) -> None:
        self._chooser.offer([self._choice(*each) for each in self._labels.items()])
        self._chooser.highlight(self._in_use)

    def _choice(self, device: str, label: str) -> Choice[str]:
        remark = plain("in use", "$muted") if device == self._in_use else None
        return Choice(device, spaced(plain(label), remark), device, label)

    def _pick(self, device: str) -> None:
        if not self.is_busy:
            self.attempt(self._use(device))
