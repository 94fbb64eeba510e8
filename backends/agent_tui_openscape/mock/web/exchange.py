"""One request to the Web Interaction service, as its handler sees it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from aiohttp import web

from agent_tui.simulator.routes import RouteTable
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.registry import BUSINESS_UNIT
from agent_tui_openscape.mock.site import Site
from agent_tui_openscape.mock.web.options import SINGLE_TENANT, WebOptions
from agent_tui_openscape.mock.web.sessions import Session

ROOT = "/restinteractionsdk"
PRIORITIES = range(1, 101)

_TYPED_NUMBER = re.compile(r"\+?[(). -]*[0-9][0-9(). -]*")


@dataclass(frozen=True, slots=True)
class Exchange:
    site: Site
    options: WebOptions
    path: Mapping[str, str]
    body: Body

    def session(self) -> Session:
        """The one in the path, or else in the body."""
        wanted = self.path.get("sessionId") or self.body.text("sessionId")
        if session := self.site.web_sessions.by_id.get(wanted):
            return session
        raise web.HTTPNotFound

    def check_business_unit(self) -> None:
        name = self.path.get("businessUnitName") or self.body.text("businessUnitName")
        check(name in {SINGLE_TENANT, BUSINESS_UNIT})

    def priority(self) -> int:
        priority = self.body.integer("priority")
        check(priority in PRIORITIES)
        return priority

    def phone_number(self) -> str:
        """As the customer typed it, which may be with spaces and brackets."""
        number = self.body.text("phoneNumber")
        check(_TYPED_NUMBER.fullmatch(number))
        return number


def check(condition: object) -> None:
    """The service never says which field is invalid."""
    if not condition:
        raise web.HTTPBadRequest


Handler: TypeAlias = Callable[[Exchange], web.Response]
Routes: TypeAlias = RouteTable[Handler]
