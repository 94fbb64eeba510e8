"""The supervision monitor's commands."""

from typing import Annotated, TypeAlias

from pydantic import BeforeValidator, Field, NonNegativeFloat, NonNegativeInt

from agent_tui_interact.mock.command import ROOT, Command, Parameters
from agent_tui_interact.mock.event_names import SupervisorEvent
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.monitor_commands import (
    MonitorCommands,
    Subscribe,
    Wanted,
    as_list,
    subscription_in,
    unknown,
)
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.supervision.alarms import ALARMS, Alarm
from agent_tui_interact.mock.supervision.terms import SupervisorTerms
from agent_tui_interact.mock.supervision.variables import OF_AGENTS, OF_SERVICES

Variables: TypeAlias = Annotated[list[str] | None, BeforeValidator(as_list)]


class _Alarm(Parameters):
    name: str
    value: NonNegativeInt | Annotated[NonNegativeFloat, Field(allow_inf_nan=False)]
    media_type: str | None = None

    @property
    def is_known(self) -> bool:
        return self.name in ALARMS and self.media_type in {None, *MEDIA}


class _Wanted(Wanted):
    agent_stats: Variables = None
    service_stats: Variables = None
    alarms: Annotated[list[_Alarm] | None, BeforeValidator(as_list)] = None
    update_interval: Annotated[int, Field(ge=5, le=60)]


class _Whose(Parameters):
    subscription_id: int


def _terms(server: Server, wanted: _Wanted) -> SupervisorTerms:
    alarms = wanted.alarms or []
    shared = wanted.checked(
        server,
        set(SupervisorEvent),
        agent_stats=unknown(wanted.agent_stats, OF_AGENTS),
        service_stats=unknown(wanted.service_stats, OF_SERVICES),
        alarms=[each.name for each in alarms if not each.is_known],
    )
    return SupervisorTerms(
        **shared,
        agent_stats=wanted.agent_stats or [],
        service_stats=wanted.service_stats or [],
        alarms=[Alarm(each.name, each.value, each.media_type) for each in alarms],
        update_interval=wanted.update_interval,
    )


_commands = MonitorCommands(lambda server: server.supervisor_monitor, Subscribe[_Wanted], _terms)
routes = _commands.routes("supervisor", "supervisor")


# The manual gives it no path, and names it among the commands that are outside the monitor.
@routes.route("supervisor.get_subscriptions", "GET", f"{ROOT}/supervisor/get_subscriptions")
def get_subscriptions(server: Server, command: Command) -> Document:
    return _commands.get_subscriptions(server, command)


@routes.route("supervisor.clear_agent_stats", "POST", f"{ROOT}/supervisor/clear_agent_stats")
def clear_agent_stats(server: Server, command: Command) -> None:
    _resend(server, command, SupervisorEvent.AGENT_STATS)


@routes.route("supervisor.clear_service_stats", "POST", f"{ROOT}/supervisor/clear_service_stats")
def clear_service_stats(server: Server, command: Command) -> None:
    _resend(server, command, SupervisorEvent.SERVICE_STATS)


def _resend(server: Server, command: Command, event: SupervisorEvent) -> None:
    monitor = server.supervisor_monitor
    monitor.resend(subscription_in(monitor, command.body(_Whose).subscription_id), event)
