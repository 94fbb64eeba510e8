"""What was written in an interaction that is over."""

from collections.abc import Awaitable, Callable, Sequence

from textual.app import ComposeResult

from agent_tui.desk.listing import Listing
from agent_tui.domain.message import Message
from agent_tui.ui.blocks import Transcript
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.text import ELLIPSIS
from agent_tui.ui.widgets.pager import Block, Look, Pager
from agent_tui.ui.workspace import Workspace


class TranscriptDialog(Dialog):
    def __init__(
        self, workspace: Workspace, title: str, load: Callable[[], Awaitable[Sequence[Message]]]
    ) -> None:
        super().__init__(workspace, title)
        self._messages, self._pager = Listing(load), Pager()

    def body(self) -> ComposeResult:
        yield self._pager

    def on_mount(self) -> None:
        self._set_out()
        self.run_worker(self._messages.load(then=self._set_out))

    def _set_out(self) -> None:
        messages = self._messages
        said = Transcript().blocks(messages.items, self.workspace.desk.now())
        why_not = "Nothing was written." if messages.is_known else f"Loading{ELLIPSIS}"
        self._pager.show("", said or [Block(text=messages.problem or why_not, look=Look.MUTED)])
