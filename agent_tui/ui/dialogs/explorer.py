"""The API explorer: find an operation, fill in its form, and see what comes back."""

import asyncio
import math
from collections.abc import Sequence
from typing import Any

from pydantic.alias_generators import to_snake
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Input

from agent_tui.domain.commands import Answer, Command
from agent_tui.domain.errors import UsageError
from agent_tui.explorer.catalogue import Entry
from agent_tui.explorer.exploration import Kind, Record
from agent_tui.explorer.filling import ParameterError
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.chooser import Choice, Chooser, matching
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.operation_form import OperationForm
from agent_tui.ui.widgets.pager import Block, Look, Pager
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace
from agent_tui.wire.operation import Operation, Request

LONGEST_SHOWN = 20_000
_HEADINGS = {
    Kind.REQUEST: ("Sent", Look.SELF),
    Kind.REPLY: ("Reply", Look.CUSTOMER),
    Kind.FAILURE: ("Failed", Look.FAILED),
    Kind.EVENT: ("Event", Look.LINK),
}


class ExplorerDialog(Dialog):
    """All that it shows is the workspace's, so closing it for a call loses nothing."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "API explorer: what you send here is really done")
        self._exploration = workspace.exploration
        self._chooser = Chooser(self._choose, prompt="Search the operations", search=_search)
        self._about, self._form, self._log = Readout(classes="about"), OperationForm(), Pager()
        self._takes = Readout(classes="takes")
        self._send = FlatButton("Send  Enter", self._submit, classes="go")
        self._confirm = FlatButton("Yes, send it  Y", self._go_ahead, classes="danger")
        self._confirm.display = False
        self._held_back: tuple[Entry, Operation[Any], Request] | None = None

    def body(self) -> ComposeResult:
        bench = Vertical(self._about, self._form, self._takes, self._log, id="bench")
        yield Horizontal(self._chooser, bench)

    def buttons(self) -> ComposeResult:
        yield from (self._send, self._confirm, FlatButton("Copy reply", self._copy))

    def on_mount(self) -> None:
        self.run_worker(self._explore())

    def show(self, view: View) -> None:
        records = [record for call in self._exploration.calls for record in call]
        page = records[0].at.isoformat() if records else ""  # so a new call shows from its top
        self._log.keep_only({page})
        self._log.show(page, list(map(_block, records)))
        self._send.disabled = self._exploration.chosen is None or self._held_back is not None

    def notice(self, command: Command) -> None:
        """The agent has turned to their work, so what they type next is no answer."""
        if isinstance(command, Answer):
            self.action_close()
        elif self._held_back:
            self._hold_back(None)

    def on_key(self, event: events.Key) -> None:
        """A question takes the next key. Esc goes back to the list before it closes anything."""
        if self._held_back and event.key.lower() == "y":
            self._go_ahead()
        elif self._held_back:
            self._hold_back(None)
        elif event.key == "escape" and self.has_class("chosen"):
            self.remove_class("chosen")
            self._chooser.take_focus()
        else:
            return
        event.stop().prevent_default()

    def on_descendant_focus(self) -> None:
        self._takes.show_or_hide(plain(self._form.long_hint, "$muted"))
        if self._held_back and self.focused:
            self._hold_back(None)
        elif self._exploration.chosen and self.focused:
            self.set_class(self.focused is not self._chooser.box, "chosen")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._submit()

    async def _explore(self) -> None:
        """For as long as it is open."""
        exploration = self._exploration
        with exploration.watched(self.workspace.changed.set):
            if not exploration.entries.is_known:
                self._chooser.offer((), loading=True)
                await exploration.entries.refresh()
            self._chooser.offer(list(map(_choice, exploration.entries.items)))
            if exploration.chosen:
                await self._open(exploration.chosen)
            await asyncio.Event().wait()

    def _choose(self, entry: Entry) -> None:
        self.call_next(self._open, entry)

    async def _open(self, entry: Entry) -> None:
        self._exploration.chosen = entry
        self.complain("")
        heading = plain(entry.id, "bold") + plain(f"  {entry.route}", "$muted")
        self._about.show(heading + "\n" + plain(entry.summary))
        self.add_class("chosen")
        self.redraw()
        await self._form.lay_out(entry.blanks, self._exploration.typed[entry])
        self._form.focus_on("")

    def _submit(self) -> None:
        entry = self._exploration.chosen
        if entry is None or self.is_busy:
            return
        try:
            operation, request = self._exploration.prepare(entry)
        except UsageError as error:
            self.complain(str(error))
            if isinstance(error, ParameterError):
                self._form.focus_on(error.name)
            return
        if entry.deletes(request):
            self._hold_back((entry, operation, request))
        else:
            self.attempt(self._exploration.send(entry, operation, request), then_close=False)

    def _hold_back(self, call: tuple[Entry, Operation[Any], Request] | None) -> None:
        """With the focus nowhere, so that neither a second Enter nor a second click can answer."""
        self._held_back = call
        self._confirm.display = self._send.disabled = call is not None
        if call:
            self.set_focus(None)
            entry, _, request = call
            what = f"{entry.id}, {request.method} {request.target}"
            self.complain(f"This may delete, change or end something: {what}. Y sends it.")
        else:
            self.complain("")
            if self.focused is None:
                self._form.focus_on("")

    def _go_ahead(self) -> None:
        if call := self._held_back:
            self._hold_back(None)
            self.attempt(self._exploration.send(*call), then_close=False)

    def _copy(self) -> None:
        latest = next(iter(self._exploration.calls), [])
        if reply := next((each for each in latest if each.kind is Kind.REPLY), None):
            self.app.copy_to_clipboard(reply.text)
        else:
            self.complain("There is no reply to copy.")


def _search(choices: Sequence[Choice[Entry]], text: str) -> list[Choice[Entry]]:
    """First those with every word in the id, the shortest of them first, so a whole id wins."""
    words = text.casefold().split()

    def distance(choice: Choice[Entry]) -> float:
        name = choice.label.plain.casefold()
        return len(name) if words and all(each in name for each in words) else math.inf

    return sorted(matching(choices, text), key=distance)


def _choice(entry: Entry) -> Choice[Entry]:
    spaced_name = to_snake(entry.id).replace("_", " ").replace(".", " ")
    words = f"{entry.id} {spaced_name} {entry.api_name} {entry.route} {entry.summary}"
    return Choice(f"{entry.api_name} {entry.id}", plain(entry.id), entry, words)


def _block(record: Record) -> Block:
    word, look = _HEADINGS[record.kind]
    heading = (
        (f"{record.at.astimezone():%H:%M:%S} ", Look.MUTED),
        (f"{word} {record.title}", look),
    )
    cut = f"\n{ELLIPSIS} and {len(record.text) - LONGEST_SHOWN:,} more characters"
    text = record.text if len(record.text) <= LONGEST_SHOWN else record.text[:LONGEST_SHOWN] + cut
    return Block(heading, text)
