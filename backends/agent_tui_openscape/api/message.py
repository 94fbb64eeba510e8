"""What all the SDK's requests, replies and events have in common."""

from enum import auto
from functools import cache
from typing import Annotated, ClassVar, Generic, TypeVar

from pydantic import ConfigDict, JsonValue
from pydantic.alias_generators import to_camel

from agent_tui.wire.model import Model, OpenEnum, Sparse, spelt
from agent_tui.wire.operation import Method, Notification, Operation, Route

ROOT = "/restsdk/webapi"


def route(method: Method, path: str) -> Route:
    return Route(method, ROOT + path)


class Word(OpenEnum):
    """An enumeration whose members go by their own names on the wire."""

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[str]) -> str:
        return name


class MessageType(Word):
    """What a message to the webhook is."""

    EVENT = auto()
    REQUEST = auto()


class Message(Model):
    model_config = ConfigDict(alias_generator=cache(to_camel))  # each subclass asks again


class Resource(Message, Sparse):
    """Something that the server describes. Every field has a default."""


class Reply(Resource):
    error_code: str = ""
    error_details: Annotated[str, spelt("errorDetails", "errorText")] = ""


R = TypeVar("R", bound=Reply)
C = TypeVar("C")


class Command(Message, Operation[R], Generic[R]):
    REGULAR_ROUTE: ClassVar[Route | None] = None
    """Tried after a 404, where the manual's own path looks misprinted."""


class Report(Message, Generic[C]):
    realm: str
    type: str
    data: C


class Event(Message, Notification, Generic[C]):
    """A message to the webhook. Its `TOPIC` is its realm and its type, as `REALM/TYPE`."""

    ALSO_SENT_AS: ClassVar[tuple[str, ...]] = ()
    """Its other topics: another spelling, or the same news about another kind of record."""
    TOLD_BY: ClassVar[str | None] = None
    """A field of its content, which the older event with the same topic lacks."""

    type: MessageType = MessageType.EVENT
    data: Report[C]

    @property
    def content(self) -> C:
        return self.data.data


class Server(Resource):
    """One of the servers behind the SDK, each of which serves a realm."""

    server_name: str = ""


class ContactData(Resource):
    """One item of the data that is attached to a contact."""

    key: str = ""
    value: str = ""


def topic_of(message: JsonValue) -> str:
    """As `REALM/TYPE`, without reading the rest. Empty for what is not an event."""
    match message:
        case {"data": {"realm": str(realm), "type": str(name)}}:
            return f"{realm.strip()}/{name.strip()}".upper()  # some come padded
    return ""
