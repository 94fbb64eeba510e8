"""What all requests, replies and events have in common."""

from enum import IntEnum
from functools import cache
from typing import Annotated, ClassVar, Generic, Literal, Self, TypeAlias, TypeVar

from pydantic import ConfigDict, Field, JsonValue, field_validator, model_validator
from pydantic.alias_generators import to_camel

from agent_tui.wire.model import Model, Sparse, spelt
from agent_tui.wire.operation import Method, Notification, Operation, Query, Route

ROOT = "/api/v2"
LARGEST_PAGE = 100

KeyValues: TypeAlias = dict[str, JsonValue]
"""A free-form map, such as attached data. A value can be a number or another map."""
Names: TypeAlias = Query[list[str] | None]
"""Wire names, or `*` for all."""


def route(method: Method, path: str) -> Route:
    return Route(method, ROOT + path)


class Status(IntEnum):
    """The values of `statusCode` (Return Values)."""

    OK = 0
    MISSING_PARAMETER = 1
    INVALID_FOR_STATE = 2
    FORBIDDEN = 3
    INTERNAL_ERROR = 4
    NO_PERMISSION = 5
    NOT_FOUND = 6
    PARTIAL_SUCCESS = 7
    PASSWORD_CHANGE_DEMANDED = 8
    PROCESSING_INCOMPLETE = 9
    VALUE_OUT_OF_RANGE = 10
    READ_ONLY_PROPERTY = 11
    UNABLE_TO_RETRIEVE = 12
    UNABLE_TO_CREATE = 13
    UNABLE_TO_DELETE = 14
    UNABLE_TO_UPDATE = 15
    UNABLE_TO_ASSIGN = 16
    UNABLE_TO_UNASSIGN = 17
    ALREADY_EXISTS = 18
    ALREADY_IN_USE = 19
    NOT_AUTHENTICATED = 20


class Message(Model):
    model_config = ConfigDict(alias_generator=cache(to_camel))  # each subclass asks again


class Resource(Message, Sparse):
    """Something that the server describes. Every field has a default."""


class Located(Resource):
    id: str = ""
    uri: str = ""
    """It can name the server's inner address, so no request is ever sent to it."""
    path: str = ""


class Reply(Resource):
    status_code: Annotated[int, spelt("statusCode", "status")] = Status.OK
    status_message: str = ""
    reference_id: int | None = None
    """Where there is one, the event that tells the outcome has it too."""

    @property
    def is_partial(self) -> bool:
        """Whether a list lacks some of its entries, or only some steps of a `Bulk` worked."""
        return self.status_code == Status.PARTIAL_SUCCESS


class Failure(Reply, Located):
    """One step that failed. It names its resource as the request did. See `errors.refusal`."""

    FREE_FORM = True

    user_name: str = ""


class Bulk(Reply):
    """The reply to a request about several resources, which can work for only some."""

    succeeded: tuple[Located, ...] = ()
    failed: tuple[Failure, ...] = ()


class Page(Reply):
    """A list. It holds only `uris` and `paths`, unless fields were asked for."""

    uris: tuple[str, ...] = ()
    paths: tuple[str, ...] = ()
    total_count: int | None = None
    """Of all pages. A site without its search index has no paging, and gives everything."""


R = TypeVar("R", bound=Reply)
P = TypeVar("P", bound=Page)
C = TypeVar("C", bound=Resource)


class Command(Message, Operation[R], Generic[R]):
    FOR_CUSTOMERS: ClassVar[bool] = False
    NEEDS_CREDENTIALS: ClassVar[bool] = True
    NEEDS_PASSWORD_AND_ORIGIN: ClassVar[bool] = False
    ENDS_SESSION: ClassVar[bool] = False
    ONE_OF: ClassVar[tuple[str, ...]] = ()
    """Optional fields, of which the manual requires at least one."""

    @model_validator(mode="after")
    def _has_one_of(self) -> Self:
        if self.ONE_OF and not any(value for name, value in self if name in self.ONE_OF):
            raise ValueError(f"give {' or '.join(map(to_camel, self.ONE_OF))}")
        return self


class Read(Command[R], Generic[R]):
    """A GET of resources (Request Parameters). What is given here replaces what its route says."""

    fields: Names = None
    subresources: Names = None
    resolve_uris: Names = None


class Listing(Read[R], Generic[R]):
    """A GET of a list."""

    where: Query[dict[str, str] | None] = None
    """The values that entries must have, by the wire name of a field, such as `skills.name`."""


class Paged(Listing[P], Generic[P]):
    """A list that the server can sort and give in parts. `GenesysClient.pages` gets them all."""

    sort_by: Names = None
    order: Query[Literal["Ascending", "Descending"] | None] = None
    offset: Annotated[Query[int | None], Field(ge=0)] = None
    limit: Annotated[Query[int | None], Field(ge=1, le=LARGEST_PAGE)] = None


class Action(Command[R], Generic[R]):
    """A POST that names what to do. Success means only that it was passed on: events tell more.

    The actions on one resource inherit their route, so most need no more than a name.
    """

    NAME: ClassVar[str] = ""
    """The `operationName`, where it is not the name of the class."""
    PREFIX: ClassVar[str] = ""
    """The start of the name of the class, where the `operationName` is only the rest."""

    operation_name: str = Field(default="", validate_default=True)

    @field_validator("operation_name")
    @classmethod
    def _named(cls, given: str) -> str:
        name = cls.NAME or cls.__name__.removeprefix(cls.PREFIX)
        if given not in {"", name}:
            raise ValueError(f"it can only be {name}")
        return name


class Content(Resource):
    message_type: str = ""


class Event(Message, Notification, Generic[C]):
    """A CometD message, whose class is named for its `messageType`."""

    ALSO_NAMED: ClassVar[tuple[str, ...]] = ()

    channel: str = ""
    data: C
