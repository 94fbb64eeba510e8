"""What a URI in a resource names, for `resolveUris`."""

from agent_tui_genesys.mock.identifiers import API_ROOT, SWITCH_NAME
from agent_tui_genesys.mock.resources.devices import provisioned_device
from agent_tui_genesys.mock.resources.settings import category_resource
from agent_tui_genesys.mock.resources.system import routing_templates, voice_service
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def linked(site: Site, uri: str) -> JsonObject | None:
    match uri.partition(f"{API_ROOT}/")[2].split("/"):
        case ["phone-numbers", number]:
            return {"id": number, "phoneNumber": number, "switchName": SWITCH_NAME}
        case ["system", "routing-templates", wanted]:
            return next((each for each in routing_templates(site) if each["id"] == wanted), None)
        case ["voice-environments", _]:
            return voice_service(site)
        case ["groups", wanted] if wanted in site.settings.dispositions.categories:
            return category_resource(site, site.settings.dispositions.categories[wanted])
        case ["devices", wanted] if device := site.devices.find(wanted):
            return provisioned_device(site, device)
    return None
