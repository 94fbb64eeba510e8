"""The middle of the desktop for everything but a call: what was written, and the answer to it."""

import asyncio
from dataclasses import dataclass, field, replace
from functools import partial
from typing import ClassVar

from textual import getters
from textual.actions import SkipAction
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalGroup

from agent_tui.desk.letters import reply_to
from agent_tui.desk.reading import Reading, read
from agent_tui.desk.state import OpenInteraction
from agent_tui.desk.updates import MessagesRead
from agent_tui.domain.chat_commands import SendPrivateMessage
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.mail import Email
from agent_tui.domain.media import Form
from agent_tui.domain.message import Attachment
from agent_tui.domain.text import many_lines
from agent_tui.ui import actions, blocks
from agent_tui.ui.editor import edit_outside
from agent_tui.ui.frame import Frame
from agent_tui.ui.panes.composer import Composer
from agent_tui.ui.panes.letter import LetterForm
from agent_tui.ui.saving import save_attachment
from agent_tui.ui.steps import Write
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.action_row import ActionRow
from agent_tui.ui.widgets.pager import Block, Pager
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.widgets.see_through import SeeThrough
from agent_tui.ui.wording import name_of
from agent_tui.ui.workspace import Workspace

BUTTONS = (
    *(actions.RETRY, actions.EDIT_FAILED, actions.SEND, actions.REPLY, actions.REPLY_ALL),
    *(actions.CALL_CUSTOMER, actions.END_CHAT, actions.LEAVE, actions.DONE, actions.TO_CUSTOMER),
    *(actions.AGENTS_ONLY, actions.STOP_VIDEO, actions.ATTACH, actions.CANNED, actions.TRANSFER),
    *(actions.INVITE, actions.PARK, actions.SAVE_DRAFT, actions.RESCHEDULE, actions.REJECT_RECORD),
    *(actions.DO_NOT_CALL, actions.DISCARD, actions.SEND_FILE, actions.UPDATE_CALLBACK),
)
"""Most wanted first."""
READ_AT_ONCE = 50_000
"""Characters, to quote from an email that is still being read."""


@dataclass
class _Page:
    """What is kept for one interaction while another is in front."""

    transcript: blocks.Transcript
    email: Email | None = None
    reading: Reading | None = None
    unfolded: bool = False
    email_blocks: list[Block] = field(default_factory=list)


class _Reply(VerticalGroup, SeeThrough):
    """Or Textual would draw the composer, as a sibling of the transcript, for each message."""


