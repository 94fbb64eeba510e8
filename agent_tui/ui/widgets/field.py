"""The parts of a form."""

from textual.containers import HorizontalGroup
from textual.widget import Widget
from textual.widgets import Input, TextArea

from agent_tui.domain.text import many_lines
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


class TextPad(TextArea):
    """Several lines. It can hold the text of one draft after another, each with its own cursor."""

    def __init__(self) -> None:
        super().__init__(compact=True, highlight_cursor_line=False)
        self.cursor_blink = False
        self._owner = ""
        self._cursors: dict[str, tuple[int, int]] = {}

    def hold(self, owner: str, text: str) -> None:
        """Load a text, and forget the edits before it so that undo can't bring another's back."""
        self._cursors[self._owner], self._owner = self.cursor_location, owner
        with self.prevent(TextArea.Changed):
            self.load_text(many_lines(text))
        self.move_cursor(self._cursors.get(owner, (0, 0)))
