"""The Web Interaction service's front door: its OAuth tokens, and its wordless failures."""

from base64 import b64encode
from collections.abc import Mapping
from datetime import datetime
from http import HTTPStatus
from urllib.parse import parse_qs
from uuid import uuid4

from aiohttp import hdrs, web

from agent_tui.simulator.face import recognise
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.replies import SdkError
from agent_tui_openscape.mock.site import Site
from agent_tui_openscape.mock.web import callbacks, chats
from agent_tui_openscape.mock.web.exchange import ROOT, Exchange, Handler, Routes
from agent_tui_openscape.mock.web.options import CLIENT_ID, CLIENT_SECRET, WebOptions

ROUTES = Routes(chats.routes, callbacks.routes)
TOKEN_PATH = f"{ROOT}/oauth/token"
TOKENS_KEPT = 1000

_CREDENTIALS = b64encode(f"{CLIENT_ID}:{CLIENT_SECRET}".encode()).decode()
TOKEN_OPERATION = "oauth.Token"
METHODS = ROUTES.methods | {TOKEN_OPERATION: hdrs.METH_POST}


class WebService:
    """Unlike the REST SDK, it tells a failure by the HTTP status alone."""

    def __init__(self, site: Site, options: WebOptions) -> None:
        self._site = site
        self._options = options
        self._clock = site.centre.floor.clock
        self._tokens: dict[str, datetime] = {}
        """When each was issued, the oldest first."""

    async def handle(self, request: web.Request) -> web.Response:
        if (request.method, request.path) == (hdrs.METH_POST, TOKEN_PATH):
            recognise(request, TOKEN_OPERATION)
            return await self._issue_token(request)
        for route, path in ROUTES.matching(request):
            recognise(request, route.operation)
            try:
                return await self._answer(request, route.handler, path)
            except SdkError:  # which is how `Body` refuses a field
                return web.Response(status=HTTPStatus.BAD_REQUEST)
            except web.HTTPError as refusal:
                return web.Response(status=refusal.status)
        return web.Response(status=HTTPStatus.NOT_FOUND)

    def revoke_tokens(self) -> None:
        """The sessions go on, for whoever gets another."""
        self._tokens.clear()

    async def _answer(
        self, request: web.Request, handler: Handler, path: Mapping[str, str]
    ) -> web.Response:
        if not self._is_valid(_authorization(request, "bearer")):
            raise web.HTTPUnauthorized
        if not self._options.licensed:
            raise web.HTTPForbidden
        body = await Body.read(request)
        if self._site.failovers.centre_switchover.is_on:
            raise web.HTTPInternalServerError
        return handler(Exchange(self._site, self._options, path, body))

    async def _issue_token(self, request: web.Request) -> web.Response:
        """The manual lists no failures here. These are OAuth's own."""
        if _authorization(request, "basic") != _CREDENTIALS:
            return web.json_response({"error": "invalid_client"}, status=HTTPStatus.UNAUTHORIZED)
        is_form = request.content_type == "application/x-www-form-urlencoded"
        form = parse_qs((await request.read()).decode(errors="replace")) if is_form else {}
        if form.get("grant_type") != ["client_credentials"]:
            fault = "unsupported_grant_type" if "grant_type" in form else "invalid_request"
            return web.json_response({"error": fault}, status=HTTPStatus.BAD_REQUEST)
        if len(self._tokens) >= TOKENS_KEPT:
            del self._tokens[next(iter(self._tokens))]
        token = str(uuid4())
        self._tokens[token] = self._clock.now()
        granted = {"access_token": token, "token_type": "bearer", "scope": "all"}
        return web.json_response(granted, headers={hdrs.CACHE_CONTROL: "no-store"})

    def _is_valid(self, token: str) -> bool:
        if token not in self._tokens:
            return False
        age, limit = self._clock.now() - self._tokens[token], self._options.token_seconds
        return not limit or age.total_seconds() < limit


def _authorization(request: web.Request, scheme: str) -> str:
    given, _, credentials = request.headers.get(hdrs.AUTHORIZATION, "").partition(" ")
    return credentials if given.casefold() == scheme else ""
