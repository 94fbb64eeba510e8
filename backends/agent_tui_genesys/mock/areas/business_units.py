"""Reading business units, which are the centre's teams. Its supervisors supervise them all."""

from agent_tui.simulator.records import Agent, Team
from agent_tui_genesys.mock.areas.dispositions import disposition_groups
from agent_tui_genesys.mock.areas.users import page_of_users
from agent_tui_genesys.mock.endpoints import GROUP, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.resources.subresources import team_resource
from agent_tui_genesys.mock.resources.users import user_resource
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
        "users": _members(site, team),
        "supervisors": _supervisors(site),
        "skills": [],
        "queues": [],
    }
    chosen = {
        name: [user_resource(site, user) for user in users]
        for name, users in contents.items()
        if name in wanted or "*" in wanted
    }
    return {"group": exchange.narrowed(team_resource(site, team)) | chosen}


@area.get("GetUsers", f"{GROUP}/users")
def get_users(exchange: Exchange) -> JsonObject:
    return page_of_users(exchange, _members(exchange.site, _team(exchange)))


@area.get("GetSupervisors", f"{GROUP}/supervisors")
def get_supervisors(exchange: Exchange) -> JsonObject:
    _team(exchange)
    users = [user_resource(exchange.site, user) for user in _supervisors(exchange.site)]
    return exchange.collection("supervisors", users, "/users")


def _team(exchange: Exchange) -> Team:
    exchange.require_supervisor(Feature.PROVISIONING_READ)
    team = exchange.site.register.find(exchange.path["group"])
    if not isinstance(team, Team):
        raise not_found("business unit")
    return team


def _members(site: Site, team: Team) -> list[Agent]:
    return [agent for agent in site.floor.agents.values() if agent.team is team]


def _supervisors(site: Site) -> list[Agent]:
    return [agent for agent in site.floor.agents.values() if agent.supervisor]
