"""The mock's front door: finding the operation, checking who asks, and wording the reply."""

from collections.abc import Mapping

from aiohttp import hdrs, web
from pydantic import JsonValue
from yarl import URL

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import OWN_URL, recognise
from agent_tui.simulator.faults import Fault, cut_off
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.routes import Operations, Route
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.exchange import Exchange, Handler, Routes
from agent_tui_openscape.mock.registry import (
    APP_NAME,
    APP_TOKEN,
    STANDBY_APP_NAME,
    STANDBY_APP_TOKEN,
    Node,
    Realm,
    Registration,
    Registry,
)
from agent_tui_openscape.mock.replies import ErrorCode, Json, SdkError, refused
from agent_tui_openscape.mock.routes import (
    admin,
    callbacks,
    calls,
    channels,
    chats,
    main,
    nodes,
    open_media,
    presence,
    routing,
    stations,
    statistics,
)
from agent_tui_openscape.mock.site import Site
from agent_tui_openscape.mock.web.exchange import ROOT as WEB_ROOT
from agent_tui_openscape.mock.web.options import CLIENT_ID, CLIENT_SECRET, WebOptions
from agent_tui_openscape.mock.web.service import METHODS as WEB_METHODS
from agent_tui_openscape.mock.web.service import WebService

ROUTES = Routes(
    main.routes,
    admin.routes,
    nodes.routes,
    presence.routes,
    routing.routes,
    stations.routes,
    calls.routes,
    channels.routes,
    chats.routes,
    open_media.routes,
    callbacks.routes,
    statistics.routes,
)
MISPRINTS = Routes(
    routing.misprints, stations.misprints, calls.misprints, channels.misprints, open_media.misprints
)
OPERATIONS = Operations.of(
    ROUTES.methods | WEB_METHODS,
    passive=(
        *("main.*", "oauth.*", "statistics.*"),
        *("*.Get*", "*.Query*", "*ListenForEvents", "chat.Typing"),
    ),
)

STANDBY_ROOT = "/standby"
CARRIED = (Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK)
ANSWERED_IN_A_SWITCHOVER = frozenset({"admin.GetHotStandbyState"})
FAILING_ALONE = {
    "telephony": Realm.TELEPHONY,
    "admin": Realm.ADMINISTRATION,
    "presence": Realm.PRESENCE,
}
NEEDS_NO_TOKEN = frozenset({"main.RegisterApplication"})
NEEDS_NO_LOGON = frozenset(
    {
        "main.UnregisterApplication",
        "main.UnregisterApplicationV1",
        "main.Logon",
        "main.KeepAlive",
        "admin.GetUsers",
    }
)


