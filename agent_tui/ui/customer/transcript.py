"""A chat as its customer reads it, and the box in which they answer."""

from collections.abc import Callable, Iterator
from functools import partial

from textual import events

from agent_tui.customer.conversation import Conversation
from agent_tui.domain.customer import Line, Speaker
from agent_tui.ui.blocks import BAR, FAILED, NOT_SENT, SENDING
from agent_tui.ui.panes.composer import NEW_LINE_KEYS
from agent_tui.ui.widgets.pager import Block, Look
from agent_tui.ui.widgets.text_pad import TextPad

UNCONFIRMED = "  not confirmed"


class Transcript:
    """Makes a block for each line once, however often it is asked."""

    def __init__(self, conversation: Conversation, copy: Callable[[str], object]) -> None:
        self.conversation = conversation
        self._copy = copy
        self._blocks: list[Block] = []
        self._links: list[str] = []
        self.next_link = 0
        """The number of the link that a key would copy, or 0 while there is none."""

    def blocks(self, draft: str) -> list[Block]:
        self._blocks += map(self._block, self.conversation.lines[len(self._blocks) :])
        return [*self._blocks, *self._unsent(draft)]

    def copy_link(self) -> None:
        """The latest first, and then each one before it."""
        self._copy(self._links[self.next_link - 1])
        self.next_link = self.next_link - 1 or len(self._links)

    def _block(self, line: Line) -> Block:
        if line.is_url:
            self._links.append(line.text)
            self.next_link = len(self._links)
            heading = (
                (line.name or "Agent", Look.CUSTOMER),
                (f"  link {self.next_link}", Look.MUTED),
            )
            copy = partial(self._copy, line.text)
            return Block(heading, line.text, Look.LINK, (f"{BAR} ", Look.CUSTOMER), on_click=copy)
        match line.speaker:
            case Speaker.SYSTEM:
                return Block(text=line.text, look=Look.MUTED)
            case Speaker.CUSTOMER:
                return _said("You", Look.SELF, line.text)
            case Speaker.AGENT:  # in the colour that the desktop gives to the other side
                return _said(line.name or "Agent", Look.CUSTOMER, line.text)

    def _unsent(self, draft: str) -> Iterator[Block]:
        is_over = self.conversation.is_over
        for each in self.conversation.unsent:
            if each.problem:
                yield _said("You", Look.FAILED, each.text, FAILED)
                yield Block(text=each.problem, look=Look.FAILED, spaced=False)
            elif is_over:
                yield _said(
                    "You", Look.FAILED, each.text, UNCONFIRMED if each.accepted else NOT_SENT
                )
            else:
                yield _said("You", Look.MUTED, each.text, SENDING)
        if is_over and draft.strip():
            yield _said("You", Look.FAILED, draft, NOT_SENT)


def _said(name: str, look: Look, text: str, status: str = "") -> Block:
    return Block(((name + status, look),), text, margin=(f"{BAR} ", look))


class MessageBox(TextPad):
    """Enter sends. A paste never does, since it arrives as one event and not as keys."""

    def __init__(self, send: Callable[[], object]) -> None:
        super().__init__()
        self._send = send
        self.placeholder = "Enter sends; Ctrl+J starts a new line"

    def on_key(self, event: events.Key) -> None:
        if event.key in {"enter", *NEW_LINE_KEYS}:
            event.stop()
            event.prevent_default()
            if event.key == "enter":
                self._send()
            else:
                self.insert("\n")
