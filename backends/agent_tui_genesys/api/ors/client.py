"""Sends operations to an Orchestration Server."""

from http import HTTPStatus
from typing import Any, Self

import httpx

from agent_tui.domain.connection import USUAL_NETWORK, Connection, Network
from agent_tui.domain.errors import ProtocolError, RefusedError, ServerError, UnreachableError
from agent_tui.domain.text import one_line
from agent_tui.wire.http import Http
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, reply_model
from agent_tui_genesys.api.ors import session
from agent_tui_genesys.api.ors.encodings import content_of, decode, request_for
from agent_tui_genesys.api.ors.help import Help
from agent_tui_genesys.api.ors.message import Parameters
from agent_tui_genesys.settings import ORS_URL

COOKIE = "ORSSESSIONID"
MOST_COOKIES = 10_000
LONGEST_CAUSE = 200

_AboutOne = session.Stop | session.Query | session.SendRequest | session.PublishEvent


class NoSuchSessionError(RefusedError):
    """The workflow has ended, or never was: the server says 404 to both."""


class OrsClient:
    """It has no credentials to send. Of cookies it keeps only each workflow's own."""

    def __init__(self, url: str, *, network: Network = USUAL_NETWORK) -> None:
        self.http = Http(url, network=network, keeps_cookies=False)
        self._cookies: dict[str, str] = {}
        """By workflow, the latest used last. A cluster finds the node that holds it by this."""

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def call(self, operation: Operation[R]) -> R:
        request = request_for(operation)
        about = operation.session_id if isinstance(operation, _AboutOne) else ""
        headers = {"Cookie": self._cookies[about]} if about in self._cookies else {}
        content = b""
        if isinstance(operation, Parameters):
            headers["Content-Type"], content = content_of(operation, request)
        response = await self.http.send_bytes(request, content, headers)
        if not response.is_success:
            raise _failure(operation, response)
        reply = parse(reply_model(type(operation)), _read(operation, response))
        if about := reply.id if isinstance(reply, session.Started) else about:
            self._keep_cookie(about, response)
        return reply

    async def close(self) -> None:
        await self.http.close()

    def _keep_cookie(self, about: str, response: httpx.Response) -> None:
        cookie = self._cookies.pop(about, "")
        for header in response.headers.get_list("Set-Cookie"):
            pair = header.partition(";")[0].strip()
            if pair.startswith(f"{COOKIE}=") and pair.isascii() and pair.isprintable():
                cookie = pair
        if cookie:
            self._cookies[about] = cookie
        if len(self._cookies) > MOST_COOKIES:
            del self._cookies[next(iter(self._cookies))]


def _read(operation: Operation[Any], response: httpx.Response) -> object:
    match operation:
        case session.Stop():
            return {}
        case session.PublishEvent():
            return {"transitionTaken": response.status_code != HTTPStatus.NO_CONTENT}
        case session.SendRequest():
            try:
                results = decode(response.content)
            except ProtocolError:  # a workflow may answer with any text
                results = response.text
            kind = response.headers.get("Content-Type", "")
            return {"results": results, "text": response.text, "contentType": kind}
        case Help():
            return response.text
        case _:
            return decode(response.content)


def _failure(operation: Operation[Any], response: httpx.Response) -> ServerError:
    status, cause = response.status_code, _cause(response)
    if status == HTTPStatus.NOT_FOUND and isinstance(operation, _AboutOne):
        return NoSuchSessionError("The workflow has ended, or the server does not know it.")
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return UnreachableError(f"The Orchestration Server failed (HTTP {status}){cause}.")
    if status == HTTPStatus.NOT_FOUND and not isinstance(operation, session.Start):
        return ProtocolError("The server has no such page (HTTP 404); check the ORS URL.")
    return RefusedError(f"The Orchestration Server refused (HTTP {status}){cause}.")


def _cause(response: httpx.Response) -> str:
    """The end of a sentence. A proxy's page of HTML is left out."""
    text = one_line(response.text[:LONGEST_CAUSE]).strip().rstrip(".")
    return f": {text}" if text and not text.startswith("<") else ""


def client_for(connection: Connection) -> OrsClient:
    values = connection.settings
    return OrsClient(values[ORS_URL.key] or connection.url, network=connection.network)
