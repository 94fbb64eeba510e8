"""Which keys the bottom line tells of, and which of them it keeps when it is short."""

from collections.abc import Mapping
from functools import lru_cache

from agent_tui.ui import actions
from agent_tui.ui.keys.keymap import Keymap
from agent_tui.ui.steps import Action
from agent_tui.ui.view import View
from agent_tui.ui.widgets.key_bar import Hint

ALWAYS = (
    *(actions.HELP, actions.READY, actions.NOT_READY, actions.ANSWER, actions.HOLD),
    *(actions.TRANSFER, actions.CONFERENCE, actions.DIAL, actions.HANG_UP),
)
WHEN_POSSIBLE = (actions.SEND, actions.CANNED, actions.NEXT_WORK, actions.PALETTE, actions.QUIT)
BY_WORTH = (
    *(actions.QUIT, actions.DIAL, actions.NOT_READY, actions.READY, actions.HELP),
    *(actions.CONFERENCE, actions.CANNED, actions.PALETTE, actions.NEXT_WORK, actions.TRANSFER),
    *(actions.HOLD, actions.SEND, actions.HANG_UP, actions.ANSWER),
)
"""Least first. Each of them beats a key that would do nothing now."""


def hints(view: View) -> list[Hint]:
    found = []
    for key, place in _places(view.keymap).items():
        action = actions.current(actions.on_key(key, view.keymap), view)
        if action and action.step(view):
            worth = 1 + BY_WORTH.index(place) if place in BY_WORTH else 1
            found.append(Hint(key, action.label, worth=worth))
        elif action and place in ALWAYS:
            found.append(Hint(key, action.label, possible=False))
    return found


@lru_cache
def _places(keymap: Keymap) -> Mapping[str, Action]:
    """The keys in order, each with the action that it ranks as. The user's new ones come last."""
    turns = {together[0]: together for together in actions.TURNS}
    usual = [(a, each) for each in (*ALWAYS, *WHEN_POSSIBLE) for a in turns.get(each, (each,))]
    added = [(each, each) for each in actions.ACTIONS if not each.key]
    places: dict[str, Action] = {}
    for action, place in (*usual, *added):
        if key := keymap.key_of(action):
            places.setdefault(key, place)
    return places
