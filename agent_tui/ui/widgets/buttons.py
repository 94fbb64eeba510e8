"""Buttons that ask for a step, and the message by which any widget does."""

from dataclasses import dataclass

from textual.message import Message

from agent_tui.ui.actions import current
from agent_tui.ui.steps import Action, Step
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.flat_button import FlatButton


@dataclass
class Take(Message):
    step: Step


class StepButton(FlatButton):
    """Asks for the step that it showed, so a click can't land on a call that came just after."""

    def __init__(self, label: str, step: Step | None = None, *, classes: str | None = None) -> None:
        super().__init__(label, self._take, classes=classes)
        self._step = step

    def offer(self, step: Step | None) -> None:
        self._step = step
        self.disabled = step is None

    def _take(self) -> None:
        if self._step:
            self.post_message(Take(self._step))


class ActionButton(StepButton):
    """The button of an action, or of several that take turns, such as Hold and Retrieve."""

    def __init__(self, *sharing: Action, classes: str | None = None) -> None:
        super().__init__(sharing[0].label, classes=classes)
        self._sharing = sharing

    def follow(self, view: View, *, wanted: bool = True) -> None:
        action = current(self._sharing, view) if wanted else None
        self.display = action is not None
        if action:
            self.show(plain(action.label + (ELLIPSIS if view.awaits(action.needs) else "")))
            self.offer(action.step(view))
