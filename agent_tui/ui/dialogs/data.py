"""Shows one item of attached data in full, and adds, changes or removes it."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Input

from agent_tui.domain.commands import RemoveData, SetData
from agent_tui.domain.text import one_line
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

FITS_THE_BOX = 40


class DataDialog(CallDialog):
    def __init__(self, workspace: Workspace, call_id: str, key: str | None = None) -> None:
        """With no key, it adds an item."""
        super().__init__(workspace, "Add data" if key is None else key, call_id)
        self._key = key
        data = workspace.desk.state.interactions[call_id].interaction.data
        self._before = "" if key is None else one_line(data.get(key, ""))
        self._key_box = TextBox()
        self._value_box = TextBox(self._before)
        self._save_button = FlatButton("Save  Enter", self._save, classes="go")
        self._remove_button = FlatButton("Remove", self._remove_item, classes="danger")

    def body(self) -> ComposeResult:
        if self._key is None:
            yield Field("Key", self._key_box)
        elif len(self._before) > FITS_THE_BOX:
            yield VerticalScroll(Readout(plain(self._before)), classes="in-full", can_focus=False)
        yield Field("Value", self._value_box)

    def buttons(self) -> ComposeResult:
        yield from (self._save_button, self._remove_button)
        if self._key is not None:
            yield FlatButton("Copy", lambda: self.app.copy_to_clipboard(self._value_box.value))

    def show(self, view: View) -> None:
        call = view.state.interactions.get(self.call_id)
        allows = call.interaction.allows if call else frozenset()
        self._save_button.disabled = SetData not in allows
        self.frame.border_subtitle = "" if SetData in allows else "It can't be changed now"
        self._remove_button.disabled = RemoveData not in allows
        self._remove_button.display = self._key is not None and RemoveData in view.offered_in(
            self.opened_on.media
        )

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.input is self._key_box:
            self.set_focus(self._value_box)
        else:
            self._save()

    def _save(self) -> None:
        key = self._key_box.value.strip() if self._key is None else self._key
        if not key:
            self.complain("Give the item a key.")
            self.set_focus(self._key_box)
        elif self._key is not None and self._value_box.value == self._before:
            self.action_close()  # sending it as shown could lose a line break
        else:
            self.send(SetData(self.call_id, key, self._value_box.value))

    def _remove_item(self) -> None:
        if self._key is not None:
            self.send(RemoveData(self.call_id, self._key))
