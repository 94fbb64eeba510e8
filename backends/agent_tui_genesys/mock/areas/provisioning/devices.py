"""The Devices API: creating and deleting devices, and assigning them to users."""

from collections.abc import Iterable
from typing import Annotated, TypeAlias

from pydantic import StringConstraints

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.provisioning.conventions import (
    assigned,
    for_each_link,
    require_writer,
)
from agent_tui_genesys.mock.endpoints import DEVICE, USER, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import VOICE_SERVICE_ID, id_in
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.provisioning import upkeep
from agent_tui_genesys.mock.provisioning.devices import Device, DeviceType, Network
from agent_tui_genesys.mock.resources.devices import provisioned_device, user_devices
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import JsonObject, not_found

Number: TypeAlias = Annotated[str, StringConstraints(pattern=r"^\+?[0-9]{1,15}$")]

ONE = "/devices/{device}"
MINE = "/me/devices"
THEIRS = f"{USER}/devices"

area = Area("devices")


class _NewDevice(Parameters):
    phone_number: Number
    type: DeviceType = DeviceType.EXTENSION
    telephony_network: Network | None = None
    voice_service_uri: Text | None = None


@area.get("ListDevices", "/devices")
def list_devices(exchange: Exchange) -> JsonObject:
    _require_reader(exchange, None)
    return _listed(exchange, exchange.site.devices)


@area.get("ListUserDevices", THEIRS)
def list_user_devices(exchange: Exchange) -> JsonObject:
    _require_reader(exchange, exchange.user())
    return _listed(exchange, exchange.site.devices.of(exchange.user()))


@area.get("ListMyDevices", MINE)
def list_my_devices(exchange: Exchange) -> JsonObject:
    devices = user_devices(exchange.site, exchange.agent)
    return exchange.collection("devices", devices, "/devices")


@area.get("GetResolved", ONE)
@area.get("GetDevice", ONE, when=lambda asked: "resolveUris" not in asked.query)
def get_device(exchange: Exchange) -> JsonObject:
    device = _device(exchange)
    is_at_it = device.number == exchange.agent.extension
    _require_reader(exchange, exchange.agent if is_at_it else device.owner)
    return {"device": exchange.narrowed(provisioned_device(exchange.site, device))}


@area.post("CreateDevice", "/devices")
def create_device(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    return exchange.created("/devices", _create(exchange).id)


@area.delete("DeleteDevice", ONE)
def delete_device(exchange: Exchange) -> None:
    require_writer(exchange)
    upkeep.delete_device(exchange.site, _device(exchange))


def _has_a_number(asked: Asked) -> bool:
    return "phoneNumber" in asked.parameters


@area.post("CreateAndAssignDevice", THEIRS, when=_has_a_number)
@area.post("CreateAndAssignMyDevice", MINE, when=_has_a_number)
def create_and_assign(exchange: Exchange) -> JsonObject:
    """The manual speaks of a previous owner, so a number that exists is that device."""
    site, user = exchange.site, _user(exchange)
    site.users.require_role(user, Role.AGENT)
    device = site.devices.by_name.get(exchange.read(_NewDevice).phone_number) or _create(exchange)
    upkeep.hand_over(site, device, user)
    return exchange.created("/devices", device.id)


@area.post("AssignDevice", THEIRS)
@area.post("AssignMyDevice", MINE)
def assign(exchange: Exchange) -> JsonObject:
    site, user = exchange.site, _user(exchange)
    site.users.require_role(user, Role.AGENT)
    return for_each_link(
        exchange, "/devices", lambda each: upkeep.hand_over(site, site.devices.get(each), user)
    )


@area.delete("UnassignDevice", f"{THEIRS}/{{device}}")
@area.delete("UnassignMyDevice", DEVICE)
def unassign(exchange: Exchange) -> None:
    site, user = exchange.site, _user(exchange)
    theirs = [*site.devices.of(user), *site.devices.owned_by(user)]
    upkeep.hand_over(site, assigned(_device(exchange), theirs, "device"), None)


def _require_reader(exchange: Exchange, owner: Agent | None) -> None:
    if owner is not exchange.agent:
        exchange.require_role(Role.ADMIN)
    exchange.require_feature(Feature.PROVISIONING_READ)


def _user(exchange: Exchange) -> Agent:
    """Whose devices are to change: an agent's own, or anyone's for an administrator."""
    is_own = "user" not in exchange.path
    require_writer(exchange, Role.AGENT if is_own else Role.ADMIN)
    return exchange.agent if is_own else exchange.user()


def _device(exchange: Exchange) -> Device:
    return exchange.site.devices.get(exchange.path["device"])


def _create(exchange: Exchange) -> Device:
    asked = exchange.read(_NewDevice)
    if asked.voice_service_uri and id_in(asked.voice_service_uri) != VOICE_SERVICE_ID:
        raise not_found("voice service")
    network = asked.telephony_network or Network(exchange.site.settings.voice.telephony_network)
    return exchange.site.devices.add(asked.phone_number, asked.type, network)


def _listed(exchange: Exchange, devices: Iterable[Device]) -> JsonObject:
    resources = [provisioned_device(exchange.site, each) for each in devices]
    return exchange.collection("devices", resources, "/devices")
