"""How much the workbins hold. Each answer is an event."""

from collections import defaultdict
from datetime import datetime

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.digital.serving import missing
from agent_tui_genesys.mock.areas.workbins.owners import ALL, USERS
from agent_tui_genesys.mock.digital.cases import Owner
from agent_tui_genesys.mock.digital.workbins import (
    WORKBINS,
    WorkbinType,
    contents,
    exists,
    parked_in,
    workbin_with_id,
)
from agent_tui_genesys.mock.endpoints import Area, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import user_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.status import JsonObject, not_found
from agent_tui_genesys.mock.topics import Topic

area = Area("workbins")


class _Whose(Parameters):
    workbin_type: WorkbinType = WorkbinType.AGENT
    workbin_owner: Text | None = None


@area.operation("RequestStats", f"{ALL}/{{workbin}}")
def request_stats(exchange: Exchange) -> JsonObject:
    """For each owner who has something in it, and for the agent who asks."""
    workbin = workbin_with_id(exchange.path["workbin"])
    times: defaultdict[Owner, list[datetime]] = defaultdict(list)
    if workbin.type is WorkbinType.AGENT:
        times[exchange.agent] = []
    for owner, item in contents(exchange.site, workbin):
        if item.parking:
            times[owner].append(item.parking.at)
    figures = {
        user_id(owner) if isinstance(owner, Agent) else owner: _summary(each)
        for owner, each in times.items()
    }
    return _answer(exchange, {"id": workbin.id, "workbinType": workbin.type}, figures)


@area.operation("RequestAgentStats", ALL)
def request_agent_stats(exchange: Exchange) -> JsonObject:
    asked = exchange.read(_Whose)
    kind, name = asked.workbin_type, asked.workbin_owner
    owner: Owner | None = name
    if kind is WorkbinType.AGENT:
        owner = exchange.site.floor.agents.get(name) if name else exchange.agent
    elif name is None:
        raise missing("workbinOwner")
    if owner is None or not exists(exchange.site, kind, owner):
        raise not_found("owner")
    return _count(exchange, kind, owner)


@area.operation("RequestAgentStatsByUser", USERS, when=named("RequestAgentStats"))
def request_stats_by_user(exchange: Exchange) -> JsonObject:
    return _count(exchange, WorkbinType.AGENT, exchange.user())


def _summary(times: list[datetime]) -> JsonObject:
    summary: JsonObject = {"NumberOfInteractions": len(times)}
    if times:
        summary["MinMovedToQueueAt"] = f"{min(times):%Y-%m-%dT%H:%M:%SZ}"
        summary["MaxMovedToQueueAt"] = f"{max(times):%Y-%m-%dT%H:%M:%SZ}"
    return summary


def _count(exchange: Exchange, kind: WorkbinType, owner: Owner) -> JsonObject:
    whose = {"Owner": owner.user if isinstance(owner, Agent) else owner, "Type": kind}
    figures: dict[str, JsonObject] = {
        workbin.id: {"Count": len(parked_in(exchange.site, workbin, owner)), **whose}
        for workbin in WORKBINS
        if workbin.type is kind
    }
    return _answer(exchange, {}, figures)


def _answer(exchange: Exchange, about: JsonObject, figures: dict[str, JsonObject]) -> JsonObject:
    reference: JsonObject = {"referenceId": next(exchange.site.reference_ids)}
    data = about | {"workbinStats": figures} | reference
    exchange.site.publish(exchange.agent, Topic.WORKBINS, "WorkbinStatsMessage", data)
    return reference
