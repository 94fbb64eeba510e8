"""Where agents sit, with the devices that are there (Place Management API)."""

from agent_tui_genesys.api.message import Bulk, Command, Listing, Located, Page, Read, Reply, route
from agent_tui_genesys.api.provisioning import Created, OnSeveral
from agent_tui_genesys.api.telephony import Device


class Place(Located):
    name: str = ""
    devices: tuple[Device, ...] = ()
    """Only with `subresources`. The manual's samples of that are lost."""


class Places(Page):
    places: tuple[Place, ...] = ()


class OnePlace(Reply):
    place: Place = Place()


class Assigned(Bulk, Page):
    """One of the manual's samples lists the places that were assigned."""


class ListPlaces(Listing[Places]):
    """Gives every place."""

    ROUTE = route("GET", "/places?fields=*")


class GetPlace(Read[OnePlace]):
    """Gives one place, with the subresources that are named."""

    ROUTE = route("GET", "/places/{id}")

    id: str


class _ListAssigned(Listing[Places]):
    id: str


class ListUserPlaces(_ListAssigned):
    """Gives a user's places: their URIs, unless `fields` or `subresources` is given."""

    ROUTE = route("GET", "/users/{id}/places")


class ListBusinessUnitPlaces(_ListAssigned):
    """Gives a business unit's places: their URIs, unless `fields` or `subresources` is given."""

    ROUTE = route("GET", "/groups/{id}/places")


class Create(Command[Created]):
    """Makes a place."""

    ROUTE = route("POST", "/places")

    name: str


class Update(Command[Reply]):
    """Gives a place another name."""

    ROUTE = route("PUT", "/places/{id}")

    id: str
    name: str


class Delete(Command[Reply]):
    """Deletes a place."""

    ROUTE = route("DELETE", "/places/{id}")

    id: str


class AssignDevice(Command[Reply]):
    """Puts the device with that `path` in a place."""

    ROUTE = route("POST", "/places/{id}/devices")

    id: str
    path: str


class UnassignDevice(Command[Reply]):
    """Takes a device out of a place."""

    ROUTE = route("DELETE", "/places/{id}/devices/{deviceId}")

    id: str
    device_id: str


class _Assign(OnSeveral[Assigned]):
    id: str
    uri: str | None = None
    path: str | None = None

    @property
    def names_any(self) -> bool:
        return bool(self.uri or self.path) or super().names_any


class AssignToUser(_Assign):
    """Gives a user one place or several."""

    ROUTE = route("POST", "/users/{id}/places")


class AssignToBusinessUnit(_Assign):
    """Gives a business unit one place or several."""

    ROUTE = route("POST", "/groups/{id}/places")


class UnassignFromUser(Command[Reply]):
    """Takes a place from a user."""

    ROUTE = route("DELETE", "/users/{id}/places/{placeId}")

    id: str
    place_id: str


class UnassignFromBusinessUnit(Command[Reply]):
    """Takes a place from a business unit."""

    ROUTE = route("DELETE", "/groups/{id}/places/{placeId}")

    id: str
    place_id: str
