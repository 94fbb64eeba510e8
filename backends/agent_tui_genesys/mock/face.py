"""The front door: matches a request, authenticates it, and has its area answer."""

import json
from collections.abc import Mapping
from functools import partial
from http import HTTPStatus
from typing import Any

from aiohttp import hdrs, web
from pydantic import JsonValue

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import OWN_URL, recognise
from agent_tui.simulator.faults import Fault
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.routes import Operations, RouteTable
from agent_tui_genesys.mock import cors, requirements
from agent_tui_genesys.mock.areas import ROUTES
from agent_tui_genesys.mock.bayeux import transports
from agent_tui_genesys.mock.bayeux.broker import BayeuxOptions
from agent_tui_genesys.mock.customer_chat import routes as customer_chat
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.relay import relay
from agent_tui_genesys.mock.endpoints import Asked, find
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import API_ROOT, CONTACT_CENTRE_ID
from agent_tui_genesys.mock.notifier import Notifier
from agent_tui_genesys.mock.orchestration import server as orchestration
from agent_tui_genesys.mock.orchestration.journeys import JOURNEY
from agent_tui_genesys.mock.provisioning.following import follow_control_routes
from agent_tui_genesys.mock.quirks import Quirks
from agent_tui_genesys.mock.sessions import Session
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found
from agent_tui_genesys.mock.topics import Topic

VERSION = "8.5.202.00"

_NOTIFICATIONS = f"{API_ROOT}/notifications"
_PUBLIC = RouteTable[JsonObject]()
"""Replies that need no authentication."""
_PUBLIC.route("diagnostics.GetVersion", hdrs.METH_GET, f"{API_ROOT}/diagnostics/version")(
    {"version": VERSION}
)
OPERATIONS = Operations.of(
    ROUTES.methods | _PUBLIC.methods | customer_chat.ROUTES.methods | orchestration.ROUTES.methods,
    passive=(
        *("*.Get*", "*.Find*", "*.Identify*", "*.Render*", "interaction_history.*", "help.*"),
        *("workbins.Request*", "outbound.RequestCampaignStatus"),
        *("*Subscribe*", "*Unsubscribe*", "*Typing*", "*.SetInFocus"),
    ),
)


