"""What a supervisor does to agents and to their statistics, and who has which privileges."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.areas.agents import choose_state
from agent_tui_interact.mock.call_views import PERMISSIONS
from agent_tui_interact.mock.command import ROOT, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.server import Server

SUPERVISOR = f"{ROOT}/supervisor"

SUPERVISION_GRANTS = (
    *("search_calls", "manage_licenses", "external_alarm_supervision", "reset_stats"),
    *("agents_supervision", "all_agents_supervision", "agent_change_state"),
    *("services_supervision", "all_services_supervision", "service_change_state"),
    *("agent_send_message", "agent_intercalation", "agent_monitoring", "callback_supervision"),
)
REGISTERS = (
    *("alarms", "classifications", "special_dates", "messages", "pauses"),
    *("services", "skills", "teams", "call_routing"),
)
ACCESS_GRANTS = tuple(f"{name}_{level}_access" for level in ("full", "read") for name in REGISTERS)
AGENT_GRANTS = (
    *("login", "branch_transfer", "send_message", "call_history", "chat_call"),
    *("view_email_attachments", "send_email_attachments"),
    *("voice_inbound_config", "chat_inbound_config", "email_inbound_config"),
)
CALL_GRANTS = ("call_generate", "call_outbound", "call_receive", "call_inbound")
GRANT_OF_PERMISSION = {
    "consult": "call_consultation",
    "transfer": "call_transfer",
    "conference": "call_conference",
}

routes = RouteTable[Handler]()


class _OnAgent(Parameters):
    agent: str


class _Order(_OnAgent):
    supervisor: str
    password: str


class _SetState(_Order):
    state_id: int


class _OnService(Parameters):
    service: str


class _User(Parameters):
    name: str


@routes.route("supervisor.set_agent_state", "POST", f"{SUPERVISOR}/set_agent_state")
def set_agent_state(server: Server, command: Command) -> None:
    given = command.body(_SetState)
    with server.agent_events.ordered_by(_authenticated(server, given)):
        choose_state(server, _logged_in(server, given), given.state_id)


@routes.route("supervisor.agent_logout", "POST", f"{SUPERVISOR}/agent_logout")
def agent_logout(server: Server, command: Command) -> None:
    given = command.body(_Order)
    with server.agent_events.ordered_by(_authenticated(server, given)):
        server.centre.presence.sign_out(_logged_in(server, given))


@routes.route("supervisor.reset_agent_stats", "POST", f"{SUPERVISOR}/reset_agent_stats")
def reset_agent_stats(server: Server, command: Command) -> None:
    """As in the manual, neither reset asks who is calling."""
    server.supervisor_monitor.reset(_logged_in(server, command.body(_OnAgent)))


@routes.route("supervisor.reset_service_stats", "POST", f"{SUPERVISOR}/reset_service_stats")
def reset_service_stats(server: Server, command: Command) -> None:
    service = lookup.any_service_named(server, command.body(_OnService).service)
    server.supervisor_monitor.reset(service)


@routes.route("supervisor.get_user_grants", "GET", f"{SUPERVISOR}/get_user_grants")
def get_user_grants(server: Server, command: Command) -> Document:
    user = lookup.agent_named(server, command.query(_User).name)
    devices = server.roster[user].devices if user.signed_in_at else {}
    return {
        "name": user.user,
        "grants": {
            "supervision": SUPERVISION_GRANTS if user.supervisor else [],
            "access": ACCESS_GRANTS if user.supervisor else [],
            "agent": AGENT_GRANTS,
            "calls": [_call_grants(media) for media, each in devices.items() if each.quantity],
        },
    }


def _call_grants(media: Media) -> Document:
    """The manual says that these are by medium, and gives them no shape."""
    further = (grant for name, grant in GRANT_OF_PERMISSION.items() if name in PERMISSIONS[media])
    return {"media_type": media, "grants": [*CALL_GRANTS, *further]}


def _authenticated(server: Server, given: _Order) -> Agent:
    user = lookup.authenticated(server, given.supervisor, given.password)
    if not user.supervisor:
        raise CommandError(ErrorType.COMMAND_DENIED, f"{user.user} is not a supervisor.")
    return user


def _logged_in(server: Server, given: _OnAgent) -> Agent:
    agent = lookup.agent_named(server, given.agent)
    lookup.require_login(agent)
    return agent
