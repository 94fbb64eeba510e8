"""The buttons of a call, in the set that fits the stage it has reached."""

from enum import Enum, auto

from textual.app import ComposeResult
from textual.containers import Grid

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.interaction import Interaction
from agent_tui.ui import actions
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import ActionButton


class Stage(Enum):
    TWO_PARTIES = auto()
    CONSULT = auto()
    CONFERENCE = auto()
    MONITORING = auto()

    @classmethod
    def of(cls, call: Interaction) -> "Stage":
        if call.monitoring:
            return cls.MONITORING
        if call.consulted:
            return cls.CONSULT
        return cls.CONFERENCE if call.is_conference else cls.TWO_PARTIES


class CallButtons(Grid):
    def __init__(self, *, only_handing_over: bool = False) -> None:
        super().__init__()
        consult, conference = {Stage.CONSULT}, {Stage.CONFERENCE}
        monitoring = {Stage.MONITORING}
        always = set() if only_handing_over else set(Stage) - monitoring
        otherwise = always - consult
        self._buttons = (
            (ActionButton(actions.SWAP), consult),
            (ActionButton(actions.COMPLETE_TRANSFER, classes="go"), consult),
            (ActionButton(actions.COMPLETE_CONFERENCE), consult),
            (ActionButton(actions.CANCEL_CONSULT, classes="danger"), consult),
            (ActionButton(actions.HOLD, actions.RETRIEVE), otherwise),
            (ActionButton(actions.MUTE, actions.UNMUTE), always),
            (ActionButton(actions.KEYPAD), always),
            (ActionButton(actions.TRANSFER), otherwise),
            (ActionButton(actions.CONFERENCE), otherwise),
            (
                ActionButton(actions.HANG_UP, actions.LEAVE, classes="danger"),
                otherwise | conference,
            ),
            (ActionButton(actions.RECORD, actions.STOP_RECORDING), always),
            (ActionButton(actions.PAUSE_RECORDING, actions.RESUME_RECORDING), always),
            (ActionButton(actions.END_CONFERENCE, classes="danger"), conference),
            (ActionButton(actions.LISTEN, actions.BARGE), monitoring),
            (ActionButton(actions.STOP_MONITORING, classes="danger"), monitoring),
        )

    def compose(self) -> ComposeResult:
        for button, _ in self._buttons:
            yield button

    def show(self, call: OpenInteraction | None, view: View) -> None:
        stage = Stage.of(call.interaction) if call else None
        for button, stages in self._buttons:
            button.follow(view, wanted=stage in stages)
        self.display = any(button.display for button, _ in self._buttons)
