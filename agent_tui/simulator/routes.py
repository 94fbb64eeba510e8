"""A table of a mock's routes, each under the id that the vendor's catalogue gives it."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Generic, Self, TypeVar
from urllib.parse import unquote

from aiohttp import hdrs, web

H = TypeVar("H")

PATHS_REMEMBERED = 1024


@dataclass(frozen=True, slots=True)
class Route(Generic[H]):
    operation: str
    method: str
    segments: tuple[str, ...]
    handler: H


class RouteTable(Generic[H]):
    """Several operations may share a method and a path; the face then chooses by the body."""

    def __init__(self, *parts: "RouteTable[H]") -> None:
        self._routes: list[Route[H]] = [route for part in parts for route in part._routes]
        self._fitting = lru_cache(PATHS_REMEMBERED)(self._find)

    @property
    def methods(self) -> dict[str, str]:
        """The HTTP method of each operation."""
        return {route.operation: route.method for route in self._routes}

    def route(self, operation: str, method: str, path: str) -> Callable[[H], H]:
        """Decorates the handler of a path such as `/rooms/{id}`."""

        def register(handler: H) -> H:
            self._routes.append(Route(operation, method, _split(path), handler))
            self._fitting.cache_clear()
            return handler

        return register

    def matching(self, request: web.Request) -> Iterator[tuple[Route[H], Mapping[str, str]]]:
        """Each route that fits, in the order declared, with its path parameters decoded."""
        given = tuple(map(unquote, _split(request.rel_url.raw_path)))
        for route in self._fitting(request.method, given):
            pairs = zip(route.segments, given, strict=True)
            yield route, {name[1:-1]: part for name, part in pairs if name.startswith("{")}

    def _find(self, method: str, given: tuple[str, ...]) -> list[Route[H]]:
        routes = [
            route
            for route in self._routes
            if route.method == method and len(route.segments) == len(given)
        ]
        for index, part in enumerate(given):
            routes = [
                route
                for route in routes
                if (wanted := route.segments[index]) == part or wanted.startswith("{")
            ]
        return routes


@dataclass(frozen=True, slots=True)
class Operations:
    """The catalogue ids that a face answers."""

    known: frozenset[str]
    commands: frozenset[str]
    """Those that change something: no read, poll, keep-alive, subscription or typing notice."""

    @classmethod
    def of(
        cls, methods: Mapping[str, str], *, passive: Collection[str], active: Collection[str] = ()
    ) -> Self:
        """All but a GET is a command. The exceptions are `active` ids and `passive` patterns."""
        commands = (
            operation
            for operation, method in methods.items()
            if method != hdrs.METH_GET and not any(fnmatchcase(operation, p) for p in passive)
        )
        return cls(frozenset(methods), frozenset({*commands, *active}))


def _split(path: str) -> tuple[str, ...]:
    return tuple(path.strip("/").split("/"))
