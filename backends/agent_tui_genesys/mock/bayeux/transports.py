"""The two ways to the broker: long-polling and WebSocket."""

import asyncio
from contextlib import suppress

from aiohttp import WSCloseCode, WSMsgType, hdrs, web

from agent_tui_genesys.mock.bayeux.broker import CONNECT, Broker
from agent_tui_genesys.mock.bayeux.messages import Message, parse
from agent_tui_genesys.mock.sessions import Session
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status


async def serve(broker: Broker, session: Session, request: web.Request) -> web.StreamResponse:
    if request.method == hdrs.METH_POST:
        return await _poll(broker, session, request)
    socket = web.WebSocketResponse(autoping=False)  # a pong is a heartbeat, which may stall
    if not broker.options.websocket or not socket.can_prepare(request):
        raise ApiError(Status.INVALID_PARAMETER, "Unknown Bayeux transport.")
    session.introduce(request, socket)
    await socket.prepare(request)
    await _Conversation(broker, session, socket).run()
    return socket


async def _poll(broker: Broker, session: Session, request: web.Request) -> web.Response:
    try:
        messages = parse(await request.read())
    except ValueError:
        raise ApiError(Status.OUT_OF_RANGE, "The body is not a list of Bayeux messages.") from None
    replies: list[JsonObject] = []
    for message in messages:
        replies += await broker.answer(session, message, hold=len(messages) == 1)
    return web.json_response(replies)


class _Conversation:
    """One WebSocket. A connect is held aside, so that other messages are answered meanwhile."""

    def __init__(self, broker: Broker, session: Session, socket: web.WebSocketResponse) -> None:
        self._broker, self._session, self._socket = broker, session, socket
        self._held: set[asyncio.Task[None]] = set()

    async def run(self) -> None:
        try:
            async for frame in self._socket:
                if frame.type is WSMsgType.TEXT:
                    await self._read(frame.data)
                elif frame.type is WSMsgType.PING and not self._broker.courier.stall.is_on:
                    with suppress(ConnectionError):
                        await self._socket.pong(frame.data)
        finally:
            for task in self._held:
                task.cancel()

    async def _read(self, payload: str) -> None:
        try:
            messages = parse(payload)
        except ValueError:
            await self._socket.close(code=WSCloseCode.INVALID_TEXT)
            return
        for message in messages:
            if message.channel == CONNECT:
                task = asyncio.create_task(self._answer(message))
                self._held.add(task)
                task.add_done_callback(self._held.discard)
            else:
                await self._answer(message)

    async def _answer(self, message: Message) -> None:
        if self._session.ended:
            await self._socket.close(code=WSCloseCode.POLICY_VIOLATION)
            return
        await self._send(await self._broker.answer(self._session, message, push=self._send))

    async def _send(self, messages: list[JsonObject]) -> None:
        with suppress(ConnectionError):  # the reading side notices, and ends the conversation
            await self._socket.send_json(messages)
