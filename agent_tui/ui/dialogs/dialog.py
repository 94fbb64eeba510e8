"""What the desktop's dialogs share: they follow the desk, show an offer, and send commands."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from textual.app import ComposeResult
from textual.message import Message

from agent_tui.desk.listing import Listing
from agent_tui.domain.commands import Command
from agent_tui.domain.events import ServerList
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.hints import hints
from agent_tui.ui.steps import Ask
from agent_tui.ui.view import View
from agent_tui.ui.widgets.key_bar import KeyBar
from agent_tui.ui.widgets.offer_banner import OfferBanner
from agent_tui.ui.workspace import Workspace


@dataclass
class Open(Message):
    dialog: "Dialog"


class Dialog(Modal):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(title)
        self.workspace = workspace
        self._banner, self._key_bar = OfferBanner(), KeyBar()
        self._was_live = True

    def show(self, view: View) -> None:
        """Follow the desk."""

    def notice(self, command: Command) -> None:
        """Hear that a command has been sent, by whatever key or button."""

    def takes_over(self, ask: Ask) -> bool:
        """Whether this dialog has made its own use of a key that would open another."""
        return False

    def compose(self) -> ComposeResult:
        yield from (self._banner, self._key_bar)
        yield from super().compose()

    def redraw(self) -> None:
        view = self.workspace.view
        self._banner.show(view)
        self._key_bar.show(hints(view))
        if view.is_live and not self._was_live:
            self.complain("")
        self._was_live = view.is_live
        self.show(view)

    def keep_loaded(
        self, which: ServerList, listing: Listing[Any], then: Callable[[], object]
    ) -> None:
        """For as long as the dialog is open."""
        self.run_worker(self.workspace.desk.keep_loaded(which, partial(listing.load, then)))

    def send(self, command: Command, *, then_close: bool = True) -> None:
        """The dialog stays, with all that was typed, until the server has accepted the command."""
        if not (then_close and self.is_busy):  # a second press must not pass for that
            self.attempt(self.workspace.perform(command), then_close=then_close)
