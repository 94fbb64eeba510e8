"""The Place Management API."""

from collections.abc import Iterable

from agent_tui_genesys.mock.areas.provisioning.conventions import (
    assigned,
    for_each_link,
    require_reader,
    require_writer,
)
from agent_tui_genesys.mock.endpoints import GROUP, USER, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.provisioning import upkeep
from agent_tui_genesys.mock.provisioning.places import Place, place_id
from agent_tui_genesys.mock.resources.devices import provisioned_device
from agent_tui_genesys.mock.status import JsonObject

PLACE = "/places/{place}"

area = Area("places")


class _Naming(Parameters):
    name: Text


@area.get("ListPlaces", "/places")
def list_places(exchange: Exchange) -> JsonObject:
    require_reader(exchange)
    return _listed(exchange, exchange.site.places)


@area.get("GetPlace", PLACE)
def get_place(exchange: Exchange) -> JsonObject:
    place = _place(exchange)
    is_own = place in exchange.site.places.assigned[exchange.agent]
    require_reader(exchange, exchange.agent if is_own else None)
    return {"place": exchange.narrowed(_resource(exchange, place)) | _contents(exchange, place)}


@area.get("ListUserPlaces", f"{USER}/places")
def list_user_places(exchange: Exchange) -> JsonObject:
    require_reader(exchange, exchange.user())
    return _listed(exchange, _of_user(exchange))


@area.get("ListBusinessUnitPlaces", f"{GROUP}/places")
def list_business_unit_places(exchange: Exchange) -> JsonObject:
    require_reader(exchange)
    return _listed(exchange, _of_unit(exchange))


@area.post("Create", "/places")
def create(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    place = exchange.site.places.add(exchange.read(_Naming).name)
    return exchange.created("/places", place_id(place))


@area.put("Update", PLACE)
def update(exchange: Exchange) -> None:
    require_writer(exchange)
    exchange.site.places.rename(_place(exchange), exchange.read(_Naming).name)


@area.delete("Delete", PLACE)
def delete(exchange: Exchange) -> None:
    require_writer(exchange)
    upkeep.delete_place(exchange.site, _place(exchange))


@area.post("AssignDevice", f"{PLACE}/devices")
def assign_device(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    site, place = exchange.site, _place(exchange)
    return for_each_link(
        exchange, "/devices", lambda each: site.places.move(site.devices.get(each), place)
    )


@area.delete("UnassignDevice", f"{PLACE}/devices/{{device}}")
def unassign_device(exchange: Exchange) -> None:
    require_writer(exchange)
    device = exchange.site.devices.get(exchange.path["device"])
    exchange.site.places.move(assigned(device, _place(exchange).devices, "device"), None)


@area.post("AssignToUser", f"{USER}/places")
def assign_to_user(exchange: Exchange) -> JsonObject:
    """Unlike any other assignment, its sample answers with the links."""
    require_writer(exchange)
    places = _of_user(exchange)
    return _assign(exchange, places) or _listed(exchange, places)


@area.delete("UnassignFromUser", f"{USER}{PLACE}")
def unassign_from_user(exchange: Exchange) -> None:
    require_writer(exchange)
    _unassign(exchange, _of_user(exchange))


@area.post("AssignToBusinessUnit", f"{GROUP}/places")
def assign_to_business_unit(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    return _assign(exchange, _of_unit(exchange))


@area.delete("UnassignFromBusinessUnit", f"{GROUP}{PLACE}")
def unassign_from_business_unit(exchange: Exchange) -> None:
    require_writer(exchange)
    _unassign(exchange, _of_unit(exchange))


def _place(exchange: Exchange) -> Place:
    return exchange.site.places.get(exchange.path["place"])


def _of_user(exchange: Exchange) -> list[Place]:
    return exchange.site.places.assigned[exchange.user()]


def _of_unit(exchange: Exchange) -> list[Place]:
    return exchange.site.units.get(exchange.path["group"]).places


def _assign(exchange: Exchange, places: list[Place]) -> JsonObject:
    get = exchange.site.places.get
    return for_each_link(exchange, "/places", lambda each: upkeep.include(places, get(each)))


def _unassign(exchange: Exchange, places: list[Place]) -> None:
    places.remove(assigned(_place(exchange), places, "place"))


def _listed(exchange: Exchange, places: Iterable[Place]) -> JsonObject:
    resources = exchange.filtered([_resource(exchange, each) for each in places])
    if not exchange.listed("subresources"):
        return exchange.collection("places", resources, "/places")
    get = exchange.site.places.get
    whole = (
        exchange.narrowed(each) | _contents(exchange, get(str(each["id"]))) for each in resources
    )
    return {"places": list(whole)}


def _resource(exchange: Exchange, place: Place) -> JsonObject:
    link = exchange.site.links.to(f"/places/{place_id(place)}")
    return {"id": place_id(place), "name": place.name, **link}


def _contents(exchange: Exchange, place: Place) -> JsonObject:
    """The samples are lost, but devices are all that can be assigned to a place."""
    if {"*", "devices"}.isdisjoint(exchange.listed("subresources")):
        return {}
    return {"devices": [provisioned_device(exchange.site, each) for each in place.devices]}
