"""The views of the wallboard's table of actions: the help, the palette and the key bar."""

from collections.abc import Iterable, Iterator, Mapping

from agent_tui.board.board import Board
from agent_tui.ui.dialogs.guide import Guide, about_keys
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.keys.keymap import Keymap
from agent_tui.ui.text import plain
from agent_tui.ui.wallboard import dialogs
from agent_tui.ui.wallboard.actions import BY_WORTH, OF_CAMPAIGNS, OF_RECORDINGS, BoardAction
from agent_tui.ui.widgets.chooser import Choice
from agent_tui.ui.widgets.key_bar import Hint


def help_on(board: Board, keymap: Keymap) -> Modal:
    """Without the actions of a sheet that the vendor lacks."""
    listed = set(BoardAction) - OF_CAMPAIGNS - OF_RECORDINGS
    listed.update(
        OF_CAMPAIGNS if board.campaigns else (), OF_RECORDINGS if board.recordings else ()
    )
    offered = filter(listed.__contains__, BoardAction)
    legend = [plain(line, "$muted") for line in (*dialogs.LEGEND, "")]
    lines = map(Guide(keymap, BoardAction).describe, offered)
    return dialogs.Page("Help", [*legend, *about_keys(keymap), *lines]).add_class("broad")


def palette_of(possible: Mapping[BoardAction, dialogs.Act], keymap: Keymap) -> Modal:
    describe = Guide(keymap, BoardAction).describe
    choices = [
        Choice(each.label, describe(each), step, f"{each.label} {each.help}")
        for each, step in possible.items()
        if each is not BoardAction.PALETTE
    ]
    menu = dialogs.Menu(BoardAction.PALETTE.label, choices, "Type what you want to do")
    return menu.add_class("broad")


def menu_of(title: str, acts: Mapping[str, dialogs.Act]) -> Modal:
    choices = [Choice(label, plain(label), act, label) for label, act in acts.items()]
    return dialogs.Menu(title, choices, "Type to search")


def by_key(possible: Iterable[BoardAction], keymap: Keymap) -> dict[str, BoardAction]:
    found: dict[str, BoardAction] = {}
    for action in possible:
        if key := keymap.key_of(action):
            found.setdefault(key, action)
    return found


def hints_for(possible: Iterable[BoardAction], keymap: Keymap) -> Iterator[Hint]:
    for key, action in by_key(possible, keymap).items():
        if action in BY_WORTH:
            yield Hint(key, action.label, worth=BY_WORTH.index(action))
