"""One row of buttons: those of some actions that are possible, as far as they fit."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import HorizontalGroup

from agent_tui.ui.steps import Action, Ask
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import StepButton
from agent_tui.ui.widgets.see_through import SeeThrough

MOST_BUTTONS = 7
MORE = f"More{ELLIPSIS}"
AROUND = 3
"""A button's padding and margin."""


class ActionRow(HorizontalGroup, SeeThrough):
    def __init__(self) -> None:
        super().__init__(classes="buttons")
        self._buttons = [StepButton("") for _ in range(MOST_BUTTONS)]

    def compose(self) -> ComposeResult:
        yield from (*self._buttons, StepButton(MORE, Ask.PALETTE))

    def show(self, actions: Sequence[Action], view: View, width: int) -> None:
        """`actions` come most wanted first. The palette has the rest."""
        room, buttons = width - len(MORE) - AROUND, iter(self._buttons)
        for action in actions:
            step, needed = action.step(view), len(action.label) + AROUND
            if step and needed <= room and (button := next(buttons, None)):
                room -= needed
                button.display = True
                button.show(plain(action.label))
                button.offer(step)
        for button in buttons:
            button.display = False
