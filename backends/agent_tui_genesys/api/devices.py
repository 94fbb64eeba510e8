"""Making phones, and giving them to agents (Devices API)."""

from agent_tui_genesys.api.message import Command, Listing, Located, Page, Read, Reply, route
from agent_tui_genesys.api.provisioning import Created
from agent_tui_genesys.api.services import Service
from agent_tui_genesys.api.telephony import DeviceDetails, TelephonyNetwork


class Linked(Located):
    """What a URI led to, of which the manual shows no more than the id."""

    FREE_FORM = True


class Device(DeviceDetails):
    """With what `resolveUris` adds."""

    phone_number: str | Linked = ""
    """Resolving `phoneNumberUri` puts an object in the place of the number."""
    voice_service: Service | None = None
    voice_environment: Linked | None = None


class Devices(Page):
    devices: tuple[Device, ...] = ()


class OneDevice(Reply, Device):
    """The manual's samples are bare devices, while its general rule wraps one. Read `found`."""

    device: Device | None = None

    @property
    def found(self) -> Device:
        return self.device or self


class GetDevice(Read[OneDevice]):
    """Gives one device. An agent may read only their own."""

    ROUTE = route("GET", "/devices/{id}")

    id: str


class GetResolved(Read[OneDevice]):
    """Gives one device with what its URIs lead to: all of them, or those that are named."""

    ROUTE = route("GET", "/devices/{id}?resolveUris=*")

    id: str


class ListDevices(Listing[Devices]):
    """Gives every device: its URI, unless `fields` is given."""

    ROUTE = route("GET", "/devices")


class ListUserDevices(Listing[Devices]):
    """Gives a user's devices: their URIs, unless `fields` is given."""

    ROUTE = route("GET", "/users/{userId}/devices")

    user_id: str


class ListMyDevices(Listing[Devices]):
    """Gives the agent's own devices: their URIs, unless `fields` is given."""

    ROUTE = route("GET", "/me/devices")


class _Create(Command[Created]):
    phone_number: str
    telephony_network: TelephonyNetwork | None = None
    voice_service_uri: str | None = None
    """Needed only where there are several voice services."""
    type: str | None = None
    vendor: str | None = None
    """The server takes this and `model`, and ignores both."""
    model: str | None = None


class CreateDevice(_Create):
    """Makes a device that is nobody's, with a number that is not yet in use."""

    ROUTE = route("POST", "/devices")


class CreateAndAssignDevice(_Create):
    """Makes a device, and gives it to an agent."""

    ROUTE = route("POST", "/users/{userId}/devices")

    user_id: str


class CreateAndAssignMyDevice(_Create):
    """Makes a device for the agent who asks."""

    ROUTE = route("POST", "/me/devices")


class DeleteDevice(Command[Reply]):
    """Deletes a device."""

    ROUTE = route("DELETE", "/devices/{id}")

    id: str


class AssignDevice(Command[Reply]):
    """Gives a device to an agent, and takes it from whoever had it."""

    ROUTE = route("POST", "/users/{userId}/devices")

    user_id: str
    uri: str


class AssignMyDevice(Command[Reply]):
    """Gives a device to the agent who asks, and takes it from whoever had it."""

    ROUTE = route("POST", "/me/devices")

    uri: str


class UnassignDevice(Command[Reply]):
    """Takes a device from an agent, without deleting it."""

    ROUTE = route("DELETE", "/users/{userId}/devices/{deviceId}")

    user_id: str
    device_id: str


class UnassignMyDevice(Command[Reply]):
    """Gives up one of the agent's own devices, without deleting it."""

    ROUTE = route("DELETE", "/me/devices/{deviceId}")

    device_id: str
