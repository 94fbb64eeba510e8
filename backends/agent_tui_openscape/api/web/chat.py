"""Reading and writing in a chat (Web Chat Messaging Commands)."""

from enum import auto
from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.message import Resource, Word
from agent_tui_openscape.api.web.message import Done, OnSession, route

FIRST_INDEX = 1


class MessageType(Word):
    CUSTOMER_MESSAGE = auto()
    CUSTOMER_DISCONNECT = auto()
    AGENT_MESSAGE = auto()
    AGENT_DISCONNECT = auto()
    AGENT_PUSH_URL = auto()
    AGENT_REQUEUE = auto()
    AGENT_CONFERENCE_JOIN = auto()
    SYSTEM_MESSAGE = auto()
    SYSTEM_PUSH_URL = auto()


class Content(Resource):
    message_type: MessageType | None = None
    sender: Annotated[str, spelt("from")] = ""
    """The customer's name, an agent's key, or the system's name in HTML."""
    agent_first_name: str = ""
    agent_last_name: str = ""
    content: str = ""
    """HTML."""
    formatted_content: str = ""
    """The same in a table, with an icon and a heading, for older pages."""
    pushed_url: str = ""


class Contents(Resource):
    session_id: str = ""
    connected: bool = True
    content: tuple[Content, ...] = ()
    new_index_key: int | None = None
    who_is_typing: str = ""
    """With commas between."""
    redirect_url: str = ""
    push_url: str = ""
    """This and the next are in one reply only."""
    call_me_agent_key: int = 0


class QueryContents(OnSession[Contents]):
    """Gives the whole chat, for up to five minutes after its end."""

    ROUTE = route("GET", "/v1/sessions/{sessionId}/contents")


class QueryContentsFromIndex(OnSession[Contents]):
    """Gives the chat from one item on. The first is 1, and a reply has the next to ask for."""

    ROUTE = route("GET", "/v1/sessions/{sessionId}/contents/{indexKey}")

    index_key: int


class AddContent(OnSession[Done]):
    """Writes a message, which also says that typing has stopped."""

    ROUTE = route("POST", "/v1/sessions/{sessionId}/contents")

    content: str


class Typing(OnSession[Done]):
    """Tells the agents whether the customer is typing."""

    ROUTE = route("POST", "/v1/sessions/{sessionId}/typing")

    is_typing: bool


class CallMe(OnSession[Done]):
    """Gives a number to the agent who asked for one."""

    ROUTE = route("POST", "/v1/sessions/{sessionId}/call-me")

    agent_key: int
    phone_number: str
