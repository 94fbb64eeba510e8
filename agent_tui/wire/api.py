"""A vendor's API as a catalogue: its operations and notifications, found by id."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Any, TypeAlias

from pydantic import JsonValue

from agent_tui.domain.connection import Connection
from agent_tui.wire.model import Model
from agent_tui.wire.operation import Client, Notification, Operation, Request, build_request

Declaration: TypeAlias = type[Operation[Any]] | type[Notification]
Connect: TypeAlias = Callable[[Connection], AbstractAsyncContextManager[Client]]


@dataclass(frozen=True, kw_only=True)
class Api:
    """Each area is a module or a package, imported when it is first used.

    The operations and notifications of an area are the public classes that its modules define.
    The id of one is `area.Name`. In a package, a module named `_so` holds bases, and is left out.
    """

    package: str
    areas: tuple[str, ...]
    connect: Connect
    """Authenticates for a few calls, without changing the agent's state."""
    customer_areas: tuple[str, ...] = ()
    """Those of the areas that take a customer's connection, and no agent's account."""
    connect_customer: Connect | None = None
    """For those areas, in an API that has others too."""
    naming: Callable[[str], str] = str
    """Turns the name of a class into the second half of its id."""
    request_for: Callable[[Operation[Any]], Request] = build_request
    """The request as the client sends it, for an API that adds to every one."""
    request_under: Callable[[Operation[Any], Mapping[str, str]], Request] | None = None
    """In its place, for an API whose requests depend on a connection's settings."""
    read_xml: Callable[[str, type[Model]], JsonValue] | None = None
    """Turns an XML message of that model into its JSON twin, or raises `ProtocolError`."""
    read_text: Callable[[str], JsonValue] | None = None
    """The same, for an API whose replies may be neither JSON nor XML."""
    shapeless: frozenset[str] = frozenset()
    """The operations whose reply may hold anything, so that a trace of it can't be checked."""

    def request(self, operation: Operation[Any], settings: Mapping[str, str]) -> Request:
        """What would be sent. A setting that is left out has its default."""
        if self.request_under:
            return self.request_under(operation, settings)
        return self.request_for(operation)

    def area(self, name: str) -> Mapping[str, Declaration]:
        """The declarations of one area, by id."""
        return _declared_in(self.package, name, self.naming) if name in self.areas else {}

    def find(self, declaration_id: str) -> Declaration | None:
        return self.area(declaration_id.partition(".")[0]).get(declaration_id)

    def id_of(self, declared: Declaration) -> str | None:
        area = declared.__module__.removeprefix(f"{self.package}.").partition(".")[0]
        return next((name for name, each in self.area(area).items() if each is declared), None)

    def is_for_customers(self, declaration_id: str) -> bool:
        return declaration_id.partition(".")[0] in self.customer_areas

    def __iter__(self) -> Iterator[tuple[str, Declaration]]:
        for name in self.areas:
            yield from self.area(name).items()


@cache
def _declared_in(
    package: str, area: str, naming: Callable[[str], str]
) -> Mapping[str, Declaration]:
    return {
        f"{area}.{naming(value.__name__)}": value
        for module in _modules_of(import_module(f"{package}.{area}"))
        for name, value in vars(module).items()
        if isinstance(value, type)
        and issubclass(value, Operation | Notification)
        and value.__module__ == module.__name__
        and name.isidentifier()  # pydantic also stores `Operation[Reply]` in the module
        and not name.startswith("_")
    }


def _modules_of(area: ModuleType) -> list[ModuleType]:
    names = (each.name for each in iter_modules(getattr(area, "__path__", ())))
    public = (name for name in names if not name.startswith("_"))
    return [area, *(import_module(f"{area.__name__}.{name}") for name in public)]
