"""The two views of the table of actions: the help, and the command palette."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from agent_tui.domain.commands import Command
from agent_tui.ui import actions
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.steps import Action
from agent_tui.ui.text import column, key_label, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import Take
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

KEY_WIDTH = 4
MOVING_ABOUT = (
    ("Tab", "Move", "Go to the next box, list or button"),
    ("/", "Filter", "Narrow the list that has the focus"),
    ("^J", "New line", "In a message, where Enter sends"),
    ("Esc", "Close", "Close a dialog or a filter"),
)


def _key(key: str, width: int = KEY_WIDTH) -> Content:
    return column(plain(key, "bold $primary"), width)


def guide_line(key: str, label: str, text: str, key_width: int = KEY_WIDTH) -> Content:
    return _key(key, key_width) + column(plain(label), 19) + plain(text, "$muted")


def _describe(action: Action) -> Content:
    return guide_line(key_label(action.key), action.label, action.help)


class HelpDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Help: a key does whichever of its actions is possible")
        self.frame.border_subtitle = "\N{DOWNWARDS ARROW} for more"

    def notice(self, command: Command) -> None:
        self.action_close()  # the agent has found their key

    def body(self) -> ComposeResult:
        offered = [action for action in actions.ACTIONS if action.is_known_to(self.workspace.view)]
        by_key: dict[str, list[str]] = {}
        for action in sorted(offered, key=lambda action: action.key.startswith("ctrl")):
            if action.key:
                by_key.setdefault(key_label(action.key), []).append(action.label)
        lines = [
            *(_key(key) + plain(", ".join(labels)) for key, labels in by_key.items()),
            *(guide_line(*each) for each in MOVING_ABOUT),
            Content(),
            plain(f"Every action. {key_label(actions.PALETTE.key)} runs any of them.", "bold"),
            *map(_describe, offered),
        ]
        yield VerticalScroll(Readout(Content("\n").join(lines)))


class PaletteDialog(Dialog):
    """Lists only what is possible now."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, actions.PALETTE.label)
        self._chooser = Chooser(self._run, prompt="Type what you want to do")

    def body(self) -> ComposeResult:
        yield self._chooser

    def show(self, view: View) -> None:
        self._chooser.offer(
            [
                Choice(action.label, _describe(action), action, f"{action.label} {action.help}")
                for action in actions.ACTIONS
                if action is not actions.PALETTE and action.step(view)
            ]
        )

    def _run(self, action: Action) -> None:
        self.action_close()
        if step := action.step(self.workspace.view):
            self.app.post_message(Take(step))
