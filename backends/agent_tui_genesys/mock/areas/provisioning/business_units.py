"""The Business Unit API."""

from collections.abc import Callable
from typing import Literal

from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.areas.dispositions import disposition_groups
from agent_tui_genesys.mock.areas.provisioning.conventions import (
    assigned,
    for_each_link,
    require_reader,
    require_writer,
)
from agent_tui_genesys.mock.areas.users import page_of_users
from agent_tui_genesys.mock.endpoints import GROUP, USER, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import team_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.provisioning.units import Unit
from agent_tui_genesys.mock.provisioning.upkeep import delete_unit, include
from agent_tui_genesys.mock.resources.subresources import team_resource
from agent_tui_genesys.mock.resources.users import queue_resource, skill_resource, user_resource
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found

_CONTENTS: dict[str, Callable[[Site, Unit], list[JsonObject]]] = {
    "users": lambda site, unit: [user_resource(site, each) for each in unit.team.members],
    "supervisors": lambda site, unit: [user_resource(site, each) for each in unit.supervisors],
    "skills": lambda site, unit: [skill_resource(site, each) for each in unit.skills],
    "queues": lambda site, unit: [queue_resource(site, each) for each in unit.team.queues],
}

area = Area("business_units")


class _NewUnit(Parameters):
    name: Text
    type: Literal["BusinessUnit"]


def _is_a_unit(asked: Asked) -> bool:
    return asked.site.units.find(asked.path["group"]) is not None


def _names_several(asked: Asked) -> bool:
    return isinstance(asked.body.get("uris"), list)


@area.get("GetBusinessUnits", "/groups")
def list_groups(exchange: Exchange) -> JsonObject:
    """The groups of dispositions are in the same list: it is the only way to their root's id."""
    site = exchange.site
    groups = [*disposition_groups(site), *(team_resource(site, each) for each in site.floor.teams)]
    return exchange.collection("groups", groups, "/groups")


@area.get("GetContent", GROUP, when=_is_a_unit)
def get_content(exchange: Exchange) -> JsonObject:
    site, unit, wanted = exchange.site, _to_read(exchange), exchange.listed("subresources")
    chosen = (name for name in _CONTENTS if name in wanted or "*" in wanted)
    contents = {name: _CONTENTS[name](site, unit) for name in chosen}
    return {"group": exchange.narrowed(team_resource(site, unit.team)) | contents}


@area.get("GetUsers", f"{GROUP}/users")
def get_users(exchange: Exchange) -> JsonObject:
    return page_of_users(exchange, _to_read(exchange).team.members)


@area.get("GetSupervisors", f"{GROUP}/supervisors")
def get_supervisors(exchange: Exchange) -> JsonObject:
    return _listed(exchange, "supervisors", "/users")


@area.get("GetQueues", f"{GROUP}/queues")
def get_queues(exchange: Exchange) -> JsonObject:
    return _listed(exchange, "queues", "/queues")


@area.get("GetSkills", f"{GROUP}/skills")
def get_skills(exchange: Exchange) -> JsonObject:
    return _listed(exchange, "skills", "/skills")


@area.post("Create", "/groups")
def create(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    unit = exchange.site.units.add(exchange.read(_NewUnit).name)
    return exchange.created("/groups", team_id(unit.team))


@area.delete("Remove", GROUP, when=_is_a_unit)
def remove(exchange: Exchange) -> None:
    delete_unit(exchange.site, _to_change(exchange))


@area.post("AssignSupervisor", f"{GROUP}/supervisors")
def assign_supervisor(exchange: Exchange) -> JsonObject:
    users, unit = exchange.site.users, _to_change(exchange)

    def assign(wanted: str) -> None:
        users.require_role(users.get(wanted), Role.SUPERVISOR)
        include(unit.supervisors, users.get(wanted))

    return for_each_link(exchange, "/users", assign)


@area.post("AssignQueue", f"{GROUP}/queues")
@area.post("BulkAssignQueues", f"{GROUP}/queues", when=_names_several)
def assign_queues(exchange: Exchange) -> JsonObject:
    team, set_queues = _to_change(exchange).team, exchange.centre.staffing.set_queues
    return for_each_link(
        exchange, "/queues", lambda each: set_queues(team, [*team.queues, _queue(exchange, each)])
    )


@area.delete("RemoveQueue", f"{GROUP}/queues/{{queue}}")
def remove_queue(exchange: Exchange) -> None:
    team = _to_change(exchange).team
    queue = assigned(_queue(exchange, exchange.path["queue"]), team.queues, "queue")
    exchange.centre.staffing.set_queues(team, (each for each in team.queues if each is not queue))


@area.post("AssignSkill", f"{GROUP}/skills")
@area.post("BulkAssignSkills", f"{GROUP}/skills", when=_names_several)
def assign_skills(exchange: Exchange) -> JsonObject:
    skills, get = _to_change(exchange).skills, exchange.site.skills.get
    return for_each_link(exchange, "/skills", lambda each: include(skills, get(each)))


@area.delete("RemoveSkill", f"{GROUP}/skills/{{skill}}")
def remove_skill(exchange: Exchange) -> None:
    skills = _to_change(exchange).skills
    skills.remove(assigned(exchange.site.skills.get(exchange.path["skill"]), skills, "skill"))


@area.post("AssignAgent", f"{GROUP}/users")
@area.post("BulkAssignAgents", f"{GROUP}/users", when=_names_several)
def assign_agents(exchange: Exchange) -> JsonObject:
    site, unit = exchange.site, _to_change(exchange)
    return for_each_link(exchange, "/users", lambda each: _enrol(site, site.users.get(each), unit))


@area.post("AssignToAgent", f"{USER}/groups")
def assign_to_agent(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    site, user = exchange.site, exchange.user()
    return for_each_link(exchange, "/groups", lambda each: _enrol(site, user, site.units.get(each)))


@area.delete("RemoveAgent", f"{GROUP}{USER}")
@area.delete("RemoveFromAgent", f"{USER}{GROUP}")
def remove_agent(exchange: Exchange) -> None:
    team = _to_change(exchange).team
    exchange.centre.staffing.leave_team(assigned(exchange.user(), team.members, "user"), team)


def _to_read(exchange: Exchange) -> Unit:
    require_reader(exchange)
    return exchange.site.units.get(exchange.path["group"])


def _to_change(exchange: Exchange) -> Unit:
    require_writer(exchange)
    return exchange.site.units.get(exchange.path["group"])


def _listed(exchange: Exchange, name: str, folder: str) -> JsonObject:
    resources = _CONTENTS[name](exchange.site, _to_read(exchange))
    return exchange.collection(name, resources, folder)


def _queue(exchange: Exchange, wanted: str) -> Queue:
    queue = exchange.site.register.find(wanted)
    if not isinstance(queue, Queue):
        raise not_found("queue")
    return queue


def _enrol(site: Site, user: Agent, unit: Unit) -> None:
    site.users.require_role(user, Role.AGENT)
    site.centre.staffing.join_team(user, unit.team)
