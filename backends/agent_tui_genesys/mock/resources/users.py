"""The user resource, and the contact resources of users and queues."""

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.agent_states import state_on
from agent_tui_genesys.mock.digital.media import CHANNELS, channel_name
from agent_tui_genesys.mock.identifiers import (
    CONTACT_CENTRE_ID,
    SWITCH_NAME,
    queue_id,
    user_id,
)
from agent_tui_genesys.mock.provisioning.skills import Skill, skill_id
from agent_tui_genesys.mock.resources.devices import channel_resource
from agent_tui_genesys.mock.resources.system import TEMPLATES, template_id
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def roles(site: Site, agent: Agent) -> list[str]:
    return list(site.users.accounts[agent].roles)


def is_available(site: Site, agent: Agent, media: Media) -> bool:
    on_the_phone = media is Media.VOICE and bool(agent.legs_in(media))
    is_ready = state_on(site.floor, agent, media).presence is Availability.READY
    return is_ready and not (on_the_phone or agent.do_not_disturb or media in agent.barred)


def user_resource(site: Site, agent: Agent) -> JsonObject:
    account = site.users.accounts[agent]
    own = {
        "enabled": account.enabled,
        "changePasswordOnFirstLogin": account.must_change_password,
        "contactCenterId": CONTACT_CENTRE_ID,
    }
    return _person(site, agent) | own | site.links.to(f"/users/{user_id(agent)}")


def skill_resource(site: Site, skill: Skill) -> JsonObject:
    return {"id": skill_id(skill), "name": skill.name} | site.links.to(f"/skills/{skill_id(skill)}")


def skill_resources(site: Site, agent: Agent) -> list[JsonObject]:
    skills = site.skills.of(agent)
    return [skill_resource(site, each) | {"level": each.level_of(agent)} for each in skills]


def user_contact(site: Site, agent: Agent) -> JsonObject:
    number = {"phoneNumber": agent.extension, "description": "", "switchName": SWITCH_NAME}
    contact = _person(site, agent) | {
        "name": agent.user,
        "type": "User",
        "phoneNumbers": [number] if agent.extension else [],
        "employeeId": agent.user,
        "businessUnits": [{"name": team.name} for team in agent.teams],
    }
    if agent.channels and agent.extension:
        channels = [
            channel_resource(site, agent, media) | {"available": is_available(site, agent, media)}
            for media in CHANNELS.values()
            if media in agent.channels
        ]
        contact["availability"] = {"channels": channels}
    return contact | site.links.to(f"/contacts/{user_id(agent)}")


def queue_contact(site: Site, queue: Queue) -> JsonObject:
    contact: JsonObject = {"id": queue_id(queue), "name": queue.name, "type": "Queue"}
    if queue.media is Media.VOICE:
        contact |= {"phoneNumber": queue.number, "switchName": SWITCH_NAME}
    return contact | site.links.to(f"/contacts/{queue_id(queue)}")


def queue_resource(site: Site, queue: Queue) -> JsonObject:
    resource: JsonObject = {"id": queue_id(queue), "name": queue.name, "description": ""}
    if queue.media is Media.VOICE:
        resource["phoneNumber"] = queue.number
        resource["phoneNumberUri"] = site.links.uri(f"/phone-numbers/{queue.number}")
    resource["routingTemplateUri"] = site.links.uri(f"{TEMPLATES}/{template_id(queue)}")
    link = site.links.to(f"/queues/{queue_id(queue)}")
    return resource | {"channel": channel_name(queue.media)} | link


def listed_queues(site: Site) -> list[Queue]:
    """Those that work can be sent to. The simulator has others, which Genesys has no word for."""
    return [queue for queue in site.floor.queues.values() if queue.media in CHANNELS.values()]


def _person(site: Site, agent: Agent) -> JsonObject:
    return {
        "id": user_id(agent),
        "userName": agent.user,
        "firstName": agent.first_name,
        "lastName": agent.last_name,
        "emailAddress": site.users.accounts[agent].email_address,
        "roles": roles(site, agent),
    }
