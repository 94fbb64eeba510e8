"""The boxes in which an email is written."""

from dataclasses import replace

from textual import getters
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input, TextArea

from agent_tui.desk.files import size_in_words
from agent_tui.desk.letters import draft_of, letter_of, says_nothing
from agent_tui.desk.state import LetterDraft, OpenInteraction
from agent_tui.domain.commands import Command
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.domain.interaction import Direction
from agent_tui.domain.mail_commands import SaveEmail, SendEmail
from agent_tui.domain.text import one_line
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.widgets.text_pad import TextPad
from agent_tui.ui.workspace import Workspace


class LetterForm(Vertical):
    _frame = getters.app(Frame)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._about = ""
        self._to, self._cc, self._bcc, self._subject = (TextBox() for _ in range(4))
        self.body = TextPad()
        self._files, self._problem = Readout(), Readout(classes="problem")
        self._files_row = Field("Files", self._files)

    def compose(self) -> ComposeResult:
        yield from (Field("To", self._to), Field("Cc", self._cc), Field("Bcc", self._bcc))
        yield from (Field("Subject", self._subject), self._files_row, self.body, self._problem)

    def show(self, view: View) -> None:
        front = view.front if view.allows(SendEmail) else None
        letter = (front.draft.letter or self._begun(front)) if front else None
        self.display = letter is not None
        if front is None or letter is None:
            self._about = ""
            return
        if front.interaction.id != self._about:
            self._about = front.interaction.id
            self._load(letter)
        self.body.read_only = view.awaits(SendEmail)
        files = [
            f"{each.name} ({size_in_words(each.size)})" if each.size else each.name
            for each in front.interaction.letter_files
        ]
        self._files_row.display = bool(files)
        self._files.show(plain(", ".join(files)))

    def take_focus(self) -> None:
        empty = (box for box in (self._to, self._subject) if not box.value)
        self.screen.set_focus(next(empty, self.body))

    def put(self, text: str) -> None:
        self.body.insert(text)
        self._keep()

    async def send(self, *, for_good: bool) -> None:
        """Send it, or else save it on the server. Whatever goes wrong, the draft stays."""
        about = self._about
        try:
            letter = letter_of(self._draft, to_send=for_good)
            if for_good and says_nothing(letter.body) and not self._files.shown:
                raise UsageError("Write something first.")
            command: Command = (SendEmail if for_good else SaveEmail)(about, letter)
            await self._workspace.perform(command)
        except AgentTuiError as error:
            if about == self._about:
                self._problem.show_or_hide(plain(str(error)))
            else:
                self._frame.complain(f"An email is still open. {error}")
        else:
            if not for_good:
                self.notify("The draft is saved on the server.", timeout=3)

    def on_input_submitted(self) -> None:
        self.screen.focus_next()

    def on_input_changed(self) -> None:
        self._keep()

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        event.stop()
        self._keep()

    @property
    def _draft(self) -> LetterDraft:
        return LetterDraft(
            to=self._to.value,
            cc=self._cc.value,
            bcc=self._bcc.value,
            subject=self._subject.value,
            body=self.body.text,
        )

    def _keep(self) -> None:
        self._problem.display = False
        self._workspace.change_draft(self._about, lambda old: replace(old, letter=self._draft))

    def _load(self, letter: LetterDraft) -> None:
        boxes = (self._to, self._cc, self._bcc, self._subject)
        with self.prevent(Input.Changed):
            for box, text in zip(
                boxes, (letter.to, letter.cc, letter.bcc, letter.subject), strict=True
            ):
                box.value = one_line(text)
        self.body.hold(self._about, letter.body)
        self._keep()

    def _begun(self, front: OpenInteraction) -> LetterDraft | None:
        """The draft that the server kept, or the start of a new email."""
        interaction = front.interaction
        if interaction.saved_letter:
            return draft_of(interaction.saved_letter)
        if interaction.direction is Direction.OUTBOUND:
            return LetterDraft(to=interaction.customer.address if interaction.customer else "")
        return None
