"""The two views of the table of actions: the help, and the command palette."""

from collections.abc import Iterable

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from agent_tui.domain.commands import Command
from agent_tui.ui import actions
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.keys.keymap import Bindable, Keymap, key_label
from agent_tui.ui.steps import Action
from agent_tui.ui.text import column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import Take
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

LEAST_KEY_WIDTH = 4
MOVING_ABOUT = (
    ("Tab", "Move", "Go to the next box, list or button"),
    ("/", "Filter", "Narrow the list that has the focus"),
    ("^J", "New line", "In a message, where Enter sends"),
    ("Esc", "Close", "Close a dialog or a filter"),
)


class Guide:
    """Lines that tell of some actions, with their keys in a column as wide as it need be."""

    def __init__(self, keymap: Keymap, of: Iterable[Bindable]) -> None:
        self._keymap = keymap
        self._width = max(LEAST_KEY_WIDTH, *(len(keymap.label_of(each)) + 1 for each in of))

    def key(self, label: str) -> Content:
        return column(plain(label, "bold $primary"), self._width)

    def line(self, key: str, label: str, text: str) -> Content:
        return self.key(key) + column(plain(label), 19) + plain(text, "$muted")

    def describe(self, action: Bindable) -> Content:
        return self.line(self._keymap.label_of(action), action.label, action.help)


def about_keys(keymap: Keymap) -> list[Content]:
    prefix = key_label(keymap.prefix)
    how = f"For {prefix} 1, press {prefix.replace('^', 'Ctrl+')}, let go, and press 1."
    return [plain(how, "$muted")] if prefix else []


class HelpDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Help: a key does whichever of its actions is possible")
        self.frame.border_subtitle = "\N{DOWNWARDS ARROW} for more"

    def notice(self, command: Command) -> None:
        self.action_close()  # the agent has found their key

    def body(self) -> ComposeResult:
        offered = [action for action in actions.ACTIONS if action.is_known_to(self.workspace.view)]
        keymap = self.workspace.keymap
        guide, palette = Guide(keymap, actions.ACTIONS), keymap.label_of(actions.PALETTE)
        by_key: dict[str, list[str]] = {}
        for action in sorted(offered, key=lambda action: "+" in keymap.key_of(action)):
            if key := keymap.label_of(action):
                by_key.setdefault(key, []).append(action.label)
        lines = [
            *about_keys(keymap),
            *(guide.key(key) + plain(", ".join(labels)) for key, labels in by_key.items()),
            *(guide.line(*each) for each in MOVING_ABOUT),
            Content(),
            plain(f"Every action. {palette and f'{palette} runs any of them.'}".strip(), "bold"),
            *map(guide.describe, offered),
            Content(),
            plain("To change a key, see `agent-tui keys --help`.", "$muted"),
        ]
        yield VerticalScroll(Readout(Content("\n").join(lines)))


class PaletteDialog(Dialog):
    """Lists only what is possible now."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, actions.PALETTE.label)
        self._guide = Guide(workspace.keymap, actions.ACTIONS)
        self._chooser = Chooser(self._run, prompt="Type what you want to do")

    def body(self) -> ComposeResult:
        yield self._chooser

    def show(self, view: View) -> None:
        describe = self._guide.describe
        self._chooser.offer(
            [
                Choice(action.label, describe(action), action, f"{action.label} {action.help}")
                for action in actions.ACTIONS
                if action is not actions.PALETTE and action.step(view)
            ]
        )

    def _run(self, action: Action) -> None:
        self.action_close()
        if step := action.step(self.workspace.view):
            self.app.post_message(Take(step))
