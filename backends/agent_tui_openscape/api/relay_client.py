"""Sends operations through `agent-tui relay`, which answers some of them itself."""

from collections.abc import Mapping
from http import HTTPStatus
from urllib.parse import quote

import httpx

from agent_tui.domain.connection import USUAL_NETWORK, Network
from agent_tui.domain.errors import (
    ProtocolError,
    SessionExpiredError,
    UnansweredError,
    UnreachableError,
)
from agent_tui.wire.http import read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Request
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.message import Message
from agent_tui_openscape.api.relay_errors import (
    EventsDelayedError,
    RelayUnansweredError,
    refusal_in,
    why_not_admitted,
)

SESSIONS = "/relay/v1/sessions"


class Admission(Message):
    session: str
    agent_key: int
    supervisor: bool = False


class RelayClient(OpenScapeClient):
    """A session on the relay takes the place of a registration."""

    def __init__(self, url: str, token: str, *, network: Network = USUAL_NETWORK) -> None:
        super().__init__(url, network=network)
        self.credentials = {"Authorization": f"Bearer {token}"}
        self.session = ""

    @property
    def is_registered(self) -> bool:
        return bool(self.session)

    async def open_session(self, user: str, extension: str) -> Admission:
        request = Request("POST", SESSIONS, {"user": user, "extension": extension})
        response = await self._reach(request, {})
        if response.status_code != HTTPStatus.CREATED:
            raise why_not_admitted(response)
        admission = parse(Admission, read_json(response))
        if not (admission.session.isascii() and admission.session.isprintable()):
            raise ProtocolError("The relay opened a session, but gave it no usable name.")
        self.session = admission.session
        return admission

    async def end_session(self) -> None:
        session, self.session = self.session, ""
        await self._reach(Request("DELETE", path_of(session)), {})

    def forget(self, session: str) -> SessionExpiredError:
        """Note that the relay does not know a session, which may not be the latest."""
        if session == self.session:
            self.session = ""
        return SessionExpiredError("The relay has forgotten this sign-in.")

    async def _exchange(self, request: Request, headers: Mapping[str, str]) -> httpx.Response:
        if not (session := self.session):
            raise self.forget(session)
        response = await self._reach(request, {**headers, "Relay-Session": session})
        if response.status_code == HTTPStatus.GONE:
            raise self.forget(session)
        if refusal := refusal_in(response):
            raise refusal
        return response

    async def _reach(self, request: Request, headers: Mapping[str, str]) -> httpx.Response:
        try:
            return await self.http.send(request, {**headers, **self.credentials})
        except UnansweredError as error:
            raise RelayUnansweredError(str(error)) from error
        except UnreachableError as error:
            raise EventsDelayedError(str(error)) from error


def path_of(session: str) -> str:
    return f"{SESSIONS}/{quote(session, safe='')}"
