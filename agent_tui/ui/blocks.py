"""How messages and emails are set out for a `Pager`."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import partial

from agent_tui.desk.files import size_in_words
from agent_tui.desk.reading import Reading
from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.chat_commands import SendPrivateMessage
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.mail import Email
from agent_tui.domain.message import Attachment, Message, Sender
from agent_tui.domain.text import one_line
from agent_tui.ui.text import ELLIPSIS
from agent_tui.ui.widgets.pager import Block, Look, Span
from agent_tui.ui.wording import time_of_day
from agent_tui.wire.mime import write_mailboxes

BAR = "\N{LEFT ONE QUARTER BLOCK}"
FOLDED = "\N{BLACK RIGHT-POINTING SMALL TRIANGLE}"
AGENTS_ONLY = "\N{MEDIUM SHADE} "
"""Unlike any other margin even without colour, and nothing that a customer writes can reach it."""
SENDING, FAILED, NOT_SENT = f"  sending{ELLIPSIS}", "  \N{BALLOT X} failed", "  not sent"
NOT_CONFIRMED = "  ? not confirmed"
SENDERS = {
    Sender.CUSTOMER: ("Customer", Look.CUSTOMER),
    Sender.SELF: ("You", Look.SELF),
    Sender.COLLEAGUE: ("Colleague", Look.SELF),
}


class Transcript:
    """Makes a block for each message once, however often it is asked."""

    def __init__(self, save: Callable[[Attachment], object] | None = None) -> None:
        self._save = save
        self._messages: Sequence[Message] = ()
        self._blocks: list[Block] = []

    def blocks(self, messages: Sequence[Message], now: datetime) -> list[Block]:
        if messages is not self._messages:
            kept = len(self._messages) if messages[: len(self._messages)] == self._messages else 0
            self._blocks = [*self._blocks[:kept], *(self._block(m, now) for m in messages[kept:])]
            self._messages = messages
        return self._blocks

    def _block(self, message: Message, now: datetime) -> Block:
        time = time_of_day(message.sent_at, now)
        if message.sender is Sender.SYSTEM:
            return Block(text=f"{time} {message.text}".strip(), look=Look.MUTED)
        role, look = SENDERS[message.sender]
        is_own = message.sender is Sender.SELF
        status = [(f"  {time}", Look.MUTED), *([(" \N{CHECK MARK} sent", Look.MUTED)] * is_own)]
        name = role if is_own else message.name or role
        file = message.attachment
        text = "\n".join(filter(None, (message.text, file_label(file) if file else "")))
        save = partial(self._save, file) if file and self._save else None
        return _said(name, look, status, text, private=message.private, on_click=save)


def unsent_blocks(known: OpenInteraction) -> Iterator[Block]:
    """What is on its way, what has failed, and what was being typed when the chat ended."""
    for each in known.outbox:
        private = isinstance(each.command, SendPrivateMessage)
        trouble = NOT_CONFIRMED if each.in_doubt else FAILED
        status, look = (trouble, Look.FAILED) if each.problem else (SENDING, Look.MUTED)
        yield _said("You", look, [(status, look)], each.command.text, private=private)
        if each.problem:
            yield Block(text=each.problem, look=Look.FAILED, spaced=False)
    if known.interaction.wrap_up and (draft := known.draft).text.strip():
        yield _said(
            "You", Look.FAILED, [(NOT_SENT, Look.FAILED)], draft.text, private=draft.private
        )


def _said(
    name: str,
    look: Look,
    status: list[Span],
    text: str,
    *,
    private: bool,
    on_click: Callable[[], object] | None = None,
) -> Block:
    if private:
        heading = ((f"{name} to agents only", Look.PRIVATE), *status)
        return Block(heading, text, Look.PRIVATE, (AGENTS_ONLY, Look.PRIVATE), on_click=on_click)
    return Block(((name, look), *status), text, margin=(f"{BAR} ", look), on_click=on_click)


def file_label(file: Attachment) -> str:
    size = "" if file.size is None else f" ({size_in_words(file.size)})"
    return f"\N{DOWNWARDS ARROW} {file.name}{size}"


def email_blocks(
    email: Email,
    reading: Reading | None,
    now: datetime,
    *,
    unfolded: bool,
    toggle: Callable[[], object],
    save: Callable[[Attachment], object],
) -> Iterator[Block]:
    yield from _fields(
        ("From", write_mailboxes([email.sender])),
        (
            "Reply to",
            write_mailboxes([email.reply_to])
            if email.reply_to and email.reply_to != email.sender
            else "",
        ),
        ("To", write_mailboxes(email.to)),
        ("Cc", write_mailboxes(email.cc)),
        ("Date", time_of_day(email.sent_at, now)),
        ("Subject", email.subject),
    )
    for file in email.attachments:
        yield Block(
            text=file_label(file), look=Look.LINK, spaced=False, on_click=partial(save, file)
        )
    if reading is None:
        yield Block(text=f"Reading it{ELLIPSIS}", look=Look.MUTED)
        return
    for passage in reading.passages:
        if not passage.quoted:
            yield Block(text=passage.text)
        elif unfolded:
            yield Block((), passage.text, Look.MUTED, (f"{BAR} ", Look.MUTED), on_click=toggle)
        else:
            count = passage.text.count("\n") + 1
            fold = f"{FOLDED} Quoted text, {count} line{'s' * (count > 1)}"
            yield Block(text=fold, look=Look.LINK, on_click=toggle)
    if reading.links:
        listed = (f"{n}. {each.text} <{each.url}>" for n, each in enumerate(reading.links, 1))
        yield Block((("Links", Look.MUTED),), "\n".join(listed))


def summary_blocks(interaction: Interaction, now: datetime) -> Iterator[Block]:
    """What goes before the messages of a post, and all that there is to a record."""
    callback = interaction.callback
    window = callback and " to ".join(
        time_of_day(t, now) for t in (callback.starts_at, callback.ends_at)
    )
    yield from _fields(
        ("Subject", interaction.subject),
        ("Number", interaction.number),
        ("When", window or ""),
        ("Note", callback.note if callback and callback.note != interaction.subject else ""),
    )


def _fields(*fields: tuple[str, str]) -> Iterator[Block]:
    for name, value in fields:
        if value:
            yield Block(text=one_line(value), margin=(f"{name:9}", Look.MUTED), spaced=False)
