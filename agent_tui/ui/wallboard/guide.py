"""The views of the wallboard's table of actions: the help, the palette and the key bar."""

from collections.abc import Iterable, Iterator, Mapping

from textual.content import Content

from agent_tui.board.board import Board
from agent_tui.ui.dialogs.guide import guide_line
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import key_label, plain
from agent_tui.ui.wallboard import dialogs
from agent_tui.ui.wallboard.actions import BY_WORTH, OF_CAMPAIGNS, OF_RECORDINGS, BoardAction
from agent_tui.ui.widgets.chooser import Choice
from agent_tui.ui.widgets.key_bar import Hint

KEY_WIDTH = 10


def help_on(board: Board) -> Modal:
    """Without the actions of a sheet that the vendor lacks."""
    listed = set(BoardAction) - OF_CAMPAIGNS - OF_RECORDINGS
    listed.update(
        OF_CAMPAIGNS if board.campaigns else (), OF_RECORDINGS if board.recordings else ()
    )
    offered = filter(listed.__contains__, BoardAction)
    legend = [plain(line, "$muted") for line in (*dialogs.LEGEND, "")]
    return dialogs.Page("Help", [*legend, *map(_describe, offered)]).add_class("broad")


def palette_of(possible: Mapping[BoardAction, dialogs.Act]) -> Modal:
    choices = [
        Choice(each.label, _describe(each), step, f"{each.label} {each.help}")
        for each, step in possible.items()
        if each is not BoardAction.PALETTE
    ]
    menu = dialogs.Menu(BoardAction.PALETTE.label, choices, "Type what you want to do")
    return menu.add_class("broad")


def menu_of(title: str, acts: Mapping[str, dialogs.Act]) -> Modal:
    choices = [Choice(label, plain(label), act, label) for label, act in acts.items()]
    return dialogs.Menu(title, choices, "Type to search")


def by_key(possible: Iterable[BoardAction]) -> dict[str, BoardAction]:
    found: dict[str, BoardAction] = {}
    for action in possible:
        found.setdefault(action.key, action)
    return found


def hints_for(possible: Iterable[BoardAction]) -> Iterator[Hint]:
    for action in by_key(possible).values():
        if action in BY_WORTH:
            yield Hint(action.key, action.label, worth=BY_WORTH.index(action))


def _describe(action: BoardAction) -> Content:
    return guide_line(key_label(action.key), action.label, action.help, KEY_WIDTH)
