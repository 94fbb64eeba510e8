"""Gives the actions that `[keys]` names their keys, and finds what clashes."""

from collections.abc import Sequence

from agent_tui.config.table import Table
from agent_tui.ui import actions
from agent_tui.ui.keys.keymap import FAVOURITE_KEY, QUIT_KEY, Bindable, Keymap, key_label
from agent_tui.ui.keys.names import BOARD, NAMES, OF_THE_BOARD, OF_THE_DESKTOP
from agent_tui.ui.keys.reading import PREFIX, SET, key_in
from agent_tui.ui.wallboard import actions as board

_TOGETHER: Sequence[Sequence[Bindable]] = (*actions.TURNS, *board.TURNS, *board.TWINS)
LEADERS = {each: together[0] for together in _TOGETHER for each in together[1:]}
"""An action has the key of its leader, unless it is named itself."""

_OF_FORMS = {*(f"f{number}" for number in range(2, 10)), "ctrl+n", "ctrl+s"}
"""The login form and the customer's side have these, beside the key that quits."""


def rebound(table: Table, prefix: str) -> Keymap:
    named = _named_in(table)
    changes = {each: named[leader] for each, leader in LEADERS.items() if leader in named} | named
    keymap = Keymap(changes, prefix, quit=named.get(actions.QUIT) or QUIT_KEY)
    for action, key in named.items():
        if key and (rival := _rival(action, keymap)):
            raise table.error(NAMES[action], f"can't be {key_label(key)}, which {rival}")
    if prefix and (holder := next((a for a in NAMES if keymap.key_of(a) == prefix), None)):
        raise table.error(PREFIX, f"can't be {key_label(prefix)}, which {_has_it(holder)}")
    if not (keymap.key_of(actions.QUIT) or keymap.key_of(actions.PALETTE)):
        raise table.error(NAMES[actions.QUIT], "needs a key while the palette has none")
    return keymap


def _named_in(table: Table) -> dict[Bindable, str]:
    table.only((SET, PREFIX, BOARD, *OF_THE_DESKTOP))
    of_board = table.table(BOARD).only(OF_THE_BOARD)
    return {
        action: key_in(section, name, in_a_table=section is of_board)
        for section, known in ((table, OF_THE_DESKTOP), (of_board, OF_THE_BOARD))
        for name, action in known.items()
        if name in section
    }


def _rival(action: Bindable, keymap: Keymap) -> str:
    """What else has its key, as a clause. The desktop's keys work on the wallboard too."""
    key, leader = keymap.key_of(action), LEADERS.get(action, action)
    if key == keymap.prefix:
        return f"is the {PREFIX} of the compact set"
    if key == FAVOURITE_KEY:
        return "marks a favourite among the canned replies"
    for other in NAMES:
        if keymap.key_of(other) == key and LEADERS.get(other, other) is not leader:
            return _has_it(other)
    if action is actions.QUIT and key in _OF_FORMS:
        return "the login form or the customer's side needs"
    return ""


def _has_it(action: Bindable) -> str:
    return f"is the key of {NAMES[action]}; give one of them another"
