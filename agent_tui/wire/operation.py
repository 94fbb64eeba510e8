"""How a vendor's operation is declared, once, and how a request is made from it.

An operation is a model of its parameters, generic in the model of its reply::

    class Rename(Operation[Room]):
        '''Gives a room another name.'''

        ROUTE = Route("PUT", "/rooms/{id}")

        id: str  # in the path, because the route names it
        notify: Query[bool | None] = None
        name: str  # in the body, like every other field

    room = await client.call(Rename(id="7", name="Attic"))

The class attributes are upper case, and the behaviour is in functions, because every lower-case
name may be a field of some vendor's message.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, ClassVar, Generic, Literal, Protocol, TypeAlias, TypeVar
from urllib.parse import quote, urlencode

from pydantic import JsonValue

from agent_tui.domain.errors import UsageError
from agent_tui.wire.model import Model, unknown_fields

Method: TypeAlias = Literal["GET", "POST", "PUT", "DELETE"]
R = TypeVar("R", bound=Model)
T = TypeVar("T")

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_INLINE = object()


class Place(StrEnum):
    PATH = "path"
    QUERY = "query"
    BODY = "body"


Query: TypeAlias = Annotated[T, Place.QUERY]
Inline: TypeAlias = Annotated[T, _INLINE]
"""A map whose items are sent as fields of the body, under any names that the caller likes."""


@dataclass(frozen=True, slots=True)
class Route:
    method: Method
    path: str
    """With `{wireName}` for each path parameter, and the query that holds unless replaced."""


class Operation(Model, Generic[R]):
    """A request that a client can send."""

    ROUTE: ClassVar[Route]
    ASKS_FIRST: ClassVar[bool] = False
    """True if it replaces or ends something, or can't be taken back, and no word of it says so."""


class Notification(Model):
    """An event that a server sends."""

    TOPIC: ClassVar[str | None] = None
    """Where it arrives, if the vendor has more than one such place."""


class Client(Protocol):
    async def call(self, operation: Operation[R]) -> R:
        """Send an operation, and return its reply or raise a `ServerError`."""


@dataclass(frozen=True, slots=True)
class Request:
    method: Method
    target: str
    """The path and the query, encoded."""
    body: Mapping[str, JsonValue] | None = None
    write_xml: Callable[[Mapping[str, JsonValue]], str] | None = None
    """For a body that travels as XML, and not as JSON."""
    operation: type[Operation[Any]] | None = field(default=None, compare=False, repr=False)
    """What a trace calls it."""


def reply_model(operation: type[Operation[R]]) -> type[R]:
    for base in operation.__mro__:
        if issubclass(base, Operation):
            for argument in base.__pydantic_generic_metadata__["args"]:
                if isinstance(argument, type):
                    return argument
    raise TypeError(f"{operation.__name__} does not say what its reply is")


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    wire_name: str
    place: Place


@cache
def parameters(operation: type[Operation[Any]]) -> tuple[Parameter, ...]:
    operation.model_rebuild()  # generated aliases are not there until a deferred model is built
    in_path = _PLACEHOLDER.findall(operation.ROUTE.path)
    found = []
    for name, info in operation.model_fields.items():
        wire_name = info.serialization_alias or name
        place = Place.QUERY if Place.QUERY in info.metadata else Place.BODY
        found.append(Parameter(name, wire_name, Place.PATH if wire_name in in_path else place))
    return tuple(found)


def build_request(operation: Operation[Any]) -> Request:
    """Put each parameter in its place. No value can change which URL is called."""
    if unknown := list(unknown_fields(operation)):
        raise UsageError(f"{type(operation).__name__} has no parameter {', '.join(unknown)}.")
    values = operation.model_dump(mode="json", exclude_none=True)
    route = operation.ROUTE
    target = _PLACEHOLDER.sub(lambda name: _segment(name[1], values.pop(name[1])), route.path)
    in_query = {
        parameter.wire_name: values.pop(parameter.wire_name)
        for parameter in parameters(type(operation))
        if parameter.place is Place.QUERY and parameter.wire_name in values
    }
    if query := _spread(in_query):
        path, _, usual = target.partition("?")
        kept = [pair for pair in usual.split("&") if pair and pair.partition("=")[0] not in query]
        target = f"{path}?{'&'.join([*kept, urlencode(query, safe='*,', quote_via=quote)])}"
    body = _body(type(operation), values)
    return Request(route.method, target, body, operation=type(operation))


def _body(
    operation: type[Operation[Any]], values: dict[str, JsonValue]
) -> dict[str, JsonValue] | None:
    in_body = [each for each in parameters(operation) if each.place is Place.BODY]
    inline = {e.wire_name for e in in_body if _INLINE in operation.model_fields[e.name].metadata}
    body: dict[str, JsonValue] = {}
    for outer, value in values.items():
        items = value if outer in inline and isinstance(value, dict) else {outer: value}
        if twice := body.keys() & items.keys():
            raise UsageError(f"The parameter {min(twice)} is given twice.")
        body |= items
    method = operation.ROUTE.method
    if method == "DELETE" and in_body and not body:  # a server may take that to mean everything
        raise UsageError(f"{operation.__name__} does not say what to delete.")
    return body if body or method in {"POST", "PUT"} else None


def _spread(values: Mapping[str, JsonValue]) -> dict[str, str]:
    """The query. Each item of a map is a parameter of its own."""
    query: dict[str, str] = {}
    for outer, value in values.items():
        for name, item in value.items() if isinstance(value, dict) else [(outer, value)]:
            if name in query:
                raise UsageError(f"The parameter {name} is given twice.")
            query[name] = _text(item)
    return query


def _segment(name: str, value: JsonValue) -> str:
    text = _text(value)
    if text in {"", ".", ".."}:  # no encoding stops these from being read as path syntax
        raise UsageError(f"The parameter {name} can't be {text!r}.")
    return quote(text, safe="")


def _text(value: JsonValue) -> str:
    if isinstance(value, list):
        return ",".join(map(_text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)
