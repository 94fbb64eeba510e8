"""The Orchestration Server's own HTTP interface, which has no authentication."""

from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path
from typing import TypeAlias
from xml.etree.ElementTree import Element, tostring

from aiohttp import hdrs, web
from pydantic import JsonValue

from agent_tui.simulator.face import recognise
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.identifiers import call_uuid, guid
from agent_tui_genesys.mock.orchestration import pages
from agent_tui_genesys.mock.orchestration.documents import DocumentError, Library
from agent_tui_genesys.mock.orchestration.journeys import Journeys
from agent_tui_genesys.mock.orchestration.parameters import XML, event_data, read_body
from agent_tui_genesys.mock.orchestration.schedule import Booking, Schedule, on_loopback
from agent_tui_genesys.mock.orchestration.sessions import Ending, Engine, Response, Session, Silence
from agent_tui_genesys.mock.quirks import Quirks

COOKIE = "ORSSESSIONID"
NODE = guid("orchestration", "node").hex

_SESSION = "/scxml/session/{session}"
_PREFIXES = ("/scxml/", "/ors/")
_PAGES = {"/", "/server", "/serverx"}
_LATEST_TIME = 10**14
_SILENCES = {
    Silence.NOT_TAKEN: (HTTPStatus.BAD_REQUEST, "The session takes no such request now."),
    Silence.TIMED_OUT: (HTTPStatus.REQUEST_TIMEOUT, "The session did not respond in time."),
    Silence.ENDED: (HTTPStatus.NOT_FOUND, "The session ended before it responded."),
}
_HELP = """\
POST /scxml/session/start                 src, idealtime, results, and the document's own data
POST /scxml/session/{id}/terminate
GET  /scxml/session/{id}/query
POST /scxml/session/{id}/request/{name}   answers with the session's <response>
POST /scxml/session/{id}/event/{name}     200 if a transition was taken, and 204 if not
GET  /, /server?cfgStatist, /server?activeCall, /server?scxmlStat, /serverx?activeApp
"""


class Orchestration:
    def __init__(self, floor: Floor, quirks: Quirks, folder: str, queue: str) -> None:
        self.floor, self.quirks = floor, quirks
        self.started_at = floor.clock.now()
        self.library = Library(Path(folder).expanduser() if folder else None)
        self.engine = Engine(floor, self.library)
        self.schedule = Schedule(floor, self.engine)
        self._journeys = Journeys(floor, self.engine, queue)

    def owns(self, request: web.Request) -> bool:
        return request.path in _PAGES or request.path.startswith(_PREFIXES)

    async def handle(self, request: web.Request) -> web.Response:
        for route, path in ROUTES.matching(request):
            # The manual's URLs of the status pages look clipped, so a longer word will do too.
            if request.query_string.startswith(route.handler.query):
                recognise(request, route.operation)
                self._journeys.wake()
                try:
                    return await route.handler.serve(_Asked(self, request, path))
                except DocumentError as error:
                    raise web.HTTPBadRequest(text=str(error)) from None
        raise web.HTTPNotFound(text="There is no such operation; /ors/help lists them.")


@dataclass(frozen=True, slots=True)
class _Asked:
    ors: Orchestration
    request: web.Request
    path: Mapping[str, str]

    def session(self) -> Session:
        session = self.ors.engine.sessions.get(self.path["session"])
        # Nobody was given a cookie for the workflow of a call, so every node knows of it.
        if session is None or not (session.call or self.reaches_node):
            raise web.HTTPNotFound(text="There is no such session.")
        return session

    @property
    def reaches_node(self) -> bool:
        return not self.ors.quirks.demands_ors_cookie or self.request.cookies.get(COOKIE) == NODE


_Handler: TypeAlias = Callable[[_Asked], Awaitable[web.Response]]


@dataclass(frozen=True, slots=True)
class _Endpoint:
    serve: _Handler
    query: str


ROUTES = RouteTable[_Endpoint]()


def _route(operation: str, method: str, target: str) -> Callable[[_Handler], _Handler]:
    path, _, query = target.partition("?")

    def register(handler: _Handler) -> _Handler:
        ROUTES.route(operation, method, path)(_Endpoint(handler, query))
        return handler

    return register


@_route("session.Start", hdrs.METH_POST, "/scxml/session/start")
async def _start(asked: _Asked) -> web.Response:
    ors, request = asked.ors, asked.request
    given = read_body(request, await request.read()).by_name
    src, time, results = (given.pop(name, None) for name in ("src", "idealtime", "results"))
    if not (isinstance(src, str) and src):
        raise web.HTTPBadRequest(text="Parameter 'src' is missing.")
    callback = None if results is None else on_loopback(str(results))
    if results is not None and callback is None:
        raise web.HTTPBadRequest(text="This mock sends 'results' only to a URL on loopback.")

    session_id = ors.engine.new_id()
    if time is None:
        ors.engine.start(session_id, src, given)
    else:
        host, port, *_ = request.get_extra_info("sockname")
        server = f"{request.scheme}://{host}:{port}"
        ors.schedule.add(
            Booking(session_id=session_id, src=src, given=given, results=callback, server=server),
            _milliseconds(time),
        )
    response = web.json_response({"id": session_id})
    response.set_cookie(COOKIE, NODE)
    return response


