"""The Content objects of a session, as the customer's page is given them."""

from datetime import datetime
from enum import Enum, auto

from agent_tui.simulator.records import Leg, Message
from agent_tui_openscape.mock.chat_html import escape, table, to_html
from agent_tui_openscape.mock.events.chats import text_of
from agent_tui_openscape.mock.replies import Json

SYSTEM = "System"


class MessageType(Enum):
    """The name goes on the wire."""

    CUSTOMER_MESSAGE = auto()
    CUSTOMER_DISCONNECT = auto()
    AGENT_MESSAGE = auto()
    AGENT_DISCONNECT = auto()
    AGENT_PUSH_URL = auto()
    AGENT_REQUEUE = auto()
    AGENT_CONFERENCE_JOIN = auto()
    SYSTEM_MESSAGE = auto()
    SYSTEM_PUSH_URL = auto()


_DEEDS = {
    MessageType.CUSTOMER_DISCONNECT: "has left the chat",
    MessageType.AGENT_DISCONNECT: "has left the chat",
    MessageType.AGENT_REQUEUE: "is passing you on to a colleague",
    MessageType.AGENT_CONFERENCE_JOIN: "has joined the chat",
}


def said(message: Message) -> Json:
    """As in the examples, only a customer's own words come without a font."""
    author, text, at = message.author, text_of(message), message.sent_at
    if author.agent is None:
        return _content(MessageType.CUSTOMER_MESSAGE, author, text, at) | {"content": escape(text)}
    if message.is_url:
        return pushed(author, text, at)
    return _content(MessageType.AGENT_MESSAGE, author, text, at)


def pushed(author: Leg | None, url: str, at: datetime) -> Json:
    kind = MessageType.AGENT_PUSH_URL if author else MessageType.SYSTEM_PUSH_URL
    return _content(kind, author, f"Here is a page for you: {url}", at) | {"pushedUrl": url}


def announced(text: str, at: datetime) -> Json:
    return _content(MessageType.SYSTEM_MESSAGE, None, text, at)


def done(kind: MessageType, by: Leg) -> Json:
    """That a party has just come or gone."""
    return _content(kind, by, f"{by.name} {_DEEDS[kind]}.", by.since)


def _content(kind: MessageType, author: Leg | None, text: str, at: datetime) -> Json:
    """With no author it is the system's, whose name is HTML in the example."""
    agent, markup = author.agent if author else None, to_html(text)
    sender = str(agent.key) if agent else author.name if author else to_html(SYSTEM)
    committer = kind.name.partition("_")[0]
    return {
        "messageType": kind.name,
        "from": sender,
        "agentFirstName": agent.first_name if agent else "",
        "agentLastName": agent.last_name if agent else "",
        "content": markup,
        "formattedContent": table(committer, author.name if author else SYSTEM, at, markup),
        "pushedUrl": "",
    }
