"""Sends DTMF tones: typed, pasted or clicked, each at once."""

from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.containers import Grid

from agent_tui.domain.commands import SendDtmf
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

KEYS = "123456789*0#"
TONES_SHOWN = 24


class KeypadDialog(CallDialog):
    def __init__(self, workspace: Workspace, call_id: str) -> None:
        super().__init__(workspace, "Keypad", call_id)
        self._sent = ""
        self._tones = Readout(id_="tones")
        self._keys = Grid(*(FlatButton(key, partial(self._press, key)) for key in KEYS))
        self._keys.can_focus_children = False  # or Enter, after a PIN, would send one more tone

    def body(self) -> ComposeResult:
        yield from (self._tones, self._keys)

    def show(self, view: View) -> None:
        self._keys.disabled = self.call(view) is None
        if self._keys.disabled:
            self._tones.show(plain("The call has ended.", "$caution"))
        elif self._sent:
            self._tones.show(plain(self._sent[-TONES_SHOWN:], "bold"))
        else:
            self._tones.show(plain("Type, paste or click", "$muted"))

    def on_key(self, event: events.Key) -> None:
        self._press(event.character or "")

    def on_paste(self, event: events.Paste) -> None:
        self._press(event.text)

    def _press(self, text: str) -> None:
        digits = "".join(key for key in text if key in KEYS)
        if digits and not self._keys.disabled:
            self._sent += digits
            self.send(SendDtmf(self.call_id, digits), then_close=False)
            self.redraw()