class GenesysFace:
    """Each field of `Quirks` is a keyword option, and `bayeux` sets up the CometD server.

    The other two are the settings of `agent-tui mock -o`.
    """

    operations = OPERATIONS

    def __init__(
        self,
        centre: Centre,
        *,
        bayeux: BayeuxOptions | None = None,
        workflows: str = "",
        workflow_queue: str = "",
        **quirks: Any,
    ) -> None:
        for medium in MEDIA.values():
            centre.carry(medium.media, has_wrap_up=Operation.SET_DISPOSITION in medium.operations)
        centre.carry(Media.IM, has_wrap_up=False)
        self.site = Site(centre, Quirks(**quirks), bayeux or BayeuxOptions())
        self.ors = orchestration.Orchestration(
            centre.floor, self.site.quirks, workflows, workflow_queue
        )
        follow_control_routes(self.site)
        self._notifier = Notifier(self.site)
        centre.floor.subscribe(partial(relay, self.site))

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        strict = (queue for queue in self.site.floor.queues.values() if queue.disposition_required)
        return {
            "channels": ",".join([Media.VOICE, Media.IM, *MEDIA]),
            "campaigns": f"{self.site.campaign.name}={self.site.campaign.application_id}",
            "email_from": INBOX.address,
            "email_queue": next(iter(self.site.floor.queues_for(Media.EMAIL))).name,
            "require_disposition": ",".join(queue.name for queue in strict),
            "contact_center_id": CONTACT_CENTRE_ID,
            "ors_url": OWN_URL,
            "ors_events": "verify,escalate,resolve",
            "ors_workflows": f"Customer journey={JOURNEY}",
        }

    async def handle(self, request: web.Request) -> web.StreamResponse:
        if self.ors.owns(request):
            return await self.ors.handle(request)
        self._learn_address(request)
        origins = self.site.settings.access_control.allowed_origins
        if cors.is_preflight(request):
            return cors.preflight(request, origins)
        body = _json_object(await request.read())
        session = self.site.sessions.authenticate(request)
        try:
            response = await self._answer(request, session, body)
        except ApiError as error:
            response = web.json_response(error.body, status=error.http)
            if error.http is HTTPStatus.UNAUTHORIZED:
                response.headers[hdrs.WWW_AUTHENTICATE] = 'Basic realm="Web Services"'
        if session and not session.ended and not response.prepared:
            session.introduce(request, response)
        cors.share(request, response, origins)
        return response

    def emit(self, agent: Agent, event: JsonValue) -> None:
        """The event is a Bayeux message, or only its `data`. The topic defaults to the calls'."""
        message = event if isinstance(event, dict) and "data" in event else {"data": event}
        channel = message.get("channel", Topic.CALLS)
        if not isinstance(channel, str) or not channel.startswith("/"):
            raise ValueError(f"An event's channel must be a topic, such as {Topic.CALLS}.")
        self.site.broker.deliver(agent, channel, {**message, "channel": channel})

    def set_voice_service(self, *, active: bool) -> None:
        """Lose or regain the link to the switch, while Web Services itself stays up."""
        self.site.voice_active = active
        self._notifier.voice_service_changed()

    def expire_sessions(self) -> None:
        self.site.sessions.end_all()

    def own_faults(self) -> Mapping[str, Fault]:
        return {}

    async def close(self) -> None:
        self.site.broker.close()
        await self.ors.schedule.close()

    async def _answer(
        self, request: web.Request, session: Session | None, body: JsonObject | None
    ) -> web.StreamResponse:
        for public, _ in _PUBLIC.matching(request):
            recognise(request, public.operation)
            return _success(public.handler)

        given = body or {}
        if of_customer := customer_chat.find(request, given):
            return _success(customer_chat.serve(self.site, request, given, *of_customer))
        is_customer = session is None and customer_chat.HEADER in request.headers
        if is_customer and any(customer_chat.ROUTES.matching(request)):
            raise _why_no_operation(body)

        payload, name = await request.read(), given.get("operationName")
        asked = Asked(
            self.site, request.query, name, given.keys(), has_body=bool(payload), body=given
        )
        found = find(ROUTES, request, asked)
        if found:
            recognise(request, found[0].operation)
        session = self._admit(session)
        self.site.users.admit(session.agent, request, given)
        if not session.vouches_for(request):
            return web.Response(status=HTTPStatus.FORBIDDEN, text="Missing or invalid Csrf token")

        # The reference client adds the kind of message to the path: `/notifications/handshake`.
        if _NOTIFICATIONS in {request.path, request.path.rpartition("/")[0]}:
            return await transports.serve(self.site.broker, session, request)
        if found is None:
            raise _why_unmatched(request, body)
        route, path = found
        if route.operation in self.site.quirks.switched_off:
            raise not_found("feature at this site")

        exchange = Exchange(self.site, session, request, path, given, payload)
        for features in requirements.features_for(route.operation):
            exchange.require_feature(*features)
        for roles in requirements.roles_for(route.operation):
            exchange.require_role(*roles)
        try:
            return _success(route.handler.serve(exchange))
        except RefusalError as error:
            if not session.agent.extension:  # an ErrorMessage is always about a device
                raise ApiError(Status.INVALID_PARAMETER, str(error)) from None
            leg = exchange.find_call(path.get("call", ""))
            self._notifier.refused(session.agent, error.refusal, leg)
            return _success(None)  # which means only that the request was sent to the switch

    def _admit(self, session: Session | None) -> Session:
        if session is None:
            http = HTTPStatus.FORBIDDEN if self.site.quirks.forbids_strangers else None
            raise ApiError(Status.NOT_AUTHENTICATED, "Access denied", http)
        return session

    def _learn_address(self, request: web.Request) -> None:
        if not self.site.links.origin and (address := request.get_extra_info("sockname")):
            self.site.links.origin = f"{request.scheme}://{address[0]}:{address[1]}"


def _success(fields: JsonObject | web.Response | None) -> web.Response:
    if isinstance(fields, web.Response):
        return fields
    return web.json_response({"statusCode": Status.OK, **(fields or {})})


def _json_object(payload: bytes) -> JsonObject | None:
    try:
        body = json.loads(payload, parse_constant=int)  # which refuses NaN and Infinity
    except (ValueError, RecursionError):
        return None
    return body if isinstance(body, dict) else None


def _why_unmatched(request: web.Request, body: JsonObject | None) -> ApiError:
    if request.method != hdrs.METH_POST or not any(ROUTES.matching(request)):
        return not_found("resource")
    return _why_no_operation(body)


def _why_no_operation(body: JsonObject | None) -> ApiError:
    if body is None:
        return ApiError(Status.OUT_OF_RANGE, "The body is not a JSON object.")
    if "operationName" not in body:
        return ApiError(Status.MISSING_PARAMETER, "Parameter 'operationName' is missing.")
    return ApiError(Status.INVALID_PARAMETER, "This resource has no such operation.")
