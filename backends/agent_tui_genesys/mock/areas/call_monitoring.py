"""A supervisor listens in on, coaches or barges in on the calls of one device."""

from functools import partial
from typing import Literal

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import Refusal, RefusalError
from agent_tui_genesys.mock.areas.digital.serving import missing
from agent_tui_genesys.mock.endpoints import CALL, DEVICE, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import id_in
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.capabilities import Capability
from agent_tui_genesys.mock.resources.monitoring import (
    CANCEL,
    VOICE_MODES,
    monitored_party,
    voice_watch,
)
from agent_tui_genesys.mock.status import not_found

area = Area("voice")


class _Terms(Parameters):
    target_device_uri: Text | None = None
    phone_number: Text | None = None
    supervisor_monitoring_scope: Literal["Agent", "Call"] = "Call"
    supervisor_monitoring_mode: Literal["NextCall", "AllCalls"] = "AllCalls"


def start(mode: Monitoring, exchange: Exchange) -> None:
    terms = exchange.read(_Terms)
    exchange.require_device()
    watch = Watch(
        supervisor=exchange.agent,
        agent=_target(exchange, terms),
        media=Media.VOICE,
        mode=mode,
        once=terms.supervisor_monitoring_mode == "NextCall",
        follows=terms.supervisor_monitoring_scope == "Call",
        rings=exchange.site.quirks.rings_supervisors,
    )
    exchange.centre.monitors.start(watch)


for _mode, _name in VOICE_MODES.items():
    area.operation(_name, DEVICE)(partial(start, _mode))


@area.operation(CANCEL, DEVICE)
def cancel(exchange: Exchange) -> None:
    """As the manual says of a chat, the supervisor stays in a call until they leave it."""
    exchange.require_device()
    watch = voice_watch(exchange.site, exchange.agent)
    if watch is None:
        raise RefusalError(Refusal.WRONG_STATE, "Monitoring is not active.")
    exchange.centre.monitors.stop(watch)


@area.operation("SwitchToBargeIn", CALL)
def switch_to_barge_in(exchange: Exchange) -> None:
    exchange.centre.monitors.switch(exchange.call(Capability.SWITCH_TO_BARGE), Monitoring.BARGE)


@area.operation("SwitchToListenIn", CALL)
def switch_to_listen_in(exchange: Exchange) -> None:
    exchange.centre.monitors.switch(exchange.call(Capability.SWITCH_TO_LISTEN), Monitoring.LISTEN)


@area.operation("MuteMonitoredUser", CALL)
def mute_monitored_user(exchange: Exchange) -> None:
    _set_muted(exchange, muted=True)


@area.operation("UnmuteMonitoredUser", CALL)
def unmute_monitored_user(exchange: Exchange) -> None:
    _set_muted(exchange, muted=False)


def _set_muted(exchange: Exchange, *, muted: bool) -> None:
    party = monitored_party(exchange.call(Capability.MUTE_MONITORED))
    if party is None or party.muted is muted:
        raise RefusalError(Refusal.WRONG_STATE, "The agent has left, or is in that state already.")
    exchange.centre.calls.set_muted(party, muted=muted)


def _target(exchange: Exchange, terms: _Terms) -> Agent:
    floor = exchange.site.floor
    if terms.target_device_uri:
        agent = floor.agent_at(exchange.site.devices.get(id_in(terms.target_device_uri)).number)
    elif terms.phone_number:
        agent = floor.agent_at(terms.phone_number)
    else:
        raise missing("targetDeviceUri", "phoneNumber")
    if agent is None:
        raise not_found("device to monitor")
    return agent
