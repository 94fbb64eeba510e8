"""Sends Interact's commands, and opens its channels."""

from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from dataclasses import replace
from functools import partial
from typing import Any, cast

import httpx

from agent_tui.domain.connection import USUAL_NETWORK, Network
from agent_tui.domain.errors import (
    ProtocolError,
    RefusedError,
    ServerError,
    UnansweredError,
)
from agent_tui.wire.files import Stream
from agent_tui.wire.http import Http
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Notification, Operation, R, reply_model
from agent_tui.wire.retry_after import with_retry_after
from agent_tui.wire.sse import NotAStreamError, ServerEvent, open_events
from agent_tui_interact.api.documents import load_reply, without_stalling
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.events import Channel, Heartbeat, read_event, sight_event
from agent_tui_interact.api.file import Download, UploadChat, UploadEmail
from agent_tui_interact.api.file_service import FileService
from agent_tui_interact.api.gateway import Gateway
from agent_tui_interact.api.messages import GATEWAY_ROOT, Format, Reply, Status, request_for
from agent_tui_interact.api.monitor import OnOpenChannel, OpenChannel
from agent_tui_interact.api.turns import INTERVAL, in_turn
from agent_tui_interact.api.webhooks import Webhooks

HEARTBEAT_SECONDS = 15


class InteractClient:
    """The server has no HTTP authentication, so a client needs only its URL."""

    def __init__(
        self,
        url: str,
        *,
        file_url: str = "",
        hsm_url: str = "",
        hsm_token: str = "",
        network: Network = USUAL_NETWORK,
        heartbeat: float = HEARTBEAT_SECONDS,
        wire_format: Format = Format.JSON,
        webhooks: Webhooks | None = None,
        list_interval: float = INTERVAL,
    ) -> None:
        """With `webhooks`, events are posted to this machine, if the server can reach it."""
        self._http = Http(url, network=network)
        self._file_http = Http(file_url, network=network) if file_url else self._http
        self.files = FileService(self._file_http)
        self._hsm_http = Http(hsm_url, network=network) if hsm_url else self._http
        self._gateway = Gateway(self._hsm_http, hsm_token)
        self.heartbeat = heartbeat
        self._format = Format(wire_format)
        self._list_interval = list_interval
        self.warnings: list[str] = []
        if webhooks and not webhooks.listener.can_be_reached_from(self._http.url.host):
            self.warnings.append(
                f"The server can't post events to {webhooks.listener.base_url}, so they come by "
                "SSE; set the listen address to one that it can reach."
            )
            webhooks = None
        self.webhooks = webhooks

    async def call(self, operation: Operation[R]) -> R:
        """Send a command. A query for a list that anyone has just been given waits its turn.

        `OpenChannel` gives its first event and hangs up: see `channel`.
        """
        return await in_turn(partial(self.call_now, operation), self._list_interval)

    async def call_now(self, operation: Operation[R]) -> R:
        """Like `call`, but it raises the refusal of a list instead of waiting."""
        if self.webhooks:
            return await self.webhooks.call(operation, self._send)
        return await self._send(operation)

    @asynccontextmanager
    async def channel(
        self, opening: OpenChannel | None = None, *, heartbeats: bool = False
    ) -> AsyncIterator[Channel]:
        """An open channel: by default the agent monitor's, under an id that the server picks."""
        opening = opening or OpenChannel()
        opened = (
            self.webhooks.channel(
                opening.AREA, self._send, interval=self.heartbeat, heartbeats=heartbeats
            )
            if self.webhooks
            else self._stream(opening, heartbeats=heartbeats)
        )
        async with opened as channel:
            yield channel

    async def close(self) -> None:
        if self.webhooks:
            await self.webhooks.listener.close()
        await self._http.close()
        await self._file_http.close()
        await self._hsm_http.close()

    async def _send(self, operation: Operation[R]) -> R:
        if isinstance(operation, OpenChannel):
            async with self._stream(operation, heartbeats=False) as channel:
                return cast(R, OnOpenChannel(channel_id=channel.id))
        if isinstance(operation, Download | UploadChat | UploadEmail):
            return cast(R, await self.files.call(operation))
        if operation.ROUTE.path.startswith(GATEWAY_ROOT):
            return await self._gateway.call(operation)
        command = operation.ROUTE.path.rpartition("/")[2]
        response = await self._http.send(request_for(operation, self._format))
        if not response.is_success:
            raise with_retry_after(_http_error(command, response.status_code), response.headers)
        model = reply_model(type(operation))
        reply = await without_stalling(
            len(response.content), lambda: parse(model, load_reply(response, model, self._format))
        )
        if isinstance(reply, Reply) and (reply.status is Status.ERROR or reply.error_type):
            raise InteractError(command, reply)
        return reply

    @asynccontextmanager
    async def _stream(self, opening: OpenChannel, *, heartbeats: bool) -> AsyncIterator[Channel]:
        async with AsyncExitStack() as stack:
            try:
                stream = await self._open(stack, opening, heartbeats)
            except NotAStreamError as error:
                if httpx.codes.is_success(error.status):
                    raise
                failure = _http_error("open_channel", error.status)
                raise with_retry_after(failure, error.headers) from None
            events = await stack.enter_async_context(aclosing(_typed(stream, opening.AREA)))
            first = await anext(events)
            if not isinstance(first, OnOpenChannel):
                raise ProtocolError("Interact opened a channel without giving its id.")
            yield Channel(first.channel_id, events)

    @asynccontextmanager
    async def download(self, operation: Operation[Any]) -> AsyncIterator[Stream]:
        """A file of the file service, or the content of a recording, read as it comes."""
        if isinstance(operation, Download):
            opening = self.files.stream(operation)
        else:
            from agent_tui_interact.api.record_files import open_content

            opening = open_content(self.files, await self.call(operation))
        async with opening as stream:
            yield stream

    async def _open(
        self, stack: AsyncExitStack, opening: OpenChannel, heartbeats: bool
    ) -> AsyncIterator[ServerEvent]:
        """The manual mostly says POST, with the id in both query and body. Browsers use GET."""
        request, channel_id = request_for(opening, self._format), opening.channel_id
        body = {} if channel_id is None else {"channel_id": channel_id}
        by_post = replace(request, method="POST", body=body)
        by_get = replace(request, method="GET", body=None)
        connect = partial(
            open_events,
            silence=2 * self.heartbeat,
            heartbeats=heartbeats,
            recognise=partial(sight_event, opening.AREA),
        )
        first, second = (by_get, by_post) if request.method == "GET" else (by_post, by_get)
        try:
            return await stack.enter_async_context(connect(self._http, first))
        except NotAStreamError as error:
            if "Retry-After" in error.headers:
                raise
            return await stack.enter_async_context(connect(self._http, second))


async def _typed(
    stream: AsyncIterator[ServerEvent], area: str
) -> AsyncGenerator[Notification, None]:
    async for sent in stream:
        read = partial(read_event, sent.name, sent.data, area)
        if sent.is_heartbeat:
            yield Heartbeat()
        elif event := await without_stalling(len(sent.data), read):
            yield event


def _http_error(command: str, status: int) -> ServerError:
    """The body is left out, since a syntax error may quote a request and its password."""
    if status == httpx.codes.SERVICE_UNAVAILABLE:
        return link_down()
    if httpx.codes.is_server_error(status):
        return UnansweredError(f"Interact failed at {command} (HTTP {status}); try again soon.")
    if status == httpx.codes.NOT_FOUND:
        return ProtocolError(
            f"The server has no command {command} (HTTP 404); check the URL, its port (usually "
            "8582) and the choice of backend."
        )
    return RefusedError(f"Interact refused {command} (HTTP {status}).")


def link_down() -> UnansweredError:
    return UnansweredError("The CTI server has lost its link to Interact; try again soon.")
