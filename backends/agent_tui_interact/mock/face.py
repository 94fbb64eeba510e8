"""Takes each request to its handler, and puts the outcome in Interact's standard reply."""

from collections.abc import Mapping

from aiohttp import web
from pydantic import JsonValue

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import recognise
from agent_tui.simulator.faults import Fault
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import Refusal, RefusalError
from agent_tui.simulator.routes import Operations, RouteTable
from agent_tui_interact.mock import file_service, formats
from agent_tui_interact.mock.areas import (
    agents,
    callback,
    calls,
    campaigns,
    chat,
    config,
    contacts,
    email,
    lists,
    mib,
    monitor,
    recorder,
    records,
    supervisor,
    supervisor_monitor,
    wrap_up,
)
from agent_tui_interact.mock.channels import Channel
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.hsm import service as hsm_service
from agent_tui_interact.mock.hsm.gateway import TOKEN
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.server import Server

ROUTES = RouteTable[Handler](
    monitor.routes,
    lists.routes,
    config.routes,
    agents.routes,
    calls.routes,
    chat.routes,
    email.routes,
    wrap_up.routes,
    recorder.routes,
    records.routes,
    campaigns.routes,
    contacts.routes,
    callback.routes,
    mib.routes,
    supervisor_monitor.routes,
    supervisor.routes,
)
OTHER_SERVICES = RouteTable(file_service.routes, hsm_service.routes)
"""Those that are no part of Interact CTI, and write their own replies."""
OPERATIONS = Operations.of(
    ROUTES.methods | OTHER_SERVICES.methods,
    passive=("*.get_*", "*subscribe", "*_channel", "agent.notify_typing_status"),
    active=("callback.activate", "callback.deactivate", "callback.clear"),
)


class InteractFace:
    """`list_interval` is in real seconds, and `heartbeat` in those of either clock.

    `inactivity` is the simulated seconds for which a chat may go unanswered. 0 is no limit.
    `classification_time` is the same for a call that must be classified.
    `licences` is how many there are of each `Licence` that is to be scarce.
    `spellings` renames events on the wire, since the manual has two names for several.
    """

    operations = OPERATIONS

    def __init__(
        self,
        centre: Centre,
        *,
        heartbeat: float = 15,
        list_interval: float = 5,
        inactivity: int = 600,
        classification_time: int = 0,
        licences: Mapping[str, int] | None = None,
        spellings: Mapping[str, str] | None = None,
    ) -> None:
        self._server = Server(
            centre,
            heartbeat,
            list_interval,
            inactivity,
            classification_time,
            licences or {},
            spellings or {},
        )

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        floor = self._server.floor
        operator = next(filter(recorder.is_operator, floor.agents.values()))
        return {
            "channels": ",".join(MEDIA),
            "outbound_email_service": next(iter(floor.queues_for(Media.EMAIL))).name,
            "recorder_operator": operator.user,
            "hsm_token": TOKEN,
        }

    async def handle(self, request: web.Request) -> web.StreamResponse:
        for other, path in OTHER_SERVICES.matching(request):
            recognise(request, other.operation)
            return await other.handler(self._server, request, path)
        route = next((route for route, _ in ROUTES.matching(request)), None)
        if route is None:
            raise web.HTTPNotFound(text="There is no such resource or command.")
        recognise(request, route.operation)
        if not all(each.connected for each in self._server.monitors):
            raise web.HTTPServiceUnavailable(text="Interact CTI is not connected to Interact.")
        form = formats.asked_for(request)
        parameters = dict(request.query)
        parameters.pop("format", None)
        echo = formats.present({"client_data": parameters.pop("client_data", None)})
        origin = f"{request.scheme}://{request.host}"
        resource, *within = route.segments[ROOT.count("/") :]
        command = Command(resource, parameters, await formats.read_body(request), origin, form)

        outcome = self._run(route.handler, command, area="/".join([resource, *within[:-1]]))
        if isinstance(outcome, Channel):
            owner = next(each for each in self._server.monitors if outcome.id in each.channels)
            return await owner.channels.stream(outcome, request)
        name = route.operation.partition(".")[2]
        if isinstance(outcome, Bare):
            return formats.write_reply(name, outcome.document | echo, form, bare=True)
        heading = {"resource": "config/monitor"} if resource == "config" else {}
        reply = {**heading, "command": name, "status": "ok", **(outcome or {}), **echo}
        return formats.write_reply(name, reply, form, bare=False)

    def emit(self, agent: Agent, event: JsonValue) -> None:
        """Send `{"event": name, "data": ...}`, or any other value as the data of a nameless event.

        It passes every filter but `agents`.
        """
        match event:
            case {"event": str(name), "data": data}:
                if not name.isprintable():
                    raise ValueError("The name of an event is one line of printable text.")
            case _:
                name, data = "", event
        listening = {
            terms.outlet: each
            for each in self._server.monitors
            for terms in each.covering(agent)
            if each.reaches(terms.outlet)
        }
        if not listening:
            raise ValueError(f"No open channel or webhook has a subscription to {agent.user}.")
        for outlet, each in listening.items():
            each.send(outlet, name, data)

    def set_connected(self, *, connected: bool) -> None:
        """Cut or mend the link from the CTI service to Interact itself. Channels stay open."""
        for each in self._server.monitors:
            each.set_connected(connected=connected)

    def expire_sessions(self) -> None:
        for each in self._server.monitors:
            each.forget_clients()

    def own_faults(self) -> Mapping[str, Fault]:
        gateway = self._server.media_gateway
        return {
            "broker-error": gateway.broker_error.last,
            "broker-timeout": gateway.broker_timeout.last,
        }

    async def close(self) -> None:
        self.expire_sessions()
        for each in self._server.monitors:
            await each.webhooks.close()

    def _run(
        self, handler: Handler, command: Command, area: str
    ) -> Document | Bare | Channel | None:
        """`area` is the path that leads to the command, such as `dialer/monitor`."""
        try:
            self._server.licences.require_area(area)
            return handler(self._server, command)
        except CommandError as error:
            return _failure(error.error_type, error.message) | error.details
        except RefusalError as error:
            unknown = error.refusal is Refusal.NO_SUCH_DESTINATION
            error_type = ErrorType.NOT_FOUND if unknown else ErrorType.COMMAND_FAILED
            return _failure(error_type, str(error))


def _failure(error_type: ErrorType, message: str) -> Document:
    fields = {"status": "error", "error_type": error_type, "error_msg": message or None}
    return formats.present(fields)
