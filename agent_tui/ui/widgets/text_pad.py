"""A box for several lines."""

from textual.widgets import TextArea

from agent_tui.domain.text import many_lines
from agent_tui.ui.widgets.kept_styles import KeptStyles

CURSORS_KEPT = 50
"""More than an agent has interactions open."""


class TextPad(TextArea, KeptStyles):
    """Several lines. It can hold the text of one draft after another, each with its own cursor."""

    def __init__(self) -> None:
        super().__init__(compact=True, highlight_cursor_line=False)
        self.cursor_blink = self.match_cursor_bracket = False
        self.disable_messages(TextArea.SelectionChanged)  # or each key sends one up to the app
        self._owner = ""
        self._cursors: dict[str, tuple[int, int]] = {}
        """Of the others that it has held, the latest last."""

    def hold(self, owner: str, text: str) -> None:
        """Load a text, and forget the edits before it so that undo can't bring another's back."""
        self._cursors[self._owner], self._owner = self.cursor_location, owner
        with self.prevent(TextArea.Changed):
            self.load_text(many_lines(text))
        self.move_cursor(self._cursors.pop(owner, (0, 0)))
        if len(self._cursors) > CURSORS_KEPT:
            del self._cursors[next(iter(self._cursors))]
