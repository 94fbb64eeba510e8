"""The places: the devices at each, and the users to whom each is assigned."""

import itertools
from collections import defaultdict
from dataclasses import dataclass, field

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.identifiers import guid
from agent_tui_genesys.mock.provisioning.devices import Device, Devices, DeviceType
from agent_tui_genesys.mock.provisioning.shelf import Shelf
from agent_tui_genesys.mock.status import ApiError, Status


@dataclass(slots=True, eq=False)
class Place:
    key: int
    name: str
    devices: list[Device] = field(default_factory=list)

    def login_device(self) -> Device:
        """The rule is that of `place` in "StartContactCenterSession"."""
        positions = [each for each in self.devices if each.type is DeviceType.ACD_POSITION]
        candidates = positions if len(self.devices) > 1 else self.devices
        if len(candidates) != 1:
            message = f"Place {self.name} needs one device, or one ACDPosition among several."
            raise ApiError(Status.INVALID_PARAMETER, message)
        return candidates[0]


def place_id(place: Place) -> str:
    return str(guid("place", place.key))


class Places(Shelf[Place]):
    """At first each device has one, which is named after it and assigned to its owner."""

    def __init__(self, devices: Devices) -> None:
        self._keys = itertools.count(1)
        self._place_of = {
            each: Place(next(self._keys), f"SIP_{each.number}", [each]) for each in devices
        }
        super().__init__("place", place_id, {each.name: each for each in self._place_of.values()})
        self.assigned = defaultdict[Agent, list[Place]](list)
        """The default first."""
        for device, place in self._place_of.items():
            if device.owner:
                self.assigned[device.owner].append(place)

    def add(self, name: str) -> Place:
        self.require_free(name)
        return self._put(name, Place(next(self._keys), name))

    def rename(self, place: Place, name: str) -> None:
        self._relabel(place.name, name)
        place.name = name

    def remove(self, place: Place) -> None:
        for device in list(place.devices):
            self.move(device, None)
        for places in self.assigned.values():
            if place in places:
                places.remove(place)
        self._take(place.name)

    def move(self, device: Device, place: Place | None) -> None:
        """A device is at one place at most."""
        if old := self._place_of.pop(device, None):
            old.devices.remove(device)
        if place:
            self._place_of[device] = place
            place.devices.append(device)

    def holding(self, device: Device) -> Place | None:
        return self._place_of.get(device)
