"""One CometD session, through aiocometd. It never hides a gap: it ends at the first one."""

import asyncio
import json
import logging
import random
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
from http import HTTPStatus
from typing import Any, Self, TypeAlias, TypeVar
from urllib.parse import quote

import aiohttp
import httpx
from aiocometd_noloop.constants import ConnectionType, MetaChannel
from aiocometd_noloop.exceptions import TransportError
from aiocometd_noloop.extensions import Extension
from aiocometd_noloop.typing import Headers, JsonObject, Payload

from agent_tui.domain.errors import (
    DismissedError,
    ProtocolError,
    RefusedError,
    ServerError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire import limits
from agent_tui.wire.documents import load_json
from agent_tui.wire.http import Http
from agent_tui.wire.limits import LimitError
from agent_tui.wire.redaction import keep_headers
from agent_tui.wire.retry_after import with_retry_after
from agent_tui.wire.traffic import Message, Role, report, report_event
from agent_tui_genesys.api.cometd_transports import LongPolling, Steered, WebSocket, read_body
from agent_tui_genesys.api.sightings import in_batch
from agent_tui_genesys.settings import Transport

ANSWER_SECONDS = 10.0
"""How long the server may take, beyond the time for which it says that it holds a poll."""
GOODBYE_SECONDS = 1.0
RETRY_SECONDS = 0.2
FIRST_ADVICE = {"timeout": 30_000.0, "interval": 0.0}
"""In milliseconds, like all advice."""

FailureIn: TypeAlias = Callable[[int, bytes], ServerError | None]
S = TypeVar("S", bound=Steered)

logger = logging.getLogger(__name__)
_traced = partial(Message, transport="cometd")


class CometD(Extension):
    """Shares the cookies, the TLS trust and the proxy of `http`.

    `failure_in` tells what an HTTP error means. As an `Extension`, this sees every message.
    """

    def __init__(
        self, http: Http, path: str, headers: Mapping[str, str], failure_in: FailureIn
    ) -> None:
        self._http = http
        self._url = str(http.url).rstrip("/") + path
        self._headers = headers
        self._failure_in = failure_in
        self._session = aiohttp.ClientSession(
            cookie_jar=aiohttp.DummyCookieJar(),
            middlewares=[self._guard],
            proxy=_for_aiohttp(http.way.proxy) if http.way.proxy else None,
        )
        self._inbox: asyncio.Queue[JsonObject] = asyncio.Queue()  # `_load` bounds it
        self._queued_bytes = 0
        """What has come since the inbox was last empty."""
        self._advice = dict(FIRST_ADVICE)
        self._ack: int | None = None
        """The last batch that arrived. None unless the server keeps batches until they have."""
        self._transport: Steered = self._make(LongPolling, client_id=None)
        self._polling: asyncio.Task[None] | None = None
        self._failure: Exception | None = None

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        try:
            if self._polling:
                self._polling.cancel()
                await asyncio.wait([self._polling])
            with suppress(ServerError):
                async with self._exchange(GOODBYE_SECONDS):
                    if self._failure is None:
                        await self._transport.disconnect()
                    await self._transport.close()
        finally:
            await self._session.close()
            await self._transport.close()

    @property
    def transport(self) -> Transport:
        return Transport(self._transport.connection_type.value)

    async def open(self, wanted: Transport) -> None:
        kinds = [each for each in ConnectionType if wanted in {Transport.AUTO, each.value}]
        async with self._exchange(ANSWER_SECONDS):
            reply = _successful(await self._transport.handshake(kinds))
        offered = reply.get("supportedConnectionTypes") or [Transport.LONG_POLLING]
        if not any(each.value in offered for each in kinds):
            raise ProtocolError(f"The server does not offer {wanted}; choose another transport.")
        if ConnectionType.WEBSOCKET in kinds and Transport.WEBSOCKET in offered:
            await self._upgrade(or_poll=wanted is Transport.AUTO)
        else:
            await self._poll(at_once=True)
        self._polling = asyncio.create_task(self._keep_polling(), name="CometD")

    async def subscribe(self, topic: str, *, required: bool = True) -> None:
        async with self._exchange(ANSWER_SECONDS):
            reply = await self._transport.subscribe(topic)
        if not reply["successful"]:
            problem = f"The server refused the topic {topic} ({reply.get('error')})."
            if required:
                raise RefusedError(problem)
            logger.info("%s", problem)

    async def receive(self) -> JsonObject:
        """The next message. Those that came before a failure are given before it is raised."""
        if not (self._failure and self._inbox.empty()) and (message := await self._inbox.get()):
            return message
        raise self._failure or UnreachableError("The event stream has ended.")

    async def outgoing(self, payload: Payload, headers: Headers) -> None:
        request = httpx.Request("POST", self._url)
        self._http.client.cookies.set_cookie_header(request)
        headers.update(self._headers)
        if cookies := request.headers.get("Cookie"):
            headers["Cookie"] = cookies
        for message in payload:
            if message["channel"] == MetaChannel.HANDSHAKE:
                message["ext"] = {"ack": True}
            elif message["channel"] == MetaChannel.CONNECT and self._ack is not None:
                message["ext"] = {"ack": self._ack}
        report(_traced(role=Role.REQUEST, content=json.dumps(payload), recognise=in_batch))

    async def incoming(self, payload: object, headers: Headers | None = None) -> None:
        if not isinstance(payload, list):
            raise ProtocolError("The event stream is not CometD; check the URL and the backend.")
        payload[:] = filter(_is_message, payload)
        for message in payload:
            self._heed(message)

    def _load(self, text: str) -> Any:
        """Refuses a batch before it is acknowledged. A full queue would only stop the polls."""
        report_event("cometd", text, in_batch)
        batch, waiting = load_json(text), self._inbox.qsize()
        self._queued_bytes = len(text) + (self._queued_bytes if waiting else 0)
        waiting += len(batch) if isinstance(batch, list) else 0
        if waiting > limits.QUEUED_EVENTS or self._queued_bytes > limits.QUEUED_BYTES:
            raise LimitError(limits.TOO_FAST)
        return batch

    def _heed(self, message: JsonObject) -> None:
        advice = message.get("advice")
        for name in self._advice:
            if isinstance(advice, dict) and isinstance(advice.get(name), int | float):
                self._advice[name] = max(advice[name], 0)
        match message:
            case {"channel": MetaChannel.HANDSHAKE, "ext": {"ack": True | {"enabled": True}}}:
                self._ack = 0
            case {"channel": MetaChannel.CONNECT, "successful": True, "ext": {"ack": int(batch)}}:
                self._ack = batch

    async def _upgrade(self, *, or_poll: bool) -> None:
        await self._switch_to(WebSocket)
        try:
            await self._poll(at_once=True)
        except ServerError as error:
            if not or_poll:
                raise
            logger.info("Falling back to long polling: %s", error)  # a proxy may be in the way
            await self._switch_to(LongPolling)
            await self._poll(at_once=True)

    async def _keep_polling(self) -> None:
        try:
            while True:
                await asyncio.sleep(self._advice["interval"] / 1000)
                try:
                    await self._poll()
                except UnreachableError as error:
                    is_silence = isinstance(error.__cause__, TimeoutError)
                    if self._ack is None or is_silence or error.retry_after:
                        raise
                    await self._ask_again()
        except Exception as error:
            logger.debug("The polls have ended", exc_info=True)
            self._failure = error
            self._inbox.put_nowait({})  # wakes `receive`

    async def _ask_again(self) -> None:
        """The server still has what the failed poll carried, so one more try can lose nothing."""
        await asyncio.sleep(random.uniform(0, RETRY_SECONDS))
        if isinstance(self._transport, WebSocket):
            await self._switch_to(WebSocket)
        await self._poll(at_once=True)

    async def _poll(self, *, at_once: bool = False) -> None:
        held = 0 if at_once else self._advice["timeout"] / 1000
        fields = {"advice": {"timeout": 0}} if at_once else {}
        late = min(held, ANSWER_SECONDS) or ANSWER_SECONDS  # so a silence shows within two polls
        async with self._exchange(held + late):
            _successful(await self._transport.poll(**fields))

    async def _switch_to(self, kind: type[Steered]) -> None:
        old, self._transport = self._transport, self._make(kind, self._transport.client_id)
        async with self._exchange(GOODBYE_SECONDS):
            await old.close()

    def _make(self, kind: type[S], client_id: str | None) -> S:
        return kind(
            url=self._url,
            incoming_queue=self._inbox,
            http_session=self._session,
            client_id=client_id,
            ssl=self._http.way.tls,
            extensions=[self],
            json_loads=self._load,
        )

    @asynccontextmanager
    async def _exchange(self, seconds: float) -> AsyncIterator[None]:
        try:
            async with asyncio.timeout(seconds):
                yield
        except (TransportError, aiohttp.ClientError, OSError) as error:
            failure = self._http.explain(error)
            report(_traced(role=Role.RESPONSE, error=str(failure)))
            raise failure from error
        except ValueError:
            raise ProtocolError("The event stream carried something other than JSON.") from None

    async def _guard(
        self, request: aiohttp.ClientRequest, send: aiohttp.ClientHandlerType
    ) -> aiohttp.ClientResponse:
        """Keeps the cookies, and stops at an error or a redirect, which aiohttp would follow."""
        try:
            response = await send(request)
        except aiohttp.ClientHttpProxyError as error:
            raise self._http.way.refusal(error.status) from None
        sent = httpx.Request("POST", self._url)
        answer = httpx.Response(response.status, headers=response.raw_headers, request=sent)
        self._http.client.cookies.extract_cookies(answer)
        keep_headers(response.headers.items())
        if response.status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
            raise self._http.way.refusal(response.status)
        if response.status >= HTTPStatus.MULTIPLE_CHOICES:
            body = await read_body(response)
            report(_traced(role=Role.RESPONSE, status=response.status, content=body))
            failure = self._failure_in(response.status, body)
            failure = failure or ProtocolError(f"The event stream answered HTTP {response.status}.")
            raise with_retry_after(failure, response.headers)
        return response


def _for_aiohttp(proxy: httpx.URL) -> str:
    """It sends the login in Latin-1, and must send the same bytes as httpx, which are UTF-8."""
    login = (each.encode().decode("latin-1") for each in (proxy.username, proxy.password))
    user, password = (quote(each, safe="") for each in login)
    return str(proxy.copy_with(username=user, password=password))


def _is_message(item: object) -> bool:
    return isinstance(item, dict) and isinstance(item.get("channel"), str)


def _successful(reply: JsonObject) -> JsonObject:
    advice = given if isinstance(given := reply.get("advice"), dict) else {}
    reconnect, why = advice.get("reconnect"), reply.get("error") or "no reason given"
    is_poll = reply["channel"] == MetaChannel.CONNECT
    if reply["successful"] and not (is_poll and reconnect in ("handshake", "none")):
        return reply
    failure: ServerError
    if is_poll:
        failure = SessionExpiredError(f"The server has ended the event stream ({why}).")
    else:
        kind = DismissedError if reconnect == "none" else RefusedError
        failure = kind(f"The server refused to open the event stream ({why}).")
    if isinstance(interval := advice.get("interval"), int | float) and interval > 0:
        failure.retry_after = interval / 1000
    raise failure
