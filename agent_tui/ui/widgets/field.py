"""The parts of a form."""

from textual.containers import HorizontalGroup
from textual.widget import Widget
from textual.widgets import Input

from agent_tui.ui.text import plain
from agent_tui.ui.widgets.readout import Readout


class TextBox(Input):
    """One line high, with a steady cursor, so that a screen at rest sends nothing."""

    def __init__(self, value: str = "", *, placeholder: str = "", secret: bool = False) -> None:
        super().__init__(value, placeholder, password=secret, compact=True)
        self.cursor_blink = False


class Field(HorizontalGroup):
    def __init__(self, label: str, content: Widget) -> None:
        super().__init__(Readout(plain(label), classes="label"), content)
