"""Starting and ending a contact centre session, which is logging in to channels."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.refusal import RefusalError, require
from agent_tui_genesys.mock.areas.voice_states import WorkMode, cancel_wrap_up_timer
from agent_tui_genesys.mock.digital.media import CHANNELS
from agent_tui_genesys.mock.endpoints import ME, Area
from agent_tui_genesys.mock.exchange import Exchange, Parameters, Text
from agent_tui_genesys.mock.features import has_channel
from agent_tui_genesys.mock.identifiers import device_id, id_in
from agent_tui_genesys.mock.resources.devices import device_resource
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

PLACE = re.compile(r"(?:SIP_)?(?P<extension>[0-9]{3,6})")
"""Every extension has a place, which is named after it."""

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
    asked = exchange.read(_Start)
    logins: dict[str, Callable[[], None]] = {}
    if Media.VOICE in asked.channels:
        logins["voice"] = partial(_log_in_to_voice, exchange, asked)
    if digital := [name for name in asked.channels if name != Media.VOICE]:
        logins["multimedia"] = partial(_log_in_to_multimedia, exchange, digital)

    failures: dict[str, ApiError] = {}
    for channel, log_in in logins.items():
        try:
            log_in()
        except ApiError as error:
            failures[channel] = error
    if len(failures) == len(logins):
        raise next(iter(failures.values()))
    if failures:
        succeeded = (channel for channel in logins if channel not in failures)
        return {
            "statusCode": Status.PARTIAL_SUCCESS,
            "succeeded": [{"statusCode": Status.OK, "channel": channel} for channel in succeeded],
            "failed": [error.body | {"channel": channel} for channel, error in failures.items()],
        }
    if asked.dynamic_phone_number:
        return {"devices": [device_resource(exchange.site, exchange.agent)]}
    return None


@area.operation("EndContactCenterSession", ME)
def end(exchange: Exchange) -> None:
    agent, presence = exchange.agent, exchange.centre.presence
    seat = exchange.site.seats[agent]
    seat.dynamic_number = None
    cancel_wrap_up_timer(seat)
    presence.sign_out(agent)
    if agent.extension != seat.default_extension:
        with suppress(RefusalError):  # a call in progress keeps the agent at its phone
            presence.sign_in(agent, [], seat.default_extension)
        presence.sign_out(agent)
    exchange.site.sessions.end(exchange.session)


def _log_in_to_voice(exchange: Exchange, asked: _Start) -> None:
    site, agent = exchange.site, exchange.agent
    site.require_voice()
    extension = _extension(exchange, asked)
    if asked.queue and not site.floor.queue_at(asked.queue):
        raise not_found("queue")
    if Media.VOICE not in agent.channels:
        number = asked.dynamic_phone_number
        is_configured = number and (site.floor.agent_at(number) or site.floor.queue_at(number))
        require(not is_configured, "The alternate number is one of the centre's own.")
        site.seats[agent].dynamic_number = number
        site.seats[agent].just_logged_in = True
    exchange.centre.presence.sign_in(agent, [Media.VOICE], extension)


def _extension(exchange: Exchange, asked: _Start) -> str:
    site, agent = exchange.site, exchange.agent
    if asked.device_path and id_in(asked.device_path) != device_id(agent):
        raise not_found("device")
    if asked.device_path or not asked.place:
        return agent.extension
    place = PLACE.fullmatch(asked.place)
    if place is None or site.floor.queue_at(place["extension"]):
        raise not_found("place")
    extension = place["extension"]
    for other, seat in site.seats.items():
        if other is not agent and extension in {other.extension, seat.default_extension}:
            raise ApiError(Status.IN_USE, f"Place {asked.place} is someone else's.")
    if extension != agent.extension and agent.legs:
        raise ApiError(Status.INVALID_PARAMETER, "The agent has work open at another place.")
    return extension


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
