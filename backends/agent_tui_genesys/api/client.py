"""Sends operations to a Web Services node, and opens its stream of events."""

import asyncio
from base64 import b64encode
from collections.abc import AsyncIterable, AsyncIterator, Callable, Sequence
from contextlib import AbstractContextManager, asynccontextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Self

import httpx

from agent_tui.backend.shared_password import SharedPassword
from agent_tui.domain.connection import USUAL_NETWORK, Connection, Network
from agent_tui.domain.errors import (
    ProtocolError,
    ServerError,
    SessionExpiredError,
    UsageError,
    WrongPasswordError,
)
from agent_tui.domain.password import Password
from agent_tui.wire.files import ANY_TYPE, Stream, multipart, reading, stream_of
from agent_tui.wire.http import DOWNLOAD_SILENCE, Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, build_request, reply_model
from agent_tui.wire.retry_after import with_retry_after
from agent_tui_genesys.api import me
from agent_tui_genesys.api.errors import PasswordChangeDemandedError, failure_in
from agent_tui_genesys.api.events import OPTIONAL_TOPICS, TOPICS, Events
from agent_tui_genesys.api.message import ROOT, Command
from agent_tui_genesys.api.multimedia import File, PostFile, Stored
from agent_tui_genesys.settings import Transport

_WRONG = "The user or the password is wrong; check them and try again."


