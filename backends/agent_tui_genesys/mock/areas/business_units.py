"""Reading business units, which are the centre's teams. Its supervisors supervise them all.

A team's skills are those of its members, and its queues those that ask for one of them.
"""

from agent_tui.simulator.records import Agent, Team
from agent_tui_genesys.mock.areas.dispositions import disposition_groups
from agent_tui_genesys.mock.areas.users import page_of_users
from agent_tui_genesys.mock.endpoints import GROUP, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.resources.subresources import team_resource
from agent_tui_genesys.mock.resources.users import queue_resource, skill_resource, user_resource
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found

area = Area("business_units")


@area.get("GetBusinessUnits", "/groups")
def list_groups(exchange: Exchange) -> JsonObject:
    """The groups of dispositions are in the same list: it is the only way to their root's id."""
    site = exchange.site
    groups = [*disposition_groups(site), *(team_resource(site, each) for each in site.floor.teams)]
    return exchange.collection("groups", exchange.filtered(groups), "/groups")


def _is_a_team(asked: Asked) -> bool:
    return isinstance(asked.site.register.find(asked.path["group"]), Team)


@area.get("GetContent", GROUP, when=_is_a_team)
def get_content(exchange: Exchange) -> JsonObject:
    site, team, wanted = exchange.site, _team(exchange), exchange.listed("subresources")
    contents = {
        "users": [user_resource(site, user) for user in _members(site, team)],
        "supervisors": _supervisors(site),
        "skills": [skill_resource(name) for name in _skills(site, team)],
        "queues": _queues(site, team),
    }
    chosen = {name: each for name, each in contents.items() if name in wanted or "*" in wanted}
    return {"group": exchange.narrowed(team_resource(site, team)) | chosen}


@area.get("GetUsers", f"{GROUP}/users")
def get_users(exchange: Exchange) -> JsonObject:
    return page_of_users(exchange, _members(exchange.site, _team(exchange)))


@area.get("GetSupervisors", f"{GROUP}/supervisors")
def get_supervisors(exchange: Exchange) -> JsonObject:
    _team(exchange)
    return exchange.collection("supervisors", _supervisors(exchange.site), "/users")


@area.get("GetQueues", f"{GROUP}/queues")
def get_queues(exchange: Exchange) -> JsonObject:
    return exchange.collection("queues", _queues(exchange.site, _team(exchange)), "/queues")


@area.get("GetSkills", f"{GROUP}/skills")
def get_skills(exchange: Exchange) -> JsonObject:
    skills = [skill_resource(name) for name in _skills(exchange.site, _team(exchange))]
    return exchange.collection("skills", skills, "/skills")


def _team(exchange: Exchange) -> Team:
    exchange.require_supervisor(Feature.PROVISIONING_READ)
    team = exchange.site.register.find(exchange.path["group"])
    if not isinstance(team, Team):
        raise not_found("business unit")
    return team


def _members(site: Site, team: Team) -> list[Agent]:
    return [agent for agent in site.floor.agents.values() if agent.team is team]


def _supervisors(site: Site) -> list[JsonObject]:
    return [user_resource(site, agent) for agent in site.floor.agents.values() if agent.supervisor]


def _skills(site: Site, team: Team) -> list[str]:
    return sorted({skill for agent in _members(site, team) for skill in agent.skills})


def _queues(site: Site, team: Team) -> list[JsonObject]:
    skills = set(_skills(site, team))
    return [
        queue_resource(site, each) for each in site.floor.queues.values() if each.skill in skills
    ]
