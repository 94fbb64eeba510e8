"""The Channels API: a state for each medium, and for all at once. Only voice has events."""

from agent_tui.domain.media import Media
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock import agent_states
from agent_tui_genesys.mock.areas.devices import set_do_not_disturb
from agent_tui_genesys.mock.areas.voice_states import Readiness, WorkMode, request_state
from agent_tui_genesys.mock.endpoints import ME, Area, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.resources.devices import channel_resource
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

CHANNEL = "/me/channels/{channel}"

area = Area("channels")


@area.get("GetAllChannels", "/me/channels")
def get_all_channels(exchange: Exchange) -> JsonObject:
    names = exchange.site.channels_of(exchange.agent)
    return {"channels": [_resource(exchange, name) for name in names]}


@area.get("GetChannel", CHANNEL)
def get_channel(exchange: Exchange) -> JsonObject:
    return {"channels": _resource(exchange, exchange.path["channel"])}


@area.operation("Ready", CHANNEL)
def ready(exchange: Exchange) -> None:
    _set_one(exchange, ready=True)


@area.operation("NotReady", CHANNEL)
def not_ready(exchange: Exchange) -> None:
    _set_one(exchange, ready=False)


@area.operation("AllReady", ME, when=named("Ready"))
def all_ready(exchange: Exchange) -> None:
    _set_all(exchange, ready=True, mode=exchange.read(Readiness).workmode)


@area.operation("AllNotReady", ME, when=named("NotReady"))
def all_not_ready(exchange: Exchange) -> None:
    _set_all(exchange, ready=False)


@area.operation("AllDoNotDisturbOn", ME, when=named("DoNotDisturbOn", "DNDOn"))
def all_do_not_disturb_on(exchange: Exchange) -> None:
    _set_do_not_disturb(exchange, on=True)


@area.operation("AllDoNotDisturbOff", ME, when=named("DoNotDisturbOff", "DNDOff"))
def all_do_not_disturb_off(exchange: Exchange) -> None:
    _set_do_not_disturb(exchange, on=False)
    for media in exchange.agent.barred:
        exchange.centre.presence.set_channel_barred(exchange.agent, media, barred=False)


def _resource(exchange: Exchange, name: str) -> JsonObject:
    media = exchange.site.channel_of(exchange.agent, name)
    return channel_resource(exchange.site, exchange.agent, media) | {"channel": name}


def _set_do_not_disturb(exchange: Exchange, *, on: bool) -> None:
    exchange.site.require_voice()
    exchange.centre.presence.set_do_not_disturb(exchange.agent, on=on)
    for device in exchange.site.devices.of(exchange.agent)[1:]:
        set_do_not_disturb(exchange, device, on=on)


def _set_one(exchange: Exchange, *, ready: bool) -> None:
    media = exchange.site.channel_of(exchange.agent, exchange.path["channel"])
    if media not in exchange.agent.channels:
        raise ApiError(Status.INVALID_PARAMETER, f"The agent is not logged in to {media}.")
    exchange.centre.presence.set_channel(exchange.agent, media, ready=ready)


def _set_all(exchange: Exchange, *, ready: bool, mode: WorkMode | None = None) -> None:
    agent = exchange.agent
    require(agent.channels, "The agent is not logged in.")
    if Media.VOICE in agent.channels:
        request_state(exchange, agent_states.READY if ready else agent_states.NOT_READY, mode)
    for media in agent.channels.keys() - {Media.VOICE}:
        exchange.centre.presence.set_channel(agent, media, ready=ready)
