"""The Supervisor Agent State Control API: somebody else's state, one channel at a time."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock import agent_states
from agent_tui_genesys.mock.areas.voice_states import enter, log_out_of_voice
from agent_tui_genesys.mock.digital.media import CHANNELS
from agent_tui_genesys.mock.endpoints import USER, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.resources.devices import channel_resource
from agent_tui_genesys.mock.status import ApiError, Status
from agent_tui_genesys.mock.topics import Topic

CHANNEL = f"{USER}/channels/{{channel}}"

area = Area("supervisor")


@area.operation("Ready", CHANNEL)
def ready(exchange: Exchange) -> None:
    _set_ready(exchange, ready=True)


@area.operation("NotReady", CHANNEL)
def not_ready(exchange: Exchange) -> None:
    _set_ready(exchange, ready=False)


@area.operation("DoNotDisturbOn", CHANNEL)
def do_not_disturb_on(exchange: Exchange) -> None:
    _set_do_not_disturb(exchange, on=True)


@area.operation("DoNotDisturbOff", CHANNEL)
def do_not_disturb_off(exchange: Exchange) -> None:
    _set_do_not_disturb(exchange, on=False)


@area.operation("Offline", CHANNEL)
def offline(exchange: Exchange) -> None:
    agent, media = _target(exchange)
    if media is Media.VOICE:
        log_out_of_voice(exchange.site, agent)
    else:
        exchange.centre.presence.sign_out(agent, [media])
    if agent.channels and agent.channels.keys().isdisjoint(CHANNELS.values()):
        exchange.centre.presence.sign_out(agent)  # a colleague has media that Genesys can't name
    _tell(exchange, agent, media)


def _set_ready(exchange: Exchange, *, ready: bool) -> None:
    agent, media = _target(exchange)
    if media is Media.VOICE:
        enter(exchange.site, agent, agent_states.READY if ready else agent_states.NOT_READY)
    else:
        exchange.centre.presence.set_channel(agent, media, ready=ready)
    _tell(exchange, agent, media)


def _set_do_not_disturb(exchange: Exchange, *, on: bool) -> None:
    agent, media = _target(exchange)
    if media is Media.VOICE:
        raise ApiError(Status.OUT_OF_RANGE, "Do not disturb does not apply to the voice channel.")
    exchange.centre.presence.set_channel_barred(agent, media, barred=on)
    _tell(exchange, agent, media)


def _target(exchange: Exchange) -> tuple[Agent, Media]:
    agent, name = exchange.user(), exchange.path["channel"]
    media = exchange.site.channel_of(agent, name)
    if media is Media.VOICE:
        exchange.site.require_voice()
    if media not in agent.channels:
        raise ApiError(Status.INVALID_PARAMETER, f"{agent.name} is not logged in to {name}.")
    return agent, media


def _tell(exchange: Exchange, agent: Agent, media: Media) -> None:
    """Of voice, the agent hears through their device."""
    if media is Media.VOICE:
        return
    is_on = agent.do_not_disturb or media in agent.barred
    channel = channel_resource(exchange.site, agent, media)
    channel |= {"channel": exchange.path["channel"], "dndState": "On" if is_on else "Off"}
    message_type = "ChannelStateChangeMessageV2"
    exchange.site.publish(agent, Topic.CHANNELS, message_type, {"channels": [channel]})
