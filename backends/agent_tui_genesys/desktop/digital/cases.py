"""What the server has said about the agent's digital work. No I/O.

Genesys makes a reply an interaction of its own. Here it is part of the case that it answers.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import Party
from agent_tui.domain.media import Media
from agent_tui.domain.message import Message, Sender
from agent_tui.domain.monitoring import Monitoring
from agent_tui.wire.disorder import Endings, Repeats
from agent_tui_genesys.api.email import Email
from agent_tui_genesys.api.multimedia import Item, ItemState
from agent_tui_genesys.api.sessions import Participant, ParticipantType, Session
from agent_tui_genesys.desktop.digital.transcript import Transcript, key_of
from agent_tui_genesys.desktop.monitoring.session_modes import mode_of_session

_UNSENT = {ItemState.CANCELED, ItemState.IN_WORKBIN, ItemState.REVOKED}
_OVER = {ItemState.COMPLETED, ItemState.SENT, *_UNSENT}
_CONTENT = {"body", "body_as_plain_text", "mime", "attachments"}
"""Most events of an email leave these out."""


@dataclass(eq=False, kw_only=True)
class Case:
    media: Media
    item: Item
    transcript: Transcript
    reply: Item | None = None
    """An answer that is being written."""
    handed_in: str | None = None
    """The text of that answer, once the server may have been asked to send it."""
    written: tuple[Message, ...] = ()
    """What the server keeps no log of: instant messages, and the replies to a post."""
    unechoed: list[str] = field(default_factory=list)
    """The instant messages that the agent has sent, and that have not yet come back."""
    repeats: Repeats = field(default_factory=Repeats)
    customer: Participant | None = None
    """In a session, kept after they have left."""
    invited: Party | None = None
    """A colleague who has not yet answered, and of whom the server says nothing until then."""
    is_own: bool = False
    """Whether the agent began it."""
    is_done: bool = False
    """The agent has sent their answer, or said that none is needed."""
    disposition: Disposition | None = None
    """The one that the server has been given."""
    notes: str = ""
    """Likewise."""
    guests: set[str] = field(default_factory=set)
    """The participants who joined when the agent had invited someone."""
    monitoring: Monitoring | None = None
    is_picked_up: bool = False
    """Whether the desk has had its one try at accepting a monitored session."""

    @property
    def id(self) -> str:
        return self.item.id

    @property
    def draft(self) -> Item | None:
        """The outbound interaction in which the agent writes."""
        return self.item if self.item.state is ItemState.COMPOSING else self.reply

    @property
    def participants(self) -> tuple[Participant, ...]:
        return self.item.participants if isinstance(self.item, Session) else ()

    @property
    def has_customer_left(self) -> bool:
        """A session can stay `Chatting` without its customer, who may yet come back."""
        present = {each.type for each in self.participants}
        is_missed = bool(self.customer and present) and ParticipantType.CUSTOMER not in present
        return is_missed or self.transcript.has_customer_left

    def update(self, item: Item, is_self: Callable[[Participant], bool]) -> None:
        before = set(map(key_of, self.participants))
        if item.state is ItemState.INVITED and self.item.state is not ItemState.INVITED:
            self.monitoring, self.is_picked_up = None, False
        self.item = _with_content(item, self.item)
        self.is_own |= item.state in {ItemState.COMPOSING, ItemState.INITIATING}
        for each in self.participants:
            if each.type is ParticipantType.CUSTOMER:
                self.customer = each
            elif key_of(each) not in before and self.invited:
                self.guests.add(key_of(each))
                self.invited = None
        if isinstance(item, Session):
            own = next(filter(is_self, item.participants), None)
            self.monitoring = mode_of_session(item, own, earlier=self.monitoring)

    def write(self, sender: Sender, text: str, now: datetime) -> None:
        message = Message(id=f"written {len(self.written)}", sender=sender, text=text, sent_at=now)
        self.written = (*self.written, message)

    def close_reply(self, *, was_sent: bool) -> None:
        text, self.reply, self.handed_in = self.handed_in, None, None
        if was_sent and self.media is Media.EMAIL:
            self.is_done = True
        elif was_sent and text is not None:
            self.write(Sender.SELF, text, datetime.now(UTC))

    def hear_instant_message(self, text: str, now: datetime) -> None:
        """The event names no writer, so the agent's own are known by their text."""
        is_repeat = self.repeats.is_repeat(text, now)
        if is_own := text in self.unechoed:
            self.unechoed.remove(text)
        elif is_repeat:
            return
        self.write(Sender.SELF if is_own else Sender.COLLEAGUE, text, now)


