"""What the readings of a chat add up to. No I/O."""

from collections.abc import Iterable, Mapping

from agent_tui.domain.customer import ChatNews, ChatStage, Line, Speaker
from agent_tui.domain.urls import is_web_url
from agent_tui_genesys.api.customer_chat import ChatState
from agent_tui_genesys.api.sessions import Entry, EntryType, ParticipantType, Visibility

NAMELESS = "Agent"

_SPEAKERS: Mapping[ParticipantType | None, Speaker] = {
    ParticipantType.CUSTOMER: Speaker.CUSTOMER,
    ParticipantType.AGENT: Speaker.AGENT,
}
_NEWS: Mapping[EntryType | None, str] = {
    EntryType.JOINED: "{name} joined",
    EntryType.REJOINED: "{name} rejoined",
    EntryType.LEFT: "{name} left",
}
_NOTICES = {EntryType.NOTICE, EntryType.CUSTOM_NOTICE, EntryType.PUSH_URL}


class Conversation:
    def __init__(self) -> None:
        self.next_index = 0
        self.is_over = False
        self._state: ChatState | None = None
        self._lines: list[Line] = []
        self._typing: dict[str, str] = {}
        """The names of the agents who are, by participant."""

    def hear(self, state: ChatState | None, entries: Iterable[Entry]) -> None:
        """Two readings may overlap."""
        for entry in sorted(entries, key=lambda each: each.index):
            if entry.index >= self.next_index:
                self.next_index = entry.index + 1
                if entry.visibility is Visibility.ALL:
                    self._add(entry)
        self._state = state
        self.is_over |= state is ChatState.IDLE

    def take_news(self) -> ChatNews:
        lines, self._lines = tuple(self._lines), []
        if self.is_over:
            return ChatNews(stage=ChatStage.ENDED, lines=lines)
        stage = ChatStage.CHATTING if self._state is ChatState.CHATTING else ChatStage.WAITING
        return ChatNews(stage=stage, lines=lines, typing=tuple(self._typing.values()))

    def _add(self, entry: Entry) -> None:
        author = entry.author
        key = author.participant_id or author.nickname
        if entry.type is EntryType.TYPING_STARTED and author.type is ParticipantType.AGENT:
            self._typing[key] = author.nickname or NAMELESS
        else:
            self._typing.pop(key, None)
        if line := _read(entry):
            self._lines.append(line)


def _read(entry: Entry) -> Line | None:
    speaker, name = _SPEAKERS.get(entry.author.type, Speaker.SYSTEM), entry.author.nickname
    if entry.type is EntryType.TEXT:
        return Line(speaker=speaker, name=name, text=entry.text)
    if entry.type in _NEWS and speaker is Speaker.AGENT:
        return Line(speaker=Speaker.SYSTEM, text=_NEWS[entry.type].format(name=name or NAMELESS))
    if entry.type in _NOTICES and (text := entry.url or entry.notice_text or entry.text):
        if is_web_url(text) and " " not in text:  # a customer's types have Notice, but no PushUrl
            return Line(speaker=speaker, name=name, text=text, is_url=True)
        return Line(speaker=Speaker.SYSTEM, text=text)
    return None
