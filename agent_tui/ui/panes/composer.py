"""Where the next message of a chat, or the reply to a post, is written."""

from collections.abc import Callable
from dataclasses import replace

from textual import events
from textual.widgets import TextArea

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.chat_commands import SendMessage, SendPrivateMessage
from agent_tui.domain.commands import Answer
from agent_tui.domain.interaction import InteractionState, PartyState
from agent_tui.domain.media import Form
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.text_pad import TextPad
from agent_tui.ui.wording import name_of
from agent_tui.ui.workspace import Workspace

NEW_LINE_KEYS = {"shift+enter", "alt+enter", "ctrl+j"}


class Composer(TextPad):
    """Enter sends. A paste never does, since it arrives as one event and not as keys."""

    def __init__(self, workspace: Workspace, on_sent: Callable[[], object]) -> None:
        super().__init__()
        self._workspace, self._on_sent = workspace, on_sent
        self._about = ""
        self.placeholder = "Enter sends; Ctrl+J starts a new line"

    def show(self, view: View) -> None:
        front = view.front
        self.display = front is not None and _can_write(front, view)
        if front is None:
            return
        if front.interaction.id != self._about:
            self._about = front.interaction.id
            self.hold(self._about, front.draft.text)
        private = front.draft.private
        self.set_class(private, "private")
        public = ", where others may see it" if view.form is Form.POST else ""
        whom = f"To {name_of(front.interaction.counterpart)}{public}"
        title = plain("Agents only: the customer can't see this" if private else whom)
        if self.border_title != title.markup:
            self.border_title = title

    def put(self, text: str) -> None:
        self.insert(text)
        self._keep()

    def on_key(self, event: events.Key) -> None:
        if event.key in {"enter", *NEW_LINE_KEYS}:
            event.stop()
            event.prevent_default()
            if event.key == "enter":
                self._send()
            else:
                self.insert("\n")

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        event.stop()
        self._keep()
        if (known := self._known) and self.text:
            self._workspace.outbox.keep_typing(self._about, private=known.draft.private)
        else:
            self._workspace.outbox.stop_typing()

    @property
    def _known(self) -> OpenInteraction | None:
        return self._workspace.desk.state.interactions.get(self._about)

    def _keep(self) -> None:
        self._workspace.change_draft(self._about, lambda draft: replace(draft, text=self.text))

    def _send(self) -> None:
        """To the interaction whose draft this is, whatever has come to the front since."""
        known = self._known
        if known is None or known.is_offer or not self.text.strip():
            return
        if known.interaction.state is InteractionState.DIALING:
            self.notify("They have not answered yet. Send it when they have.")
            return
        say = SendPrivateMessage if known.draft.private else SendMessage
        self._workspace.outbox.say(say(self._about, self.text.strip("\n")))
        self.hold(self._about, "")
        self._keep()
        self._on_sent()


def _can_write(front: OpenInteraction, view: View) -> bool:
    interaction = front.interaction
    if SendMessage not in view.offered_in(interaction.media):
        return False
    if front.is_offer:
        return view.awaits(Answer)  # so that what is typed ahead is kept
    anybody = any(party.state is not PartyState.LEFT for party in interaction.parties)
    return anybody and interaction.state is not InteractionState.WRAP_UP
