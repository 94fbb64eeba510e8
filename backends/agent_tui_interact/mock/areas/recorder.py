"""The recorder: its sites, and recording on demand."""

from typing import Annotated

from pydantic import BeforeValidator

from agent_tui.domain.interaction import Recording
from agent_tui.simulator.records import Agent, Leg
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler, MediaType, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, write_date
from agent_tui_interact.mock.monitor_commands import as_list, unknown
from agent_tui_interact.mock.recorder.record import Record
from agent_tui_interact.mock.recorder.recordings import Demand
from agent_tui_interact.mock.server import Server

SITES = {1: "Head office"}
STORAGE_ADDRESS = "127.0.0.1"

routes = RouteTable[Handler]()


class Operated(Parameters):
    operator: str

    def authorise(self, server: Server) -> None:
        user = server.floor.agents.get(self.operator)
        if user is None or not is_operator(user):
            message = f"{self.operator} is not an operator of the recorder."
            raise CommandError(ErrorType.COMMAND_DENIED, message)


class _Recorded(Operated):
    call_id: str
    site: int


class _Demand(Parameters):
    agents: Annotated[list[str], BeforeValidator(as_list)]
    services: Annotated[list[str], BeforeValidator(as_list)]
    media_types: Annotated[list[MediaType], BeforeValidator(as_list)]
    site: int


def is_operator(agent: Agent) -> bool:
    return agent.supervisor


def whereabouts(record: Record) -> Document:
    return {"server": STORAGE_ADDRESS, "file": f"/records/{record.entity_id}/{record.file_name}"}


@routes.route("recorder.get_sites", "GET", f"{ROOT}/recorder/get_sites")
def get_sites(server: Server, command: Command) -> Bare:
    command.query(Operated).authorise(server)
    return Bare({"sites": [{"id": site, "name": name} for site, name in SITES.items()]})


@routes.route("recorder.record_start", "POST", f"{ROOT}/recorder/record_start")
def record_start(server: Server, command: Command) -> Bare:
    return _switch(server, command, Recording.ON)


@routes.route("recorder.record_stop", "POST", f"{ROOT}/recorder/record_stop")
def record_stop(server: Server, command: Command) -> Bare:
    return _switch(server, command, Recording.OFF)


@routes.route("recorder.set_on_demand", "POST", f"{ROOT}/recorder/set_on_demand")
def set_on_demand(server: Server, command: Command) -> None:
    command.query(Operated).authorise(server)
    given = command.body(_Demand)
    _require_site(given.site)
    services = {*server.floor.queues, *server.dialer.campaigns}
    if strangers := unknown(given.agents, server.floor.agents) + unknown(given.services, services):
        raise CommandError(ErrorType.NOT_FOUND, f"There is no agent or service {strangers[0]}.")
    server.recordings.demand(Demand(set(given.agents), set(given.services), given.media_types))


@routes.route("recorder.get_status", "GET", f"{ROOT}/recorder/get_status")
def get_status(server: Server, command: Command) -> Bare:
    record = _latest_record(server, _leg(server, command.query(_Recorded)))
    return Bare(
        {
            "command": "get_status",
            "status": "ok",
            "record_status": "stopped" if record.ended_at else "recording",
            "last_transition": write_date(record.ended_at or record.began_at),
            "entity_id": record.entity_id,
            "record_id": record.id,
            **whereabouts(record),
        }
    )


def _switch(server: Server, command: Command, recording: Recording) -> Bare:
    leg = _leg(server, command.body(_Recorded))
    require(leg.answered_at, "The call is not under way.")
    server.centre.calls.set_recording(leg, recording)
    record = _latest_record(server, leg)
    return Bare({"status": "ok", "entity_id": record.entity_id, "record_id": record.id})


def _require_site(site: int) -> None:
    if site not in SITES:
        raise CommandError(ErrorType.NOT_FOUND, f"There is no site {site}.")


def _leg(server: Server, given: _Recorded) -> Leg:
    """A leg of the call that is named: a live one, if there is any."""
    given.authorise(server)
    _require_site(given.site)
    legs = lookup.legs_in(server, given.call_id)
    return max(legs, key=lambda leg: (leg.is_live, bool(leg.answered_at)))


def _latest_record(server: Server, leg: Leg) -> Record:
    if record := server.recordings.latest(leg.interaction):
        return record
    raise CommandError(ErrorType.NOT_FOUND, "The call has not been recorded.")
