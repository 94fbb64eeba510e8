"""What lies over the console's tables while it is wanted. The top line and the tiles stay."""

from collections.abc import Mapping
from typing import Any, ClassVar

from textual import getters
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widget import Widget

from agent_tui.board.board import Board
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import DOT, plain
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wallboard.dialogs import Act
from agent_tui.ui.widgets.live_table import LiveTable


class Sheet(Vertical):
    terminal = getters.app(Frame)

    OPENED_BY: ClassVar[BoardAction]
    table: LiveTable[Any]

    def __init__(self, board: Board) -> None:
        super().__init__()
        self.board = board
        self.display = False

    def steps(self) -> Mapping[BoardAction, Act | None]:
        """Each of its own actions, with None while it is not possible."""
        raise NotImplementedError

    def show(self) -> None:
        raise NotImplementedError

    def take_focus(self) -> None:
        self.screen.set_focus(self.table)


class Box(Vertical):
    """A frame like those of the tables."""

    def __init__(self, id_: str, *parts: Widget) -> None:
        super().__init__(id=id_, classes="pane side")
        self._parts = parts

    def compose(self) -> ComposeResult:
        yield from self._parts

    def entitle(self, *parts: str) -> None:
        title = plain(DOT.join(filter(None, parts)))
        if self.border_title != title.markup:
            self.border_title = title