@_route("session.Stop", hdrs.METH_POST, f"{_SESSION}/terminate")
async def _terminate(asked: _Asked) -> web.Response:
    if asked.path["session"] in asked.ors.schedule and asked.reaches_node:
        asked.ors.schedule.cancel(asked.path["session"])
    else:
        asked.session().end(Ending.ABORTED)
    return web.Response(text="OK")


@_route("session.Query", hdrs.METH_GET, f"{_SESSION}/query")
async def _query(asked: _Asked) -> web.Response:
    if "," in asked.path["session"]:
        raise web.HTTPBadRequest(text="Only one session can be queried at a time.")
    session = asked.session()
    calls: list[JsonValue] = [call_uuid(session.call)] if session.call else []
    described = {
        "id": session.id,
        "url": session.src,
        "name": session.name,
        "type": session.type,
        "states": session.chart.states,
        "events": session.chart.events,
        "_data": session.chart.data,
        "_genesys": {"ixn": {"interactions": calls}},
    }
    return web.json_response({"sessionData": [described]})


@_route("session.SendRequest", hdrs.METH_POST, f"{_SESSION}/request/{{name}}")
async def _send_request(asked: _Asked) -> web.Response:
    data = event_data(asked.request, await asked.request.read())
    outcome = await asked.session().request(asked.path["name"], data)
    if isinstance(outcome, Response):
        status = HTTPStatus.OK if outcome.positive else HTTPStatus.BAD_REQUEST
        return web.json_response(outcome.results, status=status)
    status, text = _SILENCES[outcome]
    return web.Response(status=status, text=text)


# The table has GET as not used, but "URL-Encoded Parameters" shows it.
@_route("session.PublishEvent", hdrs.METH_GET, f"{_SESSION}/event/{{name}}")
@_route("session.PublishEvent", hdrs.METH_POST, f"{_SESSION}/event/{{name}}")
async def _publish_event(asked: _Asked) -> web.Response:
    data = event_data(asked.request, await asked.request.read())
    session = asked.session()
    if asked.ors.quirks.answers_events_at_once:
        with suppress(DocumentError):
            session.publish(asked.path["name"], data)
        return web.Response()
    taken = session.publish(asked.path["name"], data)
    return web.Response(status=HTTPStatus.OK if taken else HTTPStatus.NO_CONTENT)


@_route("status.BasicData", hdrs.METH_GET, "/")
async def _basic_data(asked: _Asked) -> web.Response:
    return _page(pages.basic(asked.ors.started_at, asked.ors.floor.clock.now()))


@_route("status.ConfigurationData", hdrs.METH_GET, "/server?cfgStatist")
async def _configuration_data(asked: _Asked) -> web.Response:
    holds_events = not asked.ors.quirks.answers_events_at_once
    return _page(pages.configuration(holds_events=holds_events, documents=asked.ors.library.names))


@_route("status.InteractionData", hdrs.METH_GET, "/server?activeCall")
async def _interaction_data(asked: _Asked) -> web.Response:
    return _page(pages.interactions(asked.ors.engine))


@_route("status.ScxmlEngineData", hdrs.METH_GET, "/server?scxmlStat")
async def _engine_data(asked: _Asked) -> web.Response:
    return _page(pages.scxml_engine(asked.ors.engine, len(asked.ors.schedule)))


@_route("status.ScxmlApplicationData", hdrs.METH_GET, "/server?activeApp")
@_route("status.ScxmlApplicationData", hdrs.METH_GET, "/serverx?activeApp")
async def _application_data(asked: _Asked) -> web.Response:
    return _page(pages.applications(asked.ors.engine))


@_route("help.Help", hdrs.METH_GET, "/ors/help")
async def _help(_: _Asked) -> web.Response:
    return web.Response(text=_HELP)


def _page(root: Element) -> web.Response:
    return web.Response(body=tostring(root, "utf-8", xml_declaration=True), content_type=XML)


def _milliseconds(time: object) -> int:
    with suppress(ValueError, OverflowError):
        if isinstance(time, str | int | float) and 0 <= float(time) < _LATEST_TIME:
            return int(float(time))
    raise web.HTTPBadRequest(text="Parameter 'idealtime' must be milliseconds since 1970.")
