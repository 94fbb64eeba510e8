"""The part of the reducer that follows messages: what is unread, unanswered or unconfirmed."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from agent_tui.desk.state import OpenInteraction, Outgoing
from agent_tui.domain.interaction import Direction, InteractionState
from agent_tui.domain.media import Form
from agent_tui.domain.message import Message, Sender


def take_in(known: OpenInteraction, before: Sequence[Message], now: datetime) -> OpenInteraction:
    """`known` has the new interaction already, and `before` is the transcript that it had."""
    interaction = known.interaction
    new = _new_in(interaction.messages, before)
    outbox = list(known.outbox)
    for message in new:
        alike = (each for each in outbox if _is_echo(message, each))
        if echoed := min(alike, key=_claim_to_echo, default=None):
            outbox.remove(echoed)
    unread = sum(message.sender in {Sender.CUSTOMER, Sender.COLLEAGUE} for message in new)
    waiting_since = known.waiting_since
    if interaction.state is InteractionState.WRAP_UP:
        waiting_since = None
    elif waiting_since is None or any(map(_is_reply, new)):
        waiting_since = _waiting_since(known, now if before else known.started_at)
    return replace(
        known,
        outbox=tuple(outbox),
        unread=known.unread + unread,
        waiting_since=waiting_since and min(waiting_since, now),
    )


def _new_in(messages: Sequence[Message], before: Sequence[Message]) -> list[Message]:
    if messages[: len(before)] == before:  # as it mostly is, and much quicker to find out
        return list(messages[len(before) :])
    old = {message.id for message in before}
    return [message for message in messages if message.id not in old]


def _is_echo(message: Message, outgoing: Outgoing) -> bool:
    """A server may trim or fold the spaces in a text."""
    return message.sender is Sender.SELF and message.text.split() == outgoing.command.text.split()


def _claim_to_echo(outgoing: Outgoing) -> tuple[bool, bool]:
    """Of the same words, an echo settles what is on its way, then in doubt, then failed."""
    return bool(outgoing.problem), bool(outgoing.problem) and not outgoing.in_doubt


def _is_reply(message: Message) -> bool:
    return message.sender in {Sender.SELF, Sender.COLLEAGUE} and not message.private


def _waiting_since(known: OpenInteraction, otherwise: datetime) -> datetime | None:
    """When the first unanswered message was sent. A chat's wait is never longer than its age."""
    interaction = known.interaction
    if interaction.media.form is Form.EMAIL and interaction.direction is Direction.INBOUND:
        return (interaction.email.sent_at if interaction.email else None) or otherwise
    since = None
    for message in reversed(interaction.messages):
        if _is_reply(message):
            break
        if message.sender is Sender.CUSTOMER:
            since = message.sent_at or otherwise
    is_chat = interaction.media.form is Form.CHAT
    return max(since, known.started_at) if since and is_chat else since
