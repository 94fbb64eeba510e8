"""What is done at a device: do not disturb, forwarding and dialing."""

import re

from pydantic import Field

from agent_tui_genesys.mock.endpoints import DEVICE, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.provisioning.devices import Device
from agent_tui_genesys.mock.resources.devices import plain_device
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

# The tables for forwarding give the path of a call, and their samples that of a device.
FORWARDING = (DEVICE, "/me/calls/{device}")

area = Area("voice")


class _Destination(Parameters):
    phone_number: Text


class Placing(Parameters):
    """The parameters of every operation that calls someone."""

    destination: _Destination
    location: str | None = None
    user_data: UserData = Field(default_factory=dict)

    @property
    def number(self) -> str:
        """Without the punctuation that a custom contact's may have."""
        return re.sub(r"[ ().-]", "", self.destination.phone_number)


class _Dial(Placing):
    outbound_caller_id: str | None = None


class _Forward(Parameters):
    destination: Text


@area.operation("DoNotDisturbOn", DEVICE)
def do_not_disturb_on(exchange: Exchange) -> None:
    set_do_not_disturb(exchange, exchange.device(), on=True)


@area.operation("DoNotDisturbOff", DEVICE)
def do_not_disturb_off(exchange: Exchange) -> None:
    set_do_not_disturb(exchange, exchange.device(), on=False)


@area.operation("ForwardCallsOn", *FORWARDING)
def forward_calls_on(exchange: Exchange) -> None:
    _forward(exchange, exchange.read(_Forward).destination)


@area.operation("ForwardCallsOff", *FORWARDING)
def forward_calls_off(exchange: Exchange) -> None:
    _forward(exchange, None)


@area.operation("Dial", f"{DEVICE}/calls")
def dial(exchange: Exchange) -> None:
    asked = exchange.read(_Dial)
    exchange.require_device()
    site = exchange.site
    data = {**site.settings.voice_operations.dial_data, **asked.user_data}
    call = exchange.centre.calls.dial(exchange.agent, asked.number, data).interaction
    caller_id = asked.outbound_caller_id or site.settings.voice.caller_id
    if caller_id and call.customer:
        site.recorder.caller_ids[call] = caller_id


def set_do_not_disturb(exchange: Exchange, device: Device, *, on: bool) -> None:
    if device.number == exchange.agent.extension:
        exchange.centre.presence.set_do_not_disturb(exchange.agent, on=on)
    elif device.do_not_disturb is not on:
        device.do_not_disturb = on
        _announce(exchange, device)


def _forward(exchange: Exchange, number: str | None) -> None:
    device = exchange.device()
    if device.number == exchange.agent.extension:
        exchange.centre.presence.forward(exchange.agent, number)
    elif device.forward_to != number:
        device.forward_to = number
        _announce(exchange, device)


def _announce(exchange: Exchange, device: Device) -> None:
    """The simulator knows nothing of a device that nobody is at."""
    data: JsonObject = {"devices": [plain_device(exchange.site, device)]}
    exchange.site.publish(exchange.agent, Topic.DEVICES, "DeviceStateChangeMessage", data)