class GenesysClient:
    """Keeps the HTTP session: its cookies, and the CSRF token that every change must carry.

    The password goes only with the request that opens a session, and with those that demand it.
    Were it sent with each, a change would fail all that are under way, and could lock the account.
    """

    def __init__(
        self, url: str, user: str, password: str | Password, *, network: Network = USUAL_NETWORK
    ) -> None:
        if ":" in user:
            raise UsageError("The user can't hold a colon: HTTP Basic has no way to send one.")
        self.http = Http(url.rstrip("/").removesuffix(ROOT), network=network)
        self._user = user
        self._password = SharedPassword(password) if isinstance(password, str) else password
        self._csrf: dict[str, str] | None = None
        """None outside a session. Empty where the site has switched the protection off."""
        self._opening = asyncio.Lock()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def authenticate(self) -> me.User:
        """Check the password and take up a session. `call` does so whenever there is none."""
        async with self._password.trying() as password:
            try:
                response = await self._send(me.Get(), _basic(self._user, password))
            except SessionExpiredError:
                raise WrongPasswordError(_WRONG) from None
        user = parse(me.Me, read_json(response)).user
        if not (user.id or user.user_name):
            raise ProtocolError(
                "The server names no user; check the URL and the choice of backend."
            )
        self._csrf = _csrf_in(response)
        return user

    async def call(self, operation: Operation[R]) -> R:
        build_request(operation)  # a wrong parameter is named before a session is opened
        return parse(reply_model(type(operation)), await self._answer_to(operation))

    async def upload(
        self,
        operation: PostFile,
        on_progress: Callable[[int], object] | None = None,
        *,
        pieces: AsyncIterable[bytes] | None = None,
    ) -> Stored:
        """Like `call`, with `pieces` as a source too. `on_progress` hears of the bytes sent."""
        request = build_request(operation.model_copy(update={"attachment": None}))
        name = operation.name or (operation.file.name if operation.file else "")
        with _source(operation, pieces) as content:
            if not name:
                raise UsageError("The parameter name is missing.")
            typed = replace(content, media_type=operation.mime or content.media_type)
            body = multipart("attachment", name, typed, on_progress=on_progress)
            headers = await self._session_headers() | {"Accept": "application/json"}
            response = await self.http.post(request, body, headers)
        if failure := self._failure(response.status_code, response.content):
            raise failure
        return parse(Stored, read_json(response))

    @asynccontextmanager
    async def download(self, operation: Operation[File]) -> AsyncIterator[Stream]:
        """Like `call`, for a file of any size, which is read as it comes."""
        request = build_request(operation)
        headers = await self._session_headers()
        async with self.http.stream(request, headers, silence=DOWNLOAD_SILENCE) as response:
            if not response.is_success:
                body = await response.aread()
                raise self._failure(response.status_code, body) or ProtocolError("No file came.")
            yield Stream(response.aiter_bytes(), response.headers.get("Content-Type", ANY_TYPE))

    @asynccontextmanager
    async def events(
        self, transport: Transport = Transport.AUTO, topics: Sequence[str] = TOPICS
    ) -> AsyncIterator[Events]:
        """Subscribed on entry. Iterating raises a `ServerError` once an event may be lost."""
        from agent_tui_genesys.api.cometd import CometD  # aiohttp is slow to import

        headers = await self._session_headers()
        async with CometD(self.http, f"{ROOT}/notifications", headers, self._failure) as stream:
            await stream.open(transport)
            for topic in topics:
                await stream.subscribe(topic, required=topic not in OPTIONAL_TOPICS)
            yield Events(stream.receive, self)

    def uri(self, path: str) -> str:
        """How a request names a resource of this server's."""
        return f"{str(self.http.url).rstrip('/')}{ROOT}{path}"

    async def close(self) -> None:
        await self.http.close()

    async def _session_headers(self) -> dict[str, str]:
        async with self._opening:  # two first requests at once would open two sessions
            if self._csrf is None:
                await self.authenticate()
        return dict(self._csrf or {})

    async def _answer_to(self, operation: Operation[R]) -> object:
        if reply_model(type(operation)) is File:
            return await self._download(operation)
        if isinstance(operation, PostFile):
            return await self.upload(operation)
        if isinstance(operation, me.ChangePassword):
            return await self._change_password(operation)
        command = operation if isinstance(operation, Command) else Command
        if command.FOR_CUSTOMERS:
            raise UsageError("A customer's request can't carry a sign-in; use a CustomerClient.")
        headers = await self._session_headers() if command.NEEDS_CREDENTIALS else {}
        if command.NEEDS_PASSWORD_AND_ORIGIN:
            await self.authenticate()  # so that a changed password is found by one try
            headers = await self._session_headers() | _basic(self._user, self._password.text)
            headers["Origin"] = f"{self.http.url.scheme}://{self.http.url.netloc.decode()}"
        response = await self._send(operation, headers)
        if command.ENDS_SESSION:
            self._csrf = None
        return read_json(response)

    async def _change_password(self, operation: me.ChangePassword) -> object:
        """`authenticate` would stop at the demand, which comes with the token that is needed."""
        async with self._opening, self._password.trying() as password:
            authorization = _basic(self._user, password)
            opened = await self.http.send(build_request(me.Get()), authorization)
            match self._failure(opened.status_code, opened.content):
                case None | PasswordChangeDemandedError():
                    csrf = _csrf_in(opened) or self._csrf or {}
                case SessionExpiredError():
                    raise WrongPasswordError(_WRONG)
                case failure:
                    raise failure
            response = await self._send(operation, authorization | csrf)
            self._password.replace(operation.password)
            self._csrf = None
        return read_json(response)

    async def _download(self, operation: Operation[R]) -> File:
        """Only the HTTP status tells of failure, as a file may hold what looks like a reply."""
        response = await self.http.download(build_request(operation), await self._session_headers())
        status = response.status_code
        if not response.is_success and (failure := self._failure(status, response.content)):
            raise failure
        return File(mime=response.headers["Content-Type"], content=response.content)

    async def _send(self, operation: Operation[R], headers: dict[str, str]) -> httpx.Response:
        headers = headers | {"Accept": "application/json"}
        response = await self.http.send(build_request(operation), headers)
        if failure := self._failure(response.status_code, response.content):
            raise with_retry_after(failure, response.headers)
        return response

    def _failure(self, http_status: int, body: bytes) -> ServerError | None:
        failure = failure_in(http_status, body)
        if isinstance(failure, SessionExpiredError):
            self._csrf = None
        return failure


def _source(
    operation: PostFile, pieces: AsyncIterable[bytes] | None
) -> AbstractContextManager[Stream]:
    match operation.file, operation.attachment, pieces:
        case Path() as path, None, None:
            return reading(path)
        case None, bytes() as content, None:
            return nullcontext(stream_of(content))
        case None, None, AsyncIterable() as source:
            return nullcontext(Stream(source))
    raise UsageError("Give what to send once, such as by its path in the parameter file.")


def _basic(user: str, password: str) -> dict[str, str]:
    credentials = f"{user}:{password}".encode(errors="surrogateescape")
    return {"Authorization": f"Basic {b64encode(credentials).decode()}"}


def _csrf_in(response: httpx.Response) -> dict[str, str]:
    name, token = response.headers.get("X-CSRF-HEADER"), response.headers.get("X-CSRF-TOKEN")
    return {name: token} if name and token else {}


def client_for(connection: Connection) -> GenesysClient:
    return GenesysClient(
        connection.url, connection.user, connection.password, network=connection.network
    )
