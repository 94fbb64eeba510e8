"""Sends operations to an application server."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import replace
from http import HTTPStatus

import httpx
from pydantic import ValidationError

from agent_tui.domain.connection import USUAL_NETWORK, Network
from agent_tui.domain.errors import (
    ProtocolError,
    ServerError,
    SessionExpiredError,
    UnansweredError,
    UnreachableError,
)
from agent_tui.wire.http import Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, Request, build_request, reply_model
from agent_tui.wire.retry_after import with_retry_after
from agent_tui_openscape.api.errors import CommandError, failure_in, not_authenticated
from agent_tui_openscape.api.main import (
    KeepAlive,
    RegisterApplication,
    Registration,
    UnregisterApplication,
    UnregisterApplicationV1,
)
from agent_tui_openscape.api.message import Command, Reply
from agent_tui_openscape.api.relay_errors import is_challenge, token_needed

LARGE_REPLY_BYTES = 100_000
"""A list of thousands of users is read in a thread, so as not to hold up the loop."""
KEEP_ALIVE_PATIENCE = 5
"""In seconds: one usual interval, so that a server that hangs shows within two."""

_ACCEPT = {"Accept": "application/json"}


class OpenScapeClient:
    """Keeps the token that `RegisterApplication` gives, and sends it with what follows."""

    def __init__(self, url: str, *, network: Network = USUAL_NETWORK) -> None:
        self.http = Http(url, network=network)
        self._token = ""
        self._silent: Http | None = None
        self._turn = asyncio.Lock()
        self._holder: object = None

    @property
    def is_registered(self) -> bool:
        return bool(self._token)

    @property
    def is_unanswered(self) -> bool:
        """Whether the latest request got no answer from the application server."""
        return self._silent is self.http

    @asynccontextmanager
    async def alone(self) -> AsyncIterator[None]:
        """Make the calls of other tasks wait, as they must between registering and logging on."""
        async with self._turn:
            self._holder = asyncio.current_task()
            try:
                yield
            finally:
                self._holder = None

    async def call(self, operation: Operation[R]) -> R:
        response = await self.exchange(operation)
        if len(response.content) > LARGE_REPLY_BYTES:
            reply = await asyncio.to_thread(_read, operation, response)
        else:
            reply = _read(operation, response)
        if isinstance(reply, Registration):
            self._token = _usable(reply.session_token)
        elif isinstance(operation, UnregisterApplication | UnregisterApplicationV1):
            self._token = ""
        return reply

    async def exchange(self, operation: Operation[R]) -> httpx.Response:
        """The server's own reply, even a refusal, unless it says that the session is over."""
        if self._holder not in {None, asyncio.current_task()}:
            async with self._turn:
                pass
        token = self._token
        response = await self._send(operation)
        if len(response.content) <= LARGE_REPLY_BYTES:
            failure = _failure(response, registering=isinstance(operation, RegisterApplication))
            if isinstance(failure, SessionExpiredError):
                if token == self._token:
                    self._token = ""
                raise failure
        return response

    async def register_at(self, http: Http, registration: RegisterApplication) -> None:
        """Move to the server if it agrees. Server and token change as one, so no token strays."""
        response = await http.send(build_request(registration), _ACCEPT)
        token = _usable(_read(registration, response).session_token)
        self.http, self._token, self._silent = http, token, None

    async def close(self) -> None:
        await self.http.close()

    async def _send(self, operation: Operation[R]) -> httpx.Response:
        request, http, headers = build_request(operation), self.http, dict(_ACCEPT)
        if self._token and not isinstance(operation, RegisterApplication):
            headers["Authorization"] = f"Bearer {self._token}"
        try:
            async with asyncio.timeout(
                KEEP_ALIVE_PATIENCE if type(operation) is KeepAlive else None
            ):
                response = await self._exchange(request, headers)
        except TimeoutError as error:
            self._silent = http
            raise http.explain(error) from error
        regular = operation.REGULAR_ROUTE if isinstance(operation, Command) else None
        if regular and response.status_code == HTTPStatus.NOT_FOUND and http is self.http:
            return await self._exchange(replace(request, target=regular.path), headers)
        return response

    async def _exchange(self, request: Request, headers: Mapping[str, str]) -> httpx.Response:
        http = self.http
        try:
            response = await http.send(request, headers)
        except UnreachableError:
            self._silent = http
            raise
        self._silent = None
        return response


def failure_of(response: httpx.Response) -> ServerError | None:
    """What `call` would have raised, for a reply that `exchange` gave."""
    return _failure(response, registering=False)


def _read(operation: Operation[R], response: httpx.Response) -> R:
    if failure := _failure(response, registering=isinstance(operation, RegisterApplication)):
        raise with_retry_after(failure, response.headers)
    return parse(reply_model(type(operation)), read_json(response))


def _failure(response: httpx.Response, *, registering: bool) -> ServerError | None:
    """The manual names no HTTP status but 200, so the code in the body has the first word."""
    try:
        reply = Reply.model_validate_json(response.content)
    except ValidationError:
        reply = Reply()
    if failure := failure_in(reply, registering=registering):
        return failure
    status = response.status_code
    if is_challenge(response):
        return token_needed(response)
    if status == HTTPStatus.UNAUTHORIZED:
        return not_authenticated(registering=registering)
    if status == HTTPStatus.NOT_FOUND:
        return ProtocolError(
            f"The server has no {response.url.path}; check the URL and the choice of backend."
        )
    if response.is_server_error:
        return UnansweredError(f"The server failed (HTTP {status}); try again soon.")
    if response.is_error:
        return CommandError(f"The server refused (HTTP {status}).", None)
    return None


def _usable(token: str) -> str:
    if not (token and token.isascii() and token.isprintable()):
        raise ProtocolError("The server registered the application, but gave no usable token.")
    return token
