"""A dialog that loads one list from the server, and does something with the choice."""

from collections.abc import Sequence
from typing import ClassVar, Generic, TypeVar

from textual.app import ComposeResult

from agent_tui.desk.listing import Listing
from agent_tui.domain.events import ServerList
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.workspace import Workspace

T = TypeVar("T")


class PickDialog(Dialog, Generic[T]):
    EMPTY = "The server lists nothing."
    FOLLOWS: ClassVar[ServerList | None] = None

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self.chooser = Chooser(self.picked, prompt="Type to search")
        self._listing = Listing(self.load)

    async def load(self) -> Sequence[Choice[T]]:
        raise NotImplementedError

    def picked(self, value: T) -> None:
        raise NotImplementedError

    def body(self) -> ComposeResult:
        yield self.chooser

    def on_mount(self) -> None:
        self._list_them()
        if self.FOLLOWS:
            self.keep_loaded(self.FOLLOWS, self._listing, then=self._list_them)
        else:
            self.run_worker(self._listing.load(then=self._list_them))

    def _list_them(self) -> None:
        listing = self._listing
        self.chooser.offer(
            listing.items, empty=self.EMPTY, loading=not listing.is_known, problem=listing.problem
        )
