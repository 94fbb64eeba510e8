"""What is done at a device: do not disturb, forwarding and dialing."""

import re

from pydantic import Field

from agent_tui_genesys.mock.endpoints import DEVICE, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData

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
    exchange.require_device()
    exchange.centre.presence.set_do_not_disturb(exchange.agent, on=True)


@area.operation("DoNotDisturbOff", DEVICE)
def do_not_disturb_off(exchange: Exchange) -> None:
    exchange.require_device()
    exchange.centre.presence.set_do_not_disturb(exchange.agent, on=False)


@area.operation("ForwardCallsOn", *FORWARDING)
def forward_calls_on(exchange: Exchange) -> None:
    number = exchange.read(_Forward).destination
    exchange.require_device()
    exchange.centre.presence.forward(exchange.agent, number)


@area.operation("ForwardCallsOff", *FORWARDING)
def forward_calls_off(exchange: Exchange) -> None:
    exchange.require_device()
    exchange.centre.presence.forward(exchange.agent, None)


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
