"""One of a few values, side by side on one line."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from agent_tui.ui.text import plain

CHOSEN, OTHER = "\N{BLACK CIRCLE}", "\N{WHITE CIRCLE}"
MORE_BEFORE, MORE_AFTER = "< ", " >"


class Choice(Widget, can_focus=True):
    """Textual's own drop-down is five widgets, and would hold up the login form."""

    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,up", "move(-1)"),
        Binding("right,down,space", "move(1)"),
        Binding("enter", "app.focus_next"),
    ]

    @dataclass
    class Changed(Message):
        choice: "Choice"

    def __init__(self, labels: Mapping[str, str], value: str) -> None:
        """The `labels` are by value."""
        super().__init__()
        self._labels, self.value = labels, value

    def render(self) -> Content:
        return Content().join(content for _, content in self._in_view())

    def set_quietly(self, value: str) -> None:
        self.value = value
        self.refresh()

    def action_move(self, steps: int) -> None:
        values = list(self._labels)
        self._choose(values[(values.index(self.value) + steps) % len(values)])

    def on_click(self, event: events.Click) -> None:
        right = self.gutter.left
        for value, content in self._in_view():
            right += content.cell_length
            if event.x < right:
                self._choose(value)
                return

    def _choose(self, value: str) -> None:
        if value != self.value:
            self.set_quietly(value)
            self.post_message(self.Changed(self))

    def _in_view(self) -> list[tuple[str, Content]]:
        """Each with the value that a click on it chooses. If not all fit, the chosen one alone."""
        values = list(self._labels)
        row = [(each, self._label(each) + "  ") for each in values]
        if sum(content.cell_length for _, content in row) <= self.size.width:
            return row
        at = values.index(self.value)
        place = plain(f"  {at + 1} of {len(values)}{MORE_AFTER}", "$muted")
        return [
            (values[at - 1], plain(MORE_BEFORE, "$muted")),
            (self.value, self._label(self.value)),
            (values[(at + 1) % len(values)], place),
        ]

    def _label(self, value: str) -> Content:
        mark, style = (CHOSEN, "bold") if value == self.value else (OTHER, "$muted")
        return plain(f"{mark} {self._labels[value]}", style)