class Writing(Vertical, SeeThrough):
    _frame = getters.app(Frame)

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pageup", "page(-1)", priority=True),
        Binding("pagedown", "page(1)", priority=True),
    ]

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._pages: dict[str, _Page] = {}
        self._pager, self._news, self._buttons = Pager(), Readout(id_="typing"), ActionRow()
        self._composer = Composer(workspace, self._pager.follow_the_end)
        self._letter = LetterForm(workspace)

    def compose(self) -> ComposeResult:
        reply = _Reply(self._news, self._composer)
        yield from (self._pager, reply, self._letter, self._buttons)

    def show(self, view: View, width: int) -> None:
        front = view.front
        self.display = view.form is not Form.CALL
        self._pages = {
            key: page for key, page in self._pages.items() if key in view.state.interactions
        }
        self._pager.keep_only(view.state.interactions)
        if front is None or not self.display:
            return
        interaction = front.interaction
        self._composer.show(view)
        self._letter.show(view)
        shown = self._blocks(front, view)
        self._pager.display = bool(shown) or not self._letter.display
        self._pager.show(interaction.id, shown, from_end=view.form is Form.CHAT)
        self._buttons.display = not (front.is_offer or interaction.wrap_up)
        alone = len(interaction.parties) < 2
        wanted = [each for each in BUTTONS if not (alone and each is actions.AGENTS_ONLY)]
        self._buttons.show(wanted, view, width)
        in_view = self.screen.is_active and all(node.display for node in self.ancestors)
        if front.unread and in_view and (view.form is not Form.CHAT or self._pager.is_at_end):
            self._workspace.desk.apply(MessagesRead(interaction.id))
        self._news.display = view.form is Form.CHAT and not interaction.wrap_up
        self._news.show(plain(_news(front, behind=not self._pager.is_at_end)))

    def show_messages(self, view: View) -> None:
        """Only those, of the chat that it shows already."""
        if view.front:
            shown = self._blocks(view.front, view)
            self._pager.show(view.front.interaction.id, shown, from_end=True)

    def take_focus(self) -> None:
        if self._letter.display:
            self._letter.take_focus()
        else:
            self.screen.set_focus(self._composer if self._composer.display else self._pager)

    def put(self, interaction_id: str, text: str) -> None:
        """Insert text at the cursor, unless another interaction has come to the front."""
        view = self._workspace.view
        if view.interaction is None or view.interaction.id != interaction_id:
            return
        if view.form is Form.EMAIL and not self._letter.display:
            self._reply(view.interaction, to_all=False)
        (self._letter if view.form is Form.EMAIL else self._composer).put(many_lines(text))

    def take(self, step: Write, interaction: Interaction) -> None:
        workspace = self._workspace
        match step:
            case Write.REPLY | Write.REPLY_ALL:
                self._reply(interaction, to_all=step is Write.REPLY_ALL)
            case Write.SEND | Write.SAVE:
                self.app.run_worker(self._letter.send(for_good=step is Write.SEND))
            case Write.QUOTES:
                self._toggle_quotes(interaction.id)
            case Write.RETRY:
                workspace.outbox.retry(interaction.id)
            case Write.EDIT_FAILED:
                failed = workspace.outbox.take_back(interaction.id)
                if any(isinstance(each, SendPrivateMessage) for each in failed):
                    workspace.change_draft(interaction.id, partial(replace, private=True))
                self._composer.put("\n".join(each.text for each in failed))
            case Write.PRIVATE:
                workspace.change_draft(
                    interaction.id, lambda old: replace(old, private=not old.private)
                )
            case Write.EDITOR:
                self.app.run_worker(self._edit_outside(interaction.id))

    def action_page(self, by: int) -> None:
        if self._letter.body.has_focus:
            raise SkipAction
        self._pager.scroll_relative(y=by * max(self._pager.size.height - 1, 1), animate=False)

    async def _edit_outside(self, interaction_id: str) -> None:
        self.put(interaction_id, "")  # which begins the reply to an email
        pad = self._letter.body if self._letter.display else self._composer
        try:
            text = many_lines(await edit_outside(self._frame, pad.text))
        except AgentTuiError as error:
            self._frame.complain(str(error))
            return
        front = self._workspace.view.interaction
        if front and front.id == interaction_id and all(n.display for n in pad.ancestors_with_self):
            row, _ = pad.cursor_location
            pad.clear()
            self.put(interaction_id, text if pad is self._letter.body else text.rstrip("\n"))
            if pad is self._letter.body:  # not below the quoted history
                pad.move_cursor((row, len(text)))
        else:
            self._frame.copy_to_clipboard(text)
            self._frame.complain("It closed while you were writing. Your text is on the clipboard.")

    def _reply(self, interaction: Interaction, *, to_all: bool) -> None:
        if email := interaction.email:
            start = replace(email, body=email.body[:READ_AT_ONCE])
            reading = self._page(interaction).reading or read(start)
            letter = reply_to(email, reading.text, to_all=to_all)
            self._workspace.change_draft(interaction.id, partial(replace, letter=letter))
            self._letter.show(self._workspace.view)
            self._letter.take_focus()

    def _page(self, interaction: Interaction) -> _Page:
        if interaction.id not in self._pages:
            transcript = blocks.Transcript(partial(self._save, interaction))
            self._pages[interaction.id] = _Page(transcript)
        return self._pages[interaction.id]

    def _blocks(self, front: OpenInteraction, view: View) -> list[Block]:
        interaction = front.interaction
        page = self._page(interaction)
        if view.form is Form.EMAIL:
            return self._email_blocks(interaction, page, view)
        said = page.transcript.blocks(interaction.messages, view.now)
        summary = () if view.form is Form.CHAT else blocks.summary_blocks(interaction, view.now)
        return [*summary, *said, *blocks.unsent_blocks(front)]

    def _email_blocks(self, interaction: Interaction, page: _Page, view: View) -> list[Block]:
        email = interaction.email
        if email is None:
            return list(blocks.summary_blocks(interaction, view.now))
        if email != page.email:
            page.email, page.reading, page.email_blocks = email, None, []
            self.run_worker(self._read(page, email))
        page.email_blocks = page.email_blocks or list(
            blocks.email_blocks(
                email,
                page.reading,
                view.now,
                unfolded=page.unfolded,
                toggle=partial(self._toggle_quotes, interaction.id),
                save=partial(self._save, interaction),
            )
        )
        return page.email_blocks

    async def _read(self, page: _Page, email: Email) -> None:
        reading = await asyncio.to_thread(read, email)
        if page.email is email:
            page.reading, page.email_blocks = reading, []
            self._workspace.changed.set()

    def _toggle_quotes(self, interaction_id: str) -> None:
        if page := self._pages.get(interaction_id):
            page.unfolded, page.email_blocks = not page.unfolded, []
            self._workspace.changed.set()

    def _save(self, interaction: Interaction, attachment: Attachment) -> None:
        self.app.run_worker(save_attachment(self._frame, self._workspace, interaction, attachment))


def _news(front: OpenInteraction, *, behind: bool) -> str:
    if behind and front.unread:
        return f"\N{DOWNWARDS ARROW} {front.unread} new"
    typing = [name_of(party) for party in front.interaction.parties if party.typing]
    return f"{', '.join(typing)} is typing{ELLIPSIS}" if typing else ""
