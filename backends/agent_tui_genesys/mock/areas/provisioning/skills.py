"""Listing skills. They are created through the Platform Configuration API."""

from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.resources.users import skill_resource, skill_resources
from agent_tui_genesys.mock.status import JsonObject

area = Area("skills")
me_area = Area("me")


@area.get("List", "/skills")
def list_skills(exchange: Exchange) -> JsonObject:
    exchange.require_feature(Feature.PROVISIONING_READ)
    skills = [skill_resource(exchange.site, each) for each in exchange.site.skills]
    return exchange.collection("skills", skills, "/skills")


@me_area.get("GetSkills", "/me/skills")
def get_my_skills(exchange: Exchange) -> JsonObject:
    skills = skill_resources(exchange.site, exchange.agent)
    return exchange.collection("skills", skills, "/skills")
