"""Carries out a desk's orders: most by passing them on, and a few by itself."""

from http import HTTPStatus

import httpx
from aiohttp import web
from pydantic import JsonValue

from agent_tui.wire.http import read_json
from agent_tui_openscape.api import admin, main, open_media, presence, statistics
from agent_tui_openscape.api.client import failure_of
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.relay import redaction
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.guard import Guard, topic_for
from agent_tui_openscape.relay.orders import Order
from agent_tui_openscape.relay.refusals import ForbiddenError
from agent_tui_openscape.relay.rules import Listening
from agent_tui_openscape.relay.statistics.sharing import SharedQueries
from agent_tui_openscape.relay.switchboard import Switchboard
from agent_tui_openscape.relay.upstream import Upstream

_DONE = {"errorCode": ErrorCode.NO_ERROR.name, "errorDetails": ErrorCode.NO_ERROR.name}


class Dispatcher:
    def __init__(self, upstream: Upstream, board: Switchboard, queries: SharedQueries) -> None:
        self._upstream, self._client = upstream, upstream.client
        self._board, self._queries = board, queries
        self._guard = Guard(upstream.client, board.holdings)

    async def serve(self, desk: Desk, order: Order) -> web.Response:
        self._upstream.require_service()
        if isinstance(order.rule, Listening):
            return await self._set_listening(desk, order, order.rule)
        await self._guard.check(desk, order)
        desk.require_open()
        match order.command:
            case main.KeepAlive():
                session = self._upstream.session
                doubts = {"silent": session.is_silent, "unheard": not session.deliveries}
                silence = {name: True for name, holds in doubts.items() if holds}
                return web.json_response({"type": "keepAlive", **_DONE, **silence})
            case statistics.StartQuery():
                return web.json_response(await self._queries.start(desk.id, order.body))
            case statistics.StopQuery():
                return web.json_response(self._queries.stop(desk.id, order.body))
            case open_media.GetStream(unique_call_id=post_id):
                async with self._board.conversations.asking(desk.key, post_id) as question:
                    reply = await self._client.exchange(order.command)
                    if failure_of(reply):
                        question.is_settled.set()
                    return _as_it_came(reply)
            case admin.GetUsers() if not desk.grant.supervisor:
                reply = await self._client.exchange(order.command)
                told = redaction.users(_content(reply))
                return web.json_response(told, status=reply.status_code)
            case presence.GetRoutingState() if not desk.grant.supervisor:
                reply = await self._client.exchange(order.command)
                told = redaction.standing(_content(reply), desk.key)
                return web.json_response(told, status=reply.status_code)
            case _:
                return _as_it_came(await self._client.exchange(order.command))

    async def _set_listening(self, desk: Desk, order: Order, rule: Listening) -> web.Response:
        topic = topic_for(desk, order, rule)
        if rule.starts and (refusal := await self._upstream.listen(rule.realm)):
            return _as_it_came(refusal)
        desk.require_open()
        if not rule.starts:
            self._board.audiences.remove(desk, topic)
        elif not self._board.audiences.add(desk, topic):
            raise ForbiddenError("This session listens to too many resources; listen to * instead.")
        return web.json_response(_DONE)


def _as_it_came(reply: httpx.Response) -> web.Response:
    """Without the server's headers, among which could be a cookie for the relay's session."""
    return web.Response(
        body=reply.content, status=reply.status_code, content_type="application/json"
    )


def _content(reply: httpx.Response) -> JsonValue:
    """An older server lacks some paths, and need not say so in JSON."""
    return {} if reply.status_code == HTTPStatus.NOT_FOUND else read_json(reply)
