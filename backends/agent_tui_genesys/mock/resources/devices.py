"""The device and channel resources, which carry an agent's state."""

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.agent_states import NOT_READY, OFFLINE, READY, state_on
from agent_tui_genesys.mock.digital.media import channel_name
from agent_tui_genesys.mock.identifiers import SWITCH_NAME, VOICE_SERVICE_ID, device_id
from agent_tui_genesys.mock.provisioning.devices import Device
from agent_tui_genesys.mock.resources import monitoring
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def device_resource(site: Site, agent: Agent) -> JsonObject:
    """That of the device that they are at."""
    return plain_device(site, site.devices.by_name[agent.extension])


def user_devices(site: Site, agent: Agent) -> list[JsonObject]:
    return [plain_device(site, each) for each in site.devices.of(agent)]


def provisioned_device(site: Site, device: Device) -> JsonObject:
    """With what only the Devices API tells of it. The mock knows of no number's country."""
    return plain_device(site, device) | {
        "type": device.type,
        "vendor": "Genesys",
        "model": "CloudDevice",
        "phoneNumberUri": site.links.uri(f"/phone-numbers/{device.number}"),
        "country": {"name": "", "code": "", "callingCode": ""},
    }


def plain_device(site: Site, device: Device) -> JsonObject:
    agent = site.floor.agent_at(device.number)
    resource: JsonObject = {
        "id": device.id,
        "deviceState": "Active" if agent or device.owner else "Inactive",
        "phoneNumber": device.number,
        "e164Number": device.number,
        "telephonyNetwork": device.network,
        "voiceEnvironmentUri": site.links.uri(f"/voice-environments/{VOICE_SERVICE_ID}"),
    }
    if agent:
        return resource | device_status(site, agent)
    idle = {"userState": OFFLINE.as_user_state()} | _settings(device)
    return resource | idle if device.owner else resource


def device_status(site: Site, agent: Agent) -> JsonObject:
    """The part of the device resource that can change."""
    seat, state = site.seats[agent], state_on(site.floor, agent, Media.VOICE)
    user_state = state.as_user_state()
    if state is READY and seat.ready_mode:
        user_state["workMode"] = seat.ready_mode
    is_bare = site.quirks.bare_login_state and seat.just_logged_in and state is NOT_READY
    status: JsonObject = {
        "id": device_id(agent),
        "userState": {"state": "LoggedIn"} if is_bare else user_state,
        "phoneNumber": agent.extension,
        "e164Number": agent.extension,
        **_settings(agent, *monitoring.device_capabilities(site, agent)),
        **(monitoring.device_fields(site, agent) if agent.supervisor else {}),
    }
    return status | ({"dynamicPhoneNumber": seat.dynamic_number} if seat.dynamic_number else {})


def _settings(holder: Agent | Device, *other_capabilities: str) -> JsonObject:
    return {
        "doNotDisturb": "On" if holder.do_not_disturb else "Off",
        "capabilities": [
            "ForwardCallsOff" if holder.forward_to else "ForwardCallsOn",
            "DoNotDisturbOff" if holder.do_not_disturb else "DoNotDisturbOn",
            *other_capabilities,
        ],
        **({"forwardTo": holder.forward_to} if holder.forward_to else {}),
    }


def activity(agent: Agent, media: Media) -> str:
    """The manual shows only `Idle`."""
    return "Busy" if agent.availability_in(media) is Availability.BUSY else "Idle"


def channel_resource(site: Site, agent: Agent, media: Media) -> JsonObject:
    state = state_on(site.floor, agent, media)
    resource: JsonObject = {"channel": channel_name(media), "userState": state.as_user_state()}
    if media is Media.VOICE:
        resource |= {
            "phoneNumber": agent.extension,
            "switchName": SWITCH_NAME,
            "userActivity": activity(agent, media),
        }
    return resource
