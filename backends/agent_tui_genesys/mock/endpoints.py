"""How an area declares its operations, and how a request finds the one that it means."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from aiohttp import hdrs, web

from agent_tui.simulator.routes import Route, RouteTable
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import API_ROOT
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

ME = "/me"
CALL = "/me/calls/{call}"
DEVICE = "/me/devices/{device}"
USER = "/users/{user}"
GROUP = "/groups/{group}"

Handler: TypeAlias = Callable[[Exchange], JsonObject | web.Response | None]
"""Returns what the reply holds beside `statusCode`, or else the whole of it."""


@dataclass(frozen=True, slots=True)
class Asked:
    """What tells apart the operations that share a method and a path."""

    site: Site
    query: Mapping[str, str]
    operation_name: object
    parameters: Collection[str] = ()
    has_body: bool = False
    body: Mapping[str, object] = field(default_factory=dict)
    path: Mapping[str, str] = field(default_factory=dict)


Condition: TypeAlias = Callable[[Asked], bool]


@dataclass(frozen=True, slots=True)
class Endpoint:
    serve: Handler
    is_meant: Condition


class Area:
    """Routes whose catalogue ids begin alike. Of those that fit a request, the first is taken."""

    def __init__(self, name: str, root: str = API_ROOT) -> None:
        self._name, self._root = name, root
        self.routes = RouteTable[Endpoint]()

    def get(
        self, name: str, *paths: str, when: Condition = lambda _: True
    ) -> Callable[[Handler], Handler]:
        return self._declare(name, hdrs.METH_GET, paths, when)

    def post(
        self, name: str, *paths: str, when: Condition = lambda _: True
    ) -> Callable[[Handler], Handler]:
        """A POST that creates or assigns, and so names no operation."""
        return self._declare(name, hdrs.METH_POST, paths, when)

    def put(
        self, name: str, *paths: str, when: Condition = lambda _: True
    ) -> Callable[[Handler], Handler]:
        return self._declare(name, hdrs.METH_PUT, paths, when)

    def delete(
        self, name: str, *paths: str, when: Condition = lambda _: True
    ) -> Callable[[Handler], Handler]:
        return self._declare(name, hdrs.METH_DELETE, paths, when)

    def operation(
        self, name: str, *paths: str, when: Condition | None = None
    ) -> Callable[[Handler], Handler]:
        """A POST whose `operationName` is `name`, unless `when` says otherwise."""
        return self._declare(name, hdrs.METH_POST, paths, when or named(name))

    def _declare(
        self, name: str, method: str, paths: tuple[str, ...], when: Condition
    ) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            for path in paths:
                add = self.routes.route(f"{self._name}.{name}", method, self._root + path)
                add(Endpoint(handler, when))
            return handler

        return register


def named(*spellings: str) -> Condition:
    return lambda asked: asked.operation_name in spellings


def find(
    routes: RouteTable[Endpoint], request: web.Request, asked: Asked
) -> tuple[Route[Endpoint], Mapping[str, str]] | None:
    for route, path in routes.matching(request):
        if route.handler.is_meant(replace(asked, path=path)):
            return route, path
    return None
