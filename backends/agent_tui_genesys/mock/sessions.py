"""HTTP sessions: Basic authentication, the cookie, and the token against request forgery."""

import secrets
from base64 import b64decode
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field
from uuid import uuid4

from aiohttp import hdrs, web

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.provisioning.users import Users

COOKIE = "JSESSIONID"
CSRF_HEADER = "X-CSRF-TOKEN"
SESSIONS_KEPT = 1000
"""A client that keeps no cookies opens a session with each request."""


@dataclass(slots=True, eq=False)
class Session:
    agent: Agent
    id: str = field(default_factory=lambda: secrets.token_hex(13), repr=False)
    csrf_token: str = field(default_factory=lambda: str(uuid4()), repr=False)
    ended: bool = False

    def vouches_for(self, request: web.Request) -> bool:
        """Whether the request only reads, or has this session's token."""
        return (
            request.method == hdrs.METH_GET or request.headers.get(CSRF_HEADER) == self.csrf_token
        )

    def introduce(self, request: web.Request, response: web.StreamResponse) -> None:
        """Give a client the cookie if it lacks it, and with any GET the token."""
        if request.cookies.get(COOKIE) != self.id:
            response.set_cookie(COOKIE, self.id, httponly=True)
        if request.method == hdrs.METH_GET:
            response.headers.update({"X-CSRF-HEADER": CSRF_HEADER, CSRF_HEADER: self.csrf_token})


class Sessions:
    def __init__(self, users: Users, on_end: Callable[[Session], None]) -> None:
        self._users = users
        self._on_end = on_end
        self._open: OrderedDict[str, Session] = OrderedDict()
        """By id, the least recently used first."""

    def authenticate(self, request: web.Request) -> Session | None:
        """Credentials decide where there are any, and otherwise the cookie."""
        session = self._open.get(request.cookies.get(COOKIE, ""))
        if authorization := request.headers.get(hdrs.AUTHORIZATION):
            agent = self._owner_of(authorization)
            if agent is None:
                return None
            if session is None or session.agent is not agent:
                session = self._begin(agent)
        if session:
            self._open.move_to_end(session.id)
        return session

    def end(self, session: Session) -> None:
        del self._open[session.id]
        session.ended = True
        self._on_end(session)

    def end_all(self) -> None:
        for session in list(self._open.values()):
            self.end(session)

    def end_those_of(self, agent: Agent) -> None:
        for session in list(self._open.values()):
            if session.agent is agent:
                self.end(session)

    def _begin(self, agent: Agent) -> Session:
        if len(self._open) >= SESSIONS_KEPT:
            self.end(next(iter(self._open.values())))
        session = Session(agent)
        self._open[session.id] = session
        return session

    def _owner_of(self, authorization: str) -> Agent | None:
        try:
            user, password = _credentials(authorization)
        except ValueError:
            return None
        return self._users.owner_of(user, password)


def _credentials(authorization: str) -> tuple[str, str]:
    scheme, _, encoded = authorization.partition(" ")
    if scheme.lower() != "basic":
        raise ValueError("Only Basic authentication is offered.")
    user, password = b64decode(encoded, validate=True).decode().split(":", 1)
    return user, password
