"""The IM Session API. It needs a login to voice, and has no channel of its own."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg, LegState
from agent_tui_genesys.mock.areas.digital.serving import missing
from agent_tui_genesys.mock.digital.im_sessions import im_resource
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import call_uuid
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

SESSIONS = "/me/im-sessions"
SESSION = "/me/im-sessions/{session}"

area = Area("im")


class _Destination(Parameters):
    phone_number: Text


class _Start(Parameters):
    destination: _Destination
    user_data: UserData | None = None
    device_path: Text | None = None


class _Message(Parameters):
    text: Text
    destination: _Destination
    device_path: Text


class _Data(Parameters):
    user_data: UserData


class _Key(Parameters):
    key: Text


@area.get("GetSessions", SESSIONS)
def get_sessions(exchange: Exchange) -> JsonObject:
    sessions = [im_resource(exchange.site, leg) for leg in exchange.agent.legs_in(Media.IM)]
    return exchange.collection("imSessions", sessions, "/im-sessions")


@area.operation("InitiateIMSession", SESSIONS)
def initiate(exchange: Exchange) -> None:
    asked, agent, centre = exchange.read(_Start), exchange.agent, exchange.centre
    exchange.site.require_voice()
    if asked.device_path:
        exchange.require_device(asked.device_path)
    elif len(exchange.site.devices.of(agent)) > 1:
        raise missing("devicePath")
    colleague = centre.floor.agent_at(asked.destination.phone_number)
    if colleague is None or colleague is agent:
        raise not_found("colleague's extension")
    if any(
        each.legs_in(Media.IM) or Media.VOICE not in each.channels for each in (agent, colleague)
    ):
        raise ApiError(Status.INVALID_PARAMETER, "Invalid state")
    session = centre.messaging.start(agent, Media.IM, colleague).interaction
    if asked.user_data:
        centre.work.replace_data(session, asked.user_data)
    if not colleague.simulated:
        centre.work.answer(session.legs[-1])


@area.operation("SendMessage", SESSION)
def send_message(exchange: Exchange) -> None:
    asked, leg = exchange.read(_Message), _session(exchange)
    exchange.require_device(asked.device_path)
    if all(each.address != asked.destination.phone_number for each in leg.others):
        raise ApiError(Status.INVALID_PARAMETER, "That destination is not in the session.")
    if leg.state is not LegState.CONNECTED:
        raise ApiError(Status.INVALID_PARAMETER, "Invalid state")
    exchange.centre.messaging.say(leg, asked.text)


@area.operation("AttachUserData", SESSION)
@area.operation("UpdateUserData", SESSION)
def add_user_data(exchange: Exchange) -> None:
    data, session = exchange.read(_Data).user_data, _session(exchange).interaction
    exchange.centre.work.replace_data(session, session.data | data)


@area.operation("DeleteUserData", SESSION)
def delete_user_data(exchange: Exchange) -> None:
    key, session = exchange.read(_Key).key, _session(exchange).interaction
    kept = {name: value for name, value in session.data.items() if name != key}
    exchange.centre.work.replace_data(session, kept)


@area.operation("Complete", SESSION)
def complete(exchange: Exchange) -> None:
    exchange.centre.work.leave(_session(exchange))


def _session(exchange: Exchange) -> Leg:
    exchange.site.require_voice()
    for leg in exchange.agent.legs_in(Media.IM):
        if call_uuid(leg.interaction) == exchange.path["session"]:
            return leg
    raise not_found("IM session")
