"""A button of one line."""

from collections.abc import Callable
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType

from agent_tui.ui.text import plain
from agent_tui.ui.widgets.readout import Readout

LEFT_BUTTON = 1


class FlatButton(Readout, can_focus=True):
    """Textual's own button carries so many style rules that a screenful is slow to open."""

    ALLOW_SELECT = False
    FOCUS_ON_CLICK = False  # a click on Hold must leave the cursor in the notes
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,space", "press")]

    def __init__(
        self, label: str, on_press: Callable[[], object], *, classes: str | None = None
    ) -> None:
        super().__init__(plain(label), classes=classes)
        self._on_press = on_press

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if event.button == LEFT_BUTTON:
            self._on_press()

    def action_press(self) -> None:
        self._on_press()
