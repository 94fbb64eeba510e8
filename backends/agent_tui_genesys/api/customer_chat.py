"""The customer's side of a web chat (Customer Chat API). `CustomerClient` sends these."""

from typing import Generic

from pydantic import model_validator

from agent_tui.wire.model import OpenEnum
from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Action, Command, KeyValues, Located, R, Reply, route
from agent_tui_genesys.api.sessions import Log, Participant


class ChatState(OpenEnum):
    WAITING_FOR_AGENT = "WaitingForAgent"
    CHATTING = "Chatting"
    IDLE = "Idle"


class Chat(Located):
    state: ChatState | None = None
    capabilities: tuple[str, ...] = ()
    participants: tuple[Participant, ...] = ()


class ChatReply(Reply):
    chat: Chat = Chat()

    @model_validator(mode="before")
    @classmethod
    def _wrapped(cls, data: object) -> object:
        """What is left of the manual's sample does not show whether `chat` encloses the rest."""
        if not isinstance(data, dict) or "chat" in data or "state" not in data:
            return data
        chat = {name: value for name, value in data.items() if name in Chat.model_fields}
        return {name: value for name, value in data.items() if name not in chat} | {"chat": chat}


class Requested(Reply, Located): ...


class _OfCustomer(Command[R], Generic[R]):
    FOR_CUSTOMERS = True


class RequestChat(Action[Requested], _OfCustomer[Requested]):
    """Asks for a chat. `endpoint` is the queue to begin in."""

    ROUTE = route("POST", "/chats")

    nickname: str
    subject: str
    endpoint: str | None = None
    user_data: KeyValues | None = None


class _OnChat(Action[Reply], _OfCustomer[Reply]):
    ROUTE = route("POST", "/chats/{id}")

    id: str


class SendMessage(_OnChat):
    """Writes to the agents."""

    text: str


class SendStartTypingNotification(_OnChat):
    """Tells the agents that the customer is typing."""


class SendStopTypingNotification(_OnChat):
    """Tells the agents that the customer has stopped typing."""


class Complete(_OnChat):
    """Ends the chat. No request about it may follow."""


class GetChat(_OfCustomer[ChatReply]):
    """Gives the state of the chat, and who is in it."""

    ROUTE = route("GET", "/chats/{id}")

    id: str


class GetMessages(_OfCustomer[Log]):
    """Gives the log from `index` on, which starts at 1. Without it, gives what is unread."""

    ROUTE = route("GET", "/chats/{id}/messages")

    id: str
    index: Query[int | None] = None
