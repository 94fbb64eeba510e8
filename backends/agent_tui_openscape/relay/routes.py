"""The relay's wire: its own routes, and the SDK's."""

import asyncio
import logging
from http import HTTPStatus

from aiohttp import hdrs, web
from aiohttp.typedefs import Handler
from pydantic import ValidationError

from agent_tui.domain.errors import NotYetError, ServerError
from agent_tui.wire.model import describe
from agent_tui_openscape.relay.admission import Applicant
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.hub import Hub
from agent_tui_openscape.relay.orders import read_order
from agent_tui_openscape.relay.refusals import RelayError, out_of_service
from agent_tui_openscape.relay.tokens import Grant

ROOT = "/relay/v1"
SESSION_HEADER = "Relay-Session"
MAX_BODY_BYTES = 256 * 1024
READ_SECONDS = 10
WRITE_SECONDS = 60
"""A desk that takes longer over one write is cut off, and can come back for what it missed."""

_STREAM_HEADERS = {
    "Content-Type": "text/event-stream",
    "Cache-Control": "no-store",
    "X-Accel-Buffering": "no",  # or nginx holds events back
}

logger = logging.getLogger(__name__)


class Routes:
    def __init__(self, hub: Hub) -> None:
        self._hub = hub

    def application(self) -> web.Application:
        application = web.Application(client_max_size=MAX_BODY_BYTES, middlewares=[self._refuse])
        router = application.router
        router.add_get(f"{ROOT}/health", self._health)
        router.add_post(f"{ROOT}/sessions", self._open)
        router.add_delete(f"{ROOT}/sessions/{{session}}", self._end)
        router.add_get(f"{ROOT}/sessions/{{session}}/events", self._stream, allow_head=False)
        router.add_route("*", "/{path:(?s:.*)}", self._pass_on)
        return application

    @web.middleware
    async def _refuse(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        try:
            return await handler(request)
        except RelayError as error:
            return error.response()
        except ServerError as error:
            if not self._hub.upstream.trouble:
                logger.info("A request could not be passed on: %s", error)
                self._hub.upstream.check_soon()
            return out_of_service(error)

    async def _health(self, _: web.Request) -> web.Response:
        trouble = self._hub.upstream.trouble
        failing = "waiting" if isinstance(trouble, NotYetError) else "unreachable"
        return web.json_response(
            {"status": failing if trouble else "ok", "desks": len(self._hub.roster)},
            status=HTTPStatus.SERVICE_UNAVAILABLE if trouble else HTTPStatus.OK,
        )

    async def _open(self, request: web.Request) -> web.Response:
        grant = self._grant(request)
        try:
            wanted = Applicant.model_validate_json(await _body(request))
        except ValidationError as error:
            problem = f"The request can't be read: {describe(error)}."
            raise RelayError(HTTPStatus.BAD_REQUEST, problem) from None
        desk = await self._hub.open_session(grant, wanted)
        opened = {"session": desk.id, "agentKey": desk.key, "supervisor": grant.supervisor}
        return web.json_response(opened, status=HTTPStatus.CREATED)

    async def _end(self, request: web.Request) -> web.Response:
        self._hub.roster.end(self._desk(request, request.match_info["session"]), "it was closed")
        return web.Response(status=HTTPStatus.NO_CONTENT)

    async def _stream(self, request: web.Request) -> web.StreamResponse:
        desk = self._desk(request, request.match_info["session"])
        last_id = request.headers.get(hdrs.LAST_EVENT_ID) or "0"
        if not (last_id.isascii() and last_id.isdecimal() and len(last_id) < 20):
            raise RelayError(HTTPStatus.BAD_REQUEST, "Last-Event-ID is not an event's id.")
        response = web.StreamResponse(headers=_STREAM_HEADERS)
        await response.prepare(request)

        async def write(text: bytes) -> None:
            try:
                async with asyncio.timeout(WRITE_SECONDS):
                    await response.write(text)
            except (TimeoutError, asyncio.CancelledError):
                if request.transport:
                    request.transport.abort()
                raise

        await desk.stream(int(last_id), write)
        return response

    async def _pass_on(self, request: web.Request) -> web.Response:
        desk = self._desk(request, request.headers.get(SESSION_HEADER, ""))
        async with desk.turns:
            order = read_order(request.method, request.rel_url.raw_path, await _body(request))
            return await self._hub.dispatcher.serve(desk, order)

    def _grant(self, request: web.Request) -> Grant:
        scheme, _, token = request.headers.get(hdrs.AUTHORIZATION, "").partition(" ")
        return self._hub.roster.authenticate(token.strip() if scheme.lower() == "bearer" else "")

    def _desk(self, request: web.Request, session: str) -> Desk:
        grant = self._grant(request)
        if not session:
            raise RelayError(HTTPStatus.BAD_REQUEST, f"The header {SESSION_HEADER} is missing.")
        return self._hub.roster.find(grant, session)


async def _body(request: web.Request) -> bytes:
    try:
        async with asyncio.timeout(READ_SECONDS):
            return await request.read()
    except web.HTTPRequestEntityTooLarge:
        problem = f"The relay takes no request of more than {MAX_BODY_BYTES:,} bytes."
        raise RelayError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, problem) from None
    except (TimeoutError, ConnectionError, web.RequestPayloadError):
        raise RelayError(HTTPStatus.BAD_REQUEST, "The request's body was cut off.") from None
