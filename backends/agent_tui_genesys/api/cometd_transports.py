"""aiocometd's two transports, changed so that they do one exchange at a time and hide no failure.

Left to itself, the library reconnects for ever, shakes hands again unasked and reopens a closed
WebSocket, all without telling its caller, who so never learns that events were lost.
"""

import asyncio
import logging
from typing import Any

import aiohttp
from aiocometd_noloop.constants import CONNECT_MESSAGE, TransportState
from aiocometd_noloop.exceptions import TransportConnectionClosed, TransportError
from aiocometd_noloop.transports.base import TransportBase
from aiocometd_noloop.transports.long_polling import LongPollingTransport
from aiocometd_noloop.transports.websocket import WebSocketTransport
from aiocometd_noloop.typing import Headers, JsonObject, Payload

from agent_tui.wire import limits
from agent_tui.wire.limits import LimitError

_TOO_BIG = aiohttp.WSCloseCode.MESSAGE_TOO_BIG

logger = logging.getLogger(__name__)


async def read_body(response: aiohttp.ClientResponse) -> bytes:
    body = bytearray()
    async for piece in response.content.iter_any():
        body += piece
        if len(body) > limits.REPLY_BYTES:
            raise _too_large()
    return bytes(body)


def _too_large() -> LimitError:
    return LimitError(f"The event stream sent more than {limits.REPLY_BYTES:,} bytes at once.")


class Steered(TransportBase):
    async def poll(self, **fields: JsonObject) -> JsonObject:
        """One `/meta/connect`, in place of the library's own loop of them."""
        self._state = TransportState.CONNECTED
        return await self._send_message(CONNECT_MESSAGE.copy(), **fields)

    @property
    def request_timeout(self) -> None:
        """The caller keeps the time. The library forgets a limit that later advice leaves out."""

    def _update_subscriptions(self, response_message: JsonObject) -> None:
        """Only the library's loop needs them, and it fails on a reply that names none."""


class LongPolling(Steered, LongPollingTransport):
    async def _send_final_payload(self, payload: Payload, *, headers: Headers) -> JsonObject:
        """The library would read a reply of any size."""
        post = self._http_session.post(
            self._url, json=payload, ssl=self.ssl or True, headers=headers
        )
        async with self._http_semaphore, post as response:
            body = await read_body(response)
        batch: Any = self._json_loads(body.decode())
        reply = await self._consume_payload(batch, find_response_for=payload[0])
        if reply is None:
            raise TransportError("The reply has no answer to the request.")
        return reply


class WebSocket(Steered, WebSocketTransport):
    """Serves one socket, and fails from the moment that it closes."""

    async def _send_final_payload(self, payload: Payload, *, headers: Headers) -> JsonObject:
        if self._receive_task and self._receive_task.done():
            raise TransportConnectionClosed("The WebSocket has closed.")
        return await self._send_socket_payload(await self._get_socket(headers), payload)

    async def _get_socket(self, headers: Headers) -> aiohttp.ClientWebSocketResponse:
        return await self._socket_factory(
            self.endpoint, ssl=self.ssl, headers=headers, max_msg_size=limits.REPLY_BYTES
        )

    async def _receive(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        """The library would not tell a message that is too large from a broken connection."""
        try:
            async for frame in socket:
                if isinstance(frame.data, aiohttp.WebSocketError):
                    raise (
                        _too_large() if frame.data.code == _TOO_BIG else TransportError(frame.data)
                    )
                if not isinstance(frame.data, str):
                    break
                batch: Any = self._json_loads(frame.data)
                await self._consume_payload(batch)
                self._set_exchange_results(batch)
            raise TransportConnectionClosed("The WebSocket has closed.")
        except Exception as error:
            self._set_exchange_errors(error)
            raise

    def _set_exchange_results(self, response_payload: Payload) -> None:
        """An event has an id of the server's choosing, which may equal that of a request."""
        super()._set_exchange_results([each for each in response_payload if "successful" in each])

    def _receive_done(self, future: asyncio.Task[None]) -> None:
        if not future.cancelled():
            logger.debug("The WebSocket closed: %r", future.exception())
