"""What each action is called in `[keys]`: the name of its constant, in lower case.

Users' files hold these names, so a test fails if one changes.
"""

from agent_tui.ui import actions
from agent_tui.ui.keys.keymap import Bindable
from agent_tui.ui.steps import Action
from agent_tui.ui.wallboard.actions import BoardAction

BOARD = "board"

_CONSTANTS = {each: name for name, each in vars(actions).items() if isinstance(each, Action)}

OF_THE_DESKTOP: dict[str, Bindable] = {_CONSTANTS[each].lower(): each for each in actions.ACTIONS}
OF_THE_BOARD: dict[str, Bindable] = {each.name.lower(): each for each in BoardAction}
NAMES = {
    **{action: name for name, action in OF_THE_DESKTOP.items()},
    **{action: f"{BOARD}.{name}" for name, action in OF_THE_BOARD.items()},
}
