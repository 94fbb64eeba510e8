"""What the readings of a chat add up to. No I/O."""

from collections.abc import Mapping

from agent_tui.domain.customer import ChatNews, ChatStage, Line, Speaker
from agent_tui.domain.urls import is_web_url
from agent_tui.wire.html_text import fragment_to_text
from agent_tui_openscape.api.web.chat import FIRST_INDEX, Content, Contents, MessageType

NAMELESS = "Agent"

_BY_AGENT = {MessageType.AGENT_MESSAGE, MessageType.AGENT_PUSH_URL}
_NEWS: Mapping[MessageType | None, str] = {
    MessageType.CUSTOMER_DISCONNECT: "You left",
    MessageType.AGENT_DISCONNECT: "{name} left",
    MessageType.AGENT_REQUEUE: "{name} passed the chat on",
    MessageType.AGENT_CONFERENCE_JOIN: "{name} joined",
}
"""For an item that the site has given no words of its own."""


class Conversation:
    def __init__(self) -> None:
        self.next_index = FIRST_INDEX
        self.is_over = False
        self.caller_key = 0
        """The agent who has asked for a number, which the server says only once."""
        self.typed: set[str] = set()
        """What the customer wrote, which may come back as HTML or as it was sent."""
        self._lines: list[Line] = []
        self._names: dict[str, str] = {}
        """Of the agents, by key."""
        self._typing: tuple[str, ...] = ()
        self._has_agent = False
        """Nothing says that an agent has accepted, so it takes a sign of life."""
        self._redirect = ""

    def hear(self, contents: Contents, start: int) -> None:
        """`start` is the index that was asked for. Two readings may overlap."""
        for content in contents.content[self.next_index - start :]:
            self._add(content)
        if contents.content:  # a reply that redirects holds its items back
            after = max(contents.new_index_key or 0, start + len(contents.content))
            self.next_index = max(self.next_index, after)
        if contents.push_url and all(
            each.pushed_url != contents.push_url for each in contents.content
        ):
            self._lines.append(_page(Speaker.SYSTEM, "", contents.push_url))
        if contents.redirect_url not in {"", self._redirect}:
            self._redirect = contents.redirect_url
            self._lines.append(_page(Speaker.SYSTEM, "", contents.redirect_url))
        self._typing = tuple(filter(None, map(str.strip, contents.who_is_typing.split(","))))
        if contents.call_me_agent_key > 0:
            self.caller_key = contents.call_me_agent_key
        self._has_agent |= bool(self._typing or self.caller_key)
        self.is_over |= not contents.connected

    def take_news(self) -> ChatNews:
        lines, self._lines = tuple(self._lines), []
        if self.is_over:
            return ChatNews(stage=ChatStage.ENDED, lines=lines)
        return ChatNews(
            stage=ChatStage.CHATTING if self._has_agent else ChatStage.WAITING,
            lines=lines,
            typing=tuple(map(self._name_of, self._typing)),
            wants_number=bool(self.caller_key),
        )

    def _add(self, content: Content) -> None:
        kind = content.message_type
        if name := f"{content.agent_first_name} {content.agent_last_name}".strip():
            self._names[content.sender] = name
        if kind in _BY_AGENT or kind is MessageType.AGENT_CONFERENCE_JOIN:
            self._has_agent = True
        elif kind is MessageType.AGENT_REQUEUE:
            self._has_agent, self.caller_key = False, 0
        elif kind is MessageType.AGENT_DISCONNECT and content.sender == str(self.caller_key):
            self.caller_key = 0
        if (line := self._read(content)).text:
            self._lines.append(line)

    def _read(self, content: Content) -> Line:
        kind, agent = content.message_type, self._names.get(content.sender, NAMELESS)
        if kind is MessageType.CUSTOMER_MESSAGE:
            speaker, name = Speaker.CUSTOMER, content.sender
        else:
            speaker, name = (Speaker.AGENT, agent) if kind in _BY_AGENT else (Speaker.SYSTEM, "")
        if content.pushed_url:
            return _page(speaker, name, content.pushed_url)
        text = fragment_to_text(content.content) or _NEWS.get(kind, "").format(name=agent)
        if speaker is Speaker.CUSTOMER and text not in self.typed and content.content in self.typed:
            text = content.content
        return Line(speaker=speaker, name=name, text=text)

    def _name_of(self, typist: str) -> str:
        """The manual does not say whether a typist goes by key or by name."""
        return self._names.get(typist) or (NAMELESS if typist.isdecimal() else typist)


def _page(speaker: Speaker, name: str, url: str) -> Line:
    return Line(speaker=speaker, name=name, text=url, is_url=is_web_url(url))
