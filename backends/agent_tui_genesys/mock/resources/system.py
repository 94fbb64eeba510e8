"""The services behind Web Services, and its routing templates."""

from agent_tui.simulator.records import Queue
from agent_tui_genesys.mock.digital.media import channel_name
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import VOICE_SERVICE_ID, guid
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

TEMPLATES = "/system/routing-templates"


def voice_service(site: Site) -> JsonObject:
    return _service("Voice", "SIP_Server", active=site.voice_active) | {"id": VOICE_SERVICE_ID}


def services(site: Site) -> list[JsonObject]:
    """Those that the centre's features call for."""
    by_feature = {
        Feature.PROVISIONING_READ: _service("Provisioning", "Provisioning"),
        Feature.VOICE: voice_service(site),
        Feature.UI_REPORTING: _service("Reporting", "Stat_Server"),
        Feature.MULTIMEDIA: _service(
            "Media", "Interaction_Server", active=not site.quirks.multimedia_down
        ),
    }
    return [service for feature, service in by_feature.items() if feature in site.features]


def template_id(queue: Queue) -> str:
    return f"RouteBySkill_{channel_name(queue.media)}"


def routing_templates(site: Site) -> list[JsonObject]:
    """The simulator has one way of routing, which is a template for each channel with a queue."""
    channels = {template_id(each): channel_name(each.media) for each in site.floor.queues.values()}
    return [
        {
            "id": template,
            "name": f"Route {channel} by skill",
            "description": "Offers the work to an agent who has the skill of its queue",
            "version": "1.0.0",
            "channel": channel,
            "dependencies": ["destination"],
            "enabled": True,
            "schema": [],
        }
        for template, channel in channels.items()
    ]


def _service(kind: str, name: str, *, active: bool = True) -> JsonObject:
    state = "Active" if active else "Inactive"
    return {"id": str(guid("service", kind)), "name": name, "type": kind, "state": state}
