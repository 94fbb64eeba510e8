"""An interaction that is over: how it went, what was noted, and a way to call back."""

from collections.abc import Iterator, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from agent_tui.desk.numbers import read_number
from agent_tui.desk.state import LetterDraft, PastInteraction
from agent_tui.domain.commands import Dial
from agent_tui.domain.destination import Destination
from agent_tui.domain.message import Message
from agent_tui.domain.text import duration
from agent_tui.ui import wording
from agent_tui.ui.dialogs.dialog import Dialog, Open
from agent_tui.ui.dialogs.transcript import TranscriptDialog
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.field import Field
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace


class PastDialog(Dialog):
    def __init__(self, workspace: Workspace, past: PastInteraction) -> None:
        self._party = past.interaction.counterpart
        super().__init__(workspace, wording.name_of(self._party))
        self._past = past

    def body(self) -> ComposeResult:
        if self._past.draft_was_lost:
            yield Readout(plain("It ended before the server had confirmed this."), classes="news")
        yield VerticalScroll(*(Field(name, Readout(plain(fact))) for name, fact in self._facts()))

    def buttons(self) -> ComposeResult:
        if self._party and read_number(self._party.address) and Dial in self.workspace.view.offered:
            dial = Dial(Destination(self._party.address, self._party.name))
            yield FlatButton("Call back", lambda: self.send(dial), classes="go")
        if notes := self._past.draft.notes:
            yield FlatButton("Copy notes", lambda: self.app.copy_to_clipboard(notes))
        if writing := self._past.draft.writing:
            yield FlatButton("Copy unsent", lambda: self.app.copy_to_clipboard(writing))
        if self._past.interaction.messages:
            yield FlatButton("Transcript", self._show_transcript)

    def _show_transcript(self) -> None:
        async def messages() -> Sequence[Message]:
            return self._past.interaction.messages

        title = wording.name_of(self._party)
        self.app.post_message(Open(TranscriptDialog(self.workspace, title, messages)))

    def _facts(self) -> Iterator[tuple[str, str]]:
        past, draft = self._past, self._past.draft
        facts = (
            ("With", wording.name_and_number(self._party).plain),
            ("Subject", past.interaction.subject),
            ("Queue", past.interaction.queue),
            ("Ended", f"{past.ended_at.astimezone():%H:%M:%S}"),
            ("Handled in", duration(past.handle_time) if past.handle_time else ""),
            ("Disposition", draft.disposition.name if draft.disposition else ""),
            ("Notes", draft.notes),
            *_boxes(draft.letter),
            ("Not sent", draft.writing),
            *past.interaction.data.items(),
        )
        return ((name, fact) for name, fact in facts if fact)


def _boxes(letter: LetterDraft | None) -> Iterator[tuple[str, str]]:
    if letter:
        yield from (("To", letter.to), ("Cc", letter.cc), ("Bcc", letter.bcc))
        yield "Its subject", letter.subject
