"""Sends operations to the Web Interaction service."""

import asyncio
from base64 import b64encode
from http import HTTPStatus
from typing import Self

import httpx

from agent_tui.domain.connection import USUAL_NETWORK, Connection, Network
from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui.wire.http import Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, Request, build_request, reply_model
from agent_tui_openscape import settings
from agent_tui_openscape.api.web import oauth
from agent_tui_openscape.api.web.errors import failure_of
from agent_tui_openscape.api.web.message import Done


class WebClient:
    """Asks for a token when it first needs one, and again when the server turns that down."""

    def __init__(
        self, url: str, client_id: str, secret: str, *, network: Network = USUAL_NETWORK
    ) -> None:
        if ":" in client_id:
            raise UsageError("The web client id can't hold a colon: HTTP Basic can't send one.")
        self.http = Http(url, network=network, bare_503=True)
        credentials = f"{client_id}:{secret}".encode(errors="surrogateescape")
        self._basic = f"Basic {b64encode(credentials).decode()}"
        self._token = ""
        self._asking = asyncio.Lock()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def call(self, operation: Operation[R]) -> R:
        request = build_request(operation)
        if isinstance(operation, oauth.Token):
            response = await self.http.send_form(request, _headers(self._basic))
        else:
            response = await self._send_with_token(request)
        if failure := failure_of(operation, response.status_code):
            raise failure
        model = reply_model(type(operation))
        return parse(model, read_json(response) if response.content and model is not Done else None)

    async def close(self) -> None:
        await self.http.close()

    async def _send_with_token(self, request: Request) -> httpx.Response:
        """A request that got a 401 was not carried out, so only that one is sent again."""
        token = await self._token_other_than("")
        response = await self.http.send(request, _headers(f"Bearer {token}"))
        if response.status_code != HTTPStatus.UNAUTHORIZED:
            return response
        token = await self._token_other_than(token)
        return await self.http.send(request, _headers(f"Bearer {token}"))

    async def _token_other_than(self, refused: str) -> str:
        async with self._asking:  # requests that are refused together share one new token
            if self._token in {"", refused}:
                token = (await self.call(oauth.Token())).access_token
                if not (token and token.isascii() and token.isprintable()):
                    raise ProtocolError(
                        "The server gave no usable token; check the URL and the choice of backend."
                    )
                self._token = token
            return self._token


def client_for(connection: Connection) -> WebClient:
    values = connection.settings
    return WebClient(
        values[settings.WEB_URL.key] or connection.url,
        values[settings.WEB_CLIENT_ID.key],
        values[settings.WEB_CLIENT_SECRET.key],
        network=connection.network,
    )


def _headers(authorization: str) -> dict[str, str]:
    return {"Accept": "application/json, text/plain, */*", "Authorization": authorization}