class OpenScapeFace:
    """A failure is an HTTP 200 with an errorCode. Only an unknown path has another status.

    `exclusive` refuses a second registration of the application, as a real server does.
    `misprinted_paths` serves the paths that the manual seems to misprint, beside the regular ones.
    `backlog` is how many events may wait for one webhook, before newer ones are lost.
    `real_time` makes OpenMedia contacts conversations. Without it, the first reply closes one.
    `empty_events` posts a query's event even when it has no elements.
    `logoff_events` reports each agent whom a switchover logs off, which no manual promises.
    `restates` reports a routing state that is set again. The manual promises only changes.
    `web_options` sets up the Web Interaction service, which has a front door of its own.
    """

    operations = OPERATIONS

    def __init__(
        self,
        centre: Centre,
        *,
        exclusive: bool = False,
        misprinted_paths: bool = True,
        backlog: int = 10_000,
        real_time: bool = True,
        empty_events: bool = True,
        logoff_events: bool = False,
        restates: bool = True,
        web_options: WebOptions | None = None,
    ) -> None:
        centre.carry(*CARRIED)
        self._floor = centre.floor
        self._registry = Registry(
            centre.floor, centre.courier, exclusive=exclusive, backlog=backlog
        )
        self._site = Site(
            centre,
            self._registry,
            real_time=real_time,
            empty_events=empty_events,
            logoff_events=logoff_events,
            restates=restates,
        )
        self._routes = Routes(ROUTES, MISPRINTS) if misprinted_paths else ROUTES
        self._web = WebService(self._site, web_options or WebOptions())

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        numbers = (f"{queue.name}={queue.number}" for queue in self._floor.queues_for(Media.VOICE))
        return {
            "app_name": APP_NAME,
            "app_token": APP_TOKEN,
            "standby_url": f"{OWN_URL}{STANDBY_ROOT}",
            "standby_app_name": STANDBY_APP_NAME,
            "standby_app_token": STANDBY_APP_TOKEN,
            "queue_numbers": ",".join(numbers),
            "channels": ",".join((Media.VOICE, *CARRIED)),
            "web_client_id": CLIENT_ID,
            "web_client_secret": CLIENT_SECRET,
        }

    async def handle(self, request: web.Request) -> web.StreamResponse:
        if request.path.startswith(f"{WEB_ROOT}/"):
            return await self._web.handle(request)
        node, asked = _at_its_node(request)
        if node is Node.FIRST and self._site.failovers.server_failure.is_on:
            cut_off(request)
            raise web.HTTPServiceUnavailable
        route = next((route for route, _ in self._routes.matching(asked)), None)
        if route is None:
            unknown = SdkError(ErrorCode.WRONG_API_REQUEST, "No command has that method and path.")
            return web.json_response(unknown.reply, status=404)
        recognise(request, route.operation)
        return web.json_response(await self._answer(request, route, node))

    def emit(self, agent: Agent, event: JsonValue) -> None:
        listeners = [
            registration
            for registration in self._registry.registrations
            if registration.hears(Realm.PRESENCE, str(agent.key))
            or registration.hears(Realm.TELEPHONY, agent.extension)
        ]
        if not listeners:
            raise ValueError(f"No application is listening for the events of {agent.user}.")
        for registration in listeners:
            self._registry.send(registration, event)

    def expire_sessions(self) -> None:
        self._registry.drop_all()
        self._web.revoke_tokens()

    def own_faults(self) -> Mapping[str, Fault]:
        return {**self._site.failovers.faults, "web-overload": self._site.web_overload.last}

    async def close(self) -> None:
        await self._registry.close()

    async def _answer(self, request: web.Request, route: Route[Handler], node: Node) -> Json:
        try:
            # The body is read first, so that a registration can't end between check and use.
            body = await Body.read(request)
            sender = self._authenticate(request, route.operation, node)
            self._require_service(route.operation)
            return route.handler(Exchange(self._site, body, sender, node))
        except RefusalError as refusal:
            return refused(route.operation, refusal).reply
        except SdkError as error:
            return error.reply

    def _require_service(self, operation: str) -> None:
        """Listening is the application server's own affair, unless the whole centre is gone."""
        failovers, area = self._site.failovers, operation.partition(".")[0]
        if area == "main" or operation in ANSWERED_IN_A_SWITCHOVER:
            return
        if failovers.centre_switchover.is_on:
            raise SdkError(ErrorCode.NOT_READY, "The contact centre is switching over.")
        realm = FAILING_ALONE.get(area)
        if realm and failovers.is_down(realm) and not operation.endswith("ListenForEvents"):
            raise SdkError(ErrorCode.NOT_READY, f"The {realm.lower()} server is out of service.")

    def _authenticate(
        self, request: web.Request, operation: str, node: Node
    ) -> Registration | None:
        if operation in NEEDS_NO_TOKEN:
            return None
        scheme, _, token = request.headers.get(hdrs.AUTHORIZATION, "").partition(" ")
        if scheme.casefold() != "bearer" or not token:
            raise SdkError(ErrorCode.AUTH_STATEMENT_NOT_VALID, "The request has no bearer token.")
        registration = self._registry.renew(token, node)
        if registration.user is None and operation not in NEEDS_NO_LOGON:
            raise SdkError(ErrorCode.AUTH_STATEMENT_NOT_VALID, "Log the application on first.")
        return registration


def _at_its_node(request: web.Request) -> tuple[Node, web.Request]:
    """The application server that is asked, and the request as that server would see it."""
    path = request.rel_url.raw_path
    if not path.startswith(f"{STANDBY_ROOT}/"):
        return Node.FIRST, request
    own_path = URL.build(path=path.removeprefix(STANDBY_ROOT), encoded=True)
    return Node.STANDBY, request.clone(rel_url=own_path)
