"""Starting and ending a contact centre session, which is logging in to channels."""

from collections.abc import Callable
from functools import partial

from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import RefusalError, require
from agent_tui_genesys.mock import agent_states
from agent_tui_genesys.mock.areas.digital.serving import missing
from agent_tui_genesys.mock.areas.voice_states import WorkMode, cancel_wrap_up_timer, enter
from agent_tui_genesys.mock.digital.media import CHANNELS
from agent_tui_genesys.mock.endpoints import ME, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import has_channel
from agent_tui_genesys.mock.identifiers import id_in
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.provisioning.devices import Device
from agent_tui_genesys.mock.resources.devices import device_resource
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

area = Area("voice")


class _Start(Parameters):
    channels: list[Text] = Field(min_length=1)
    place: Text | None = None
    login_code: Text | None = None
    agent_login_password: str | None = None
    queue: Text | None = None
    device_path: Text | None = None
    workmode: WorkMode | None = None
    dynamic_phone_number: Text | None = None


@area.operation("StartContactCenterSession", ME)
def start(exchange: Exchange) -> JsonObject | None:
    exchange.require_role(Role.AGENT, Role.SUPERVISOR)
    asked = exchange.read(_Start)
    logins: dict[str, Callable[[], None]] = {}
    if Media.VOICE in asked.channels:
        logins["voice"] = partial(_log_in_to_voice, exchange, asked)
    if digital := [name for name in asked.channels if name != Media.VOICE]:
        logins["multimedia"] = partial(_log_in_to_multimedia, exchange, digital)

    failures: dict[str, ApiError] = {}
    refusal: RefusalError | None = None
    for channel, log_in in logins.items():
        try:
            log_in()
        except ApiError as error:
            failures[channel] = error
        except RefusalError as error:  # the switch's, which does not stop the digital login
            refusal = error
    if failures and (refusal or len(failures) == len(logins)):
        raise next(iter(failures.values()))
    if refusal:
        raise refusal
    if failures:
        succeeded = (channel for channel in logins if channel not in failures)
        return {
            "statusCode": Status.PARTIAL_SUCCESS,
            "succeeded": [{"statusCode": Status.OK, "channel": channel} for channel in succeeded],
            "failed": [error.body | {"channel": channel} for channel, error in failures.items()],
        }
    if asked.dynamic_phone_number and "voice" in logins:
        device = device_resource(exchange.site, exchange.agent)
        return {"devices": [device | {"description": "", "channels": ["voice"]}]}
    return None


@area.operation("EndContactCenterSession", ME)
def end(exchange: Exchange) -> None:
    agent, presence = exchange.agent, exchange.centre.presence
    seat = exchange.site.seats[agent]
    seat.dynamic_number = None
    cancel_wrap_up_timer(seat)
    presence.sign_out(agent)
    if not agent.legs:  # a call in progress keeps the agent at its phone
        exchange.site.devices.send_home(agent)
    exchange.site.sessions.end(exchange.session)


def _log_in_to_voice(exchange: Exchange, asked: _Start) -> None:
    site, agent = exchange.site, exchange.agent
    site.require_voice()
    device = _free_device(exchange, asked)
    if asked.queue and not site.floor.queue_at(asked.queue):
        raise not_found("queue")
    is_new = Media.VOICE not in agent.channels
    if is_new:
        number, seat = asked.dynamic_phone_number, site.seats[agent]
        is_configured = number and (number in site.devices.by_name or site.floor.queue_at(number))
        require(not is_configured, "The alternate number is one of the centre's own.")
        if asked.login_code:
            _check_login(site, asked.login_code, asked.agent_login_password)
        seat.dynamic_number, seat.login_code = number, asked.login_code
        seat.ready_mode, seat.just_logged_in = asked.workmode, True
    site.devices.log_in(agent, device)
    if is_new and asked.workmode == "AutoIn":
        enter(site, agent, agent_states.READY)


def _check_login(site: Site, code: str, password: str | None) -> None:
    """The switch takes any code that is free, and wants the password of one that has any."""
    in_use = (seat.login_code for each, seat in site.seats.items() if Media.VOICE in each.channels)
    require(code not in in_use, "The login code is in use.")
    for login in site.configuration.objects["agent-logins"].values():
        if str(login["loginCode"]) == code and login.get("password"):
            require(str(login["password"]) == password, "The login's password is wrong.")


def _free_device(exchange: Exchange, asked: _Start) -> Device:
    site, agent = exchange.site, exchange.agent
    device = _named_device(site, agent, asked) or _default_device(site, agent)
    if not {device.owner, site.floor.agent_at(device.number)} <= {None, agent}:
        raise ApiError(Status.IN_USE, f"Device {device.number} is someone else's.")
    if device.number != agent.extension and agent.legs:
        raise ApiError(Status.INVALID_PARAMETER, "The agent has work open at another place.")
    return device


def _named_device(site: Site, agent: Agent, asked: _Start) -> Device | None:
    """By its path, or else by its place."""
    named = site.places.by_name.get(asked.place or "")
    if asked.device_path:
        device = site.devices.get(id_in(asked.device_path))
        places = [*site.places.assigned[agent], *filter(None, [named])]
        is_theirs = device.owner is agent or device.number == agent.extension
        if is_theirs or site.places.holding(device) in places:
            return device
        raise not_found("device")
    if asked.place and not named:
        raise not_found("place")
    return named.login_device() if named else None


def _default_device(site: Site, agent: Agent) -> Device:
    """The one that they are working at, that of their default place, or their only one."""
    own, places = site.devices.of(agent), site.places.assigned[agent]
    if Media.VOICE in agent.channels or (own and agent.legs):
        return own[0]
    if places and (places[0].devices or not own):
        return places[0].login_device()
    if not own:
        raise ApiError(Status.INVALID_PARAMETER, "The agent has no device and no place.")
    if len(own) > 1:
        raise missing("devicePath")
    return own[0]


def _log_in_to_multimedia(exchange: Exchange, names: list[str]) -> None:
    """Interaction Server takes all the digital channels in one login."""
    if exchange.site.quirks.multimedia_down:
        raise ApiError(Status.INTERNAL_ERROR, "The multimedia service is not available.")
    asked = {name: CHANNELS.get(name, Media.OPEN_MEDIA) for name in names}
    media = {
        name: each for name, each in asked.items() if has_channel(exchange.site.features, each)
    }
    if not media:
        raise ApiError(Status.INVALID_PARAMETER, "The contact center has none of those channels.")
    if types := [name for name in media if media[name] is Media.OPEN_MEDIA]:
        exchange.site.digital.open_media_types[exchange.agent] = types
    exchange.centre.presence.sign_in_standalone(exchange.agent, media.values())
