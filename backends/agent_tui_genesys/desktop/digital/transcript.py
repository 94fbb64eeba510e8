"""The log of a session as messages, and what it says of who is typing and who has gone. No I/O."""

from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, datetime

from agent_tui.domain.message import Attachment, Message, Sender
from agent_tui.wire.mime import decode_words
from agent_tui_genesys.api.multimedia import Document
from agent_tui_genesys.api.sessions import (
    Entry,
    EntryType,
    Participant,
    ParticipantType,
    Visibility,
)

FILE_SENT = "file-uploaded"

_REMOVAL = "REMOVE_PARTICIPANT_FROM_CONFERENCE"
"""With a user's id, a notice between servers. The entry after it says who left."""
_NEWS: Mapping[EntryType | None, str] = {
    EntryType.JOINED: "{name} joined",
    EntryType.REJOINED: "{name} rejoined",
    EntryType.LEFT: "{name} left",
    EntryType.NICKNAME_UPDATED: "{name} is a new nickname",
}
_NOTICES = {EntryType.NOTICE, EntryType.CUSTOM_NOTICE}


class Transcript:
    """An entry may come twice, or late: `index` says which it is and where it belongs."""

    def __init__(self, is_self: Callable[[Participant], bool]) -> None:
        self._is_self = is_self
        self._messages: dict[int, Message] = {}
        self._latest: dict[str, Entry] = {}
        """The last entry of each participant."""
        self._first: dict[str, int] = {}
        """The index of their first."""
        self._last_index = 0
        self.messages: tuple[Message, ...] = ()

    @property
    def customer(self) -> Participant | None:
        return entry.author if (entry := self._last_of_customer) else None

    @property
    def has_customer_left(self) -> bool:
        return (entry := self._last_of_customer) is not None and entry.type is EntryType.LEFT

    def is_typing(self, participant: Participant) -> bool:
        entry = self._latest.get(key_of(participant))
        return entry is not None and entry.type is EntryType.TYPING_STARTED

    def came_before(self, one: Participant, other: Participant) -> bool:
        first, second = self._first.get(key_of(one)), self._first.get(key_of(other))
        return first is not None and second is not None and first < second

    def would_skip(self, entries: Iterable[Entry]) -> bool:
        """Whether something before these has not come. It may be lost, late or hidden."""
        return min((each.index for each in entries), default=0) > self._last_index + 1

    def add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if entry.index < 0:
                continue
            author = key_of(entry.author)
            self._last_index = max(entry.index, self._last_index)
            self._first[author] = min(entry.index, self._first.get(author, entry.index))
            if entry.index >= self._latest.get(author, entry).index:
                self._latest[author] = entry
            if entry.index not in self._messages and (message := self._read(entry)):
                self._messages[entry.index] = message
        if len(self._messages) != len(self.messages):
            self.messages = tuple(map(self._messages.__getitem__, sorted(self._messages)))

    @property
    def _last_of_customer(self) -> Entry | None:
        entries = self._latest.values()
        own = (each for each in entries if each.author.type is ParticipantType.CUSTOMER)
        return max(own, key=lambda entry: entry.index, default=None)

    def _read(self, entry: Entry) -> Message | None:
        name, sender, attachment = entry.author.nickname, self._sender(entry.author), None
        if entry.type in {EntryType.TEXT, EntryType.PUSH_URL}:
            text = entry.url or entry.text
        elif entry.attachment and entry.notice_text == FILE_SENT:
            text, attachment = "", attachment_of(entry.attachment)
        elif news := _NEWS.get(entry.type):
            sender, text = Sender.SYSTEM, news.format(name=name or "Someone")
        elif entry.type is EntryType.NOTICE and entry.text.replace(" ", "_").startswith(_REMOVAL):
            return None
        elif entry.type in _NOTICES and (entry.notice_text or entry.text):
            sender, text = Sender.SYSTEM, entry.notice_text or entry.text
        else:
            return None
        return Message(
            id=str(entry.index),
            sender=sender,
            name=name,
            text=text,
            sent_at=_moment(entry.timestamp_milliseconds) or moment_in(entry.timestamp),
            private=entry.visibility is not Visibility.ALL,
            attachment=attachment,
        )

    def _sender(self, author: Participant) -> Sender:
        if author.type is ParticipantType.CUSTOMER:
            return Sender.CUSTOMER
        if author.type in {ParticipantType.EXTERNAL, None}:
            return Sender.SYSTEM
        return Sender.SELF if self._is_self(author) else Sender.COLLEAGUE


def key_of(participant: Participant) -> str:
    return participant.participant_id or participant.id or participant.nickname


def attachment_of(document: Document) -> Attachment:
    return Attachment(id=document.id, name=decode_words(document.name), size=document.size)


def moment_in(text: str) -> datetime | None:
    """A time such as `receivedDate`, if it can be read."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _moment(milliseconds: int | None) -> datetime | None:
    try:
        return datetime.fromtimestamp(milliseconds / 1000, UTC) if milliseconds else None
    except (OverflowError, OSError, ValueError):
        return None