class Cases:
    def __init__(self, is_self: Callable[[Participant], bool]) -> None:
        self._is_self = is_self
        self.open: dict[str, Case] = {}
        self._endings = Endings()

    @property
    def shown(self) -> list[Case]:
        """A supervisor who has left a session has no wrap-up, and must not complete it."""
        cases = self.open.values()
        return [c for c in cases if not (c.monitoring and c.item.state is ItemState.LEFT_CHAT)]

    def named(self, interaction_id: str) -> Case:
        if case := self.open.get(interaction_id):
            return case
        raise RefusedError("That interaction has ended.")

    def holding(self, item_id: str) -> Case | None:
        """The case of an interaction, or of a reply."""
        replied = (each for each in self.open.values() if each.reply and each.reply.id == item_id)
        return self.open.get(item_id) or next(replied, None)

    def would_revive(self, item: Item) -> bool:
        return not is_over(item) and item.id in self._endings and not self.holding(item.id)

    def agree_with(self, media: Media, items: Sequence[Item]) -> bool:
        cases = (each for each in self.open.values() if each.media is media)
        known = (item for case in cases for item in (case.item, case.reply) if item)
        return set(map(_outline, known)) == {_outline(each) for each in items if not is_over(each)}

    def see(self, media: Media, item: Item) -> None:
        case = self.holding(item.id)
        if is_over(item):
            self._endings.add(item.id)
            if case and case.id == item.id:
                self.end(case)
            elif case:
                is_kept = item.state in _UNSENT or case.handed_in is None
                case.close_reply(was_sent=item.state is ItemState.SENT or not is_kept)
        elif case and case.id == item.id:
            case.update(item, self._is_self)
        elif parent := case or self._answered_by(media, item):
            parent.reply = item
        elif item.id:
            case = Case(media=media, item=item, transcript=Transcript(self._is_self))
            case.update(item, self._is_self)
            self.open[case.id] = case

    def recover(self, media: Media, items: Sequence[Item]) -> None:
        """Take the server's whole list for one medium. What is not on it ended unseen."""
        listed = {each.id for each in items}
        for case in [each for each in self.open.values() if each.media is media]:
            case.invited = None
            if case.reply and case.reply.id not in listed:
                case.close_reply(was_sent=case.handed_in is not None)
            if case.id not in listed:
                self.end(case)
        for item in sorted(items, key=lambda each: each.state is ItemState.COMPOSING):
            self.see(media, item)

    def end(self, case: Case) -> None:
        """A reply that is left behind becomes a case of its own, so that it can be dealt with."""
        self._endings.add(case.id)
        if self.open.pop(case.id, None) and case.reply:
            self.see(case.media, case.reply)

    def _answered_by(self, media: Media, item: Item) -> Case | None:
        parent = self.open.get(item.parent_id)
        is_reply = item.state is ItemState.COMPOSING
        return (
            parent if is_reply and parent and parent.media is media and not parent.reply else None
        )


def is_over(item: Item) -> bool:
    """Whether it has left the agent. In a state that the manual lacks, capabilities decide."""
    is_unknown = item.state is not None and item.state not in set(ItemState)
    return item.state in _OVER or (is_unknown and not item.capabilities)


def _outline(item: Item) -> Hashable:
    parties = item.participants if isinstance(item, Session) else ()
    return item.id, item.state, frozenset(map(key_of, parties))


def lacks_content(item: Item) -> bool:
    return isinstance(item, Email) and not (item.body or item.body_as_plain_text)


def _with_content(item: Item, earlier: Item) -> Item:
    if item.state is ItemState.PROCESSING and lacks_content(item):
        return item.model_copy(update=content_of(earlier))
    return item


def content_of(email: Item) -> dict[str, object]:
    return {name: value for name, value in email if name in _CONTENT and value}
