"""The devices, and whose they are. The one that a user is at is their agent's extension."""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from enum import StrEnum
from http import HTTPStatus

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.identifiers import device_id_at
from agent_tui_genesys.mock.provisioning.shelf import Shelf
from agent_tui_genesys.mock.status import ApiError, Status

SPARE_NUMBER = "6001"
"""A desk that is nobody's, unless the centre is so large that it is someone's."""


class DeviceType(StrEnum):
    EXTENSION = "Extension"
    ACD_POSITION = "ACDPosition"


class Network(StrEnum):
    PRIVATE = "Private"
    PUBLIC = "Public"


@dataclass(slots=True, eq=False)
class Device:
    key: int
    number: str
    owner: Agent | None = None
    type: DeviceType = DeviceType.EXTENSION
    network: Network = Network.PRIVATE
    do_not_disturb: bool = False
    forward_to: str | None = None
    """These two hold while nobody is at it. Otherwise the simulator's agent has them."""

    @property
    def id(self) -> str:
        return device_id_at(self.number)


class Devices(Shelf[Device]):
    """By number."""

    def __init__(self, centre: Centre) -> None:
        self._floor, self._staffing = centre.floor, centre.staffing
        self._presence = centre.presence
        self._keys = itertools.count(1)
        extensions = (agent.extension for agent in self._floor.agents.values())
        numbers = dict.fromkeys([*extensions, SPARE_NUMBER])
        seeded = (Device(next(self._keys), each, self._floor.agent_at(each)) for each in numbers)
        super().__init__("device", lambda each: each.id, {each.number: each for each in seeded})
        self._owned = defaultdict[Agent, list[Device]](list)
        """The default first."""
        for device in self:
            if device.owner:
                self._owned[device.owner].append(device)

    def of(self, user: Agent) -> list[Device]:
        """The one that they are at comes first. That of a borrowed place stands for all theirs."""
        current = self.by_name.get(user.extension)
        if current is None:
            return list(self._owned[user])
        others = self._owned[user] if current.owner is user else []
        return [current, *(each for each in others if each is not current)]

    def owned_by(self, user: Agent) -> list[Device]:
        return list(self._owned[user])

    def add(self, number: str, kind: DeviceType, network: Network) -> Device:
        self.require_free(number)
        if self._floor.queue_at(number):
            raise ApiError(Status.ALREADY_EXISTS, f"{number} is a queue's.", HTTPStatus.FORBIDDEN)
        return self._put(number, Device(next(self._keys), number, None, kind, network))

    def remove(self, device: Device) -> None:
        self.set_owner(device, None)
        self._take(device.number)

    def set_owner(self, device: Device, user: Agent | None) -> None:
        """Anyone else who is at it is logged out of voice, and goes to their default device."""
        if device.owner is not user:
            if device.owner:
                self._owned[device.owner].remove(device)
            if user:
                self._owned[user].append(device)
            device.owner = user
        sitter = self._floor.agent_at(device.number)
        if sitter and sitter is not user:
            self.send_home(sitter)
        if user and not user.extension:
            self.send_home(user)

    def send_home(self, user: Agent) -> None:
        home = next(iter(self._owned[user]), None)
        self._leave_settings(user)
        self._staffing.reseat(user, home.number if home else "")
        if home and (home.do_not_disturb or home.forward_to):
            self._presence.set_do_not_disturb(user, on=home.do_not_disturb)
            self._presence.forward(user, home.forward_to)

    def log_in(self, user: Agent, device: Device) -> None:
        """Do-not-disturb and forwarding stay with their device."""
        self._leave_settings(user)
        user.do_not_disturb, user.forward_to = device.do_not_disturb, device.forward_to
        self._presence.sign_in(user, [Media.VOICE], device.number)

    def _leave_settings(self, user: Agent) -> None:
        if device := self.by_name.get(user.extension):
            device.do_not_disturb, device.forward_to = user.do_not_disturb, user.forward_to
