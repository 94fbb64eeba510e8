"""The lists of what is registered: agents, services, pauses and classifications."""

from collections.abc import Callable
from typing import Literal

from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock.command import ROOT, Command, Handler, Parameters
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.server import Server

routes = RouteTable[Handler]()


class _Detail(Parameters):
    complete: bool = False


class _PauseKind(Parameters):
    trigger: Literal["manual", "scheduled"] = "manual"


def _in_both(name: str) -> Callable[[Handler], Handler]:
    """Each list can be had from the agent resource and from the supervisor's."""

    def register(handler: Handler) -> Handler:
        for resource in ("agent", "supervisor"):
            routes.route(f"{resource}.{name}", "GET", f"{ROOT}/{resource}/{name}")(handler)
        return handler

    return register


@_in_both("get_agents_list")
def get_agents_list(server: Server, command: Command) -> Document:
    complete = command.query(_Detail).complete
    server.pace("agents")
    agents = server.floor.agents.values()
    if not complete:
        return {
            "resource": command.resource,
            "logged_in_agents": [agent.user for agent in agents if agent.signed_in_at],
            "logged_out_agents": [agent.user for agent in agents if not agent.signed_in_at],
        }
    return {
        "resource": command.resource,
        "agents": [
            server.agent_views.in_list(agent)
            | {"state_id": server.roster[agent].standing.id, "contingency": False}
            for agent in agents
        ],
    }


@_in_both("get_services_list")
def get_services_list(server: Server, command: Command) -> Document:
    complete = command.query(_Detail).complete
    server.pace("services")
    queues, campaigns = server.floor.queues, server.dialer.campaigns
    if not complete:
        return {"inbound_services": list(queues), "outbound_services": list(campaigns)}
    return {"services": server.registry.services()}


@_in_both("get_pause_type_list")
def get_pause_type_list(server: Server, command: Command) -> Document:
    trigger = command.query(_PauseKind).trigger
    server.pace("pauses")
    return {"trigger": trigger, "pauses": server.registry.pauses() if trigger == "manual" else []}


@_in_both("get_classification_list")
def get_classification_list(server: Server, _: Command) -> Document:
    server.pace("classifications")
    return {"classification": server.registry.classifications()}
