"""A call's attached data, and its disposition, which travels as attached data."""

from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.endpoints import CALL, DEVICE, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import call_uuid, id_in, ids_of
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.resources.calls import NAME_KEY
from agent_tui_genesys.mock.resources.capabilities import Capability
from agent_tui_genesys.mock.status import ApiError, Status, not_found

area = Area("voice")


class _Data(Parameters):
    user_data: UserData


class _Key(Parameters):
    key: Text


class _Disposition(Parameters):
    call_uri: Text
    call_uuid: Text
    disposition: Text
    disposition_key: Text = "DispositionCode"


@area.operation("AttachUserData", CALL)
def attach_user_data(exchange: Exchange) -> None:
    """The switch would keep a key twice, but JSON can show only one value: here, the newer."""
    data = exchange.read(_Data).user_data
    exchange.centre.work.add_data(exchange.call(Capability.ATTACH_DATA).interaction, data)


@area.operation("UpdateUserData", CALL)
def update_user_data(exchange: Exchange) -> None:
    data = exchange.read(_Data).user_data
    exchange.centre.work.add_data(exchange.call(Capability.UPDATE_DATA).interaction, data)


@area.operation("DeleteUserData", CALL)
def delete_user_data(exchange: Exchange) -> None:
    call = exchange.call(Capability.DELETE_DATA).interaction
    exchange.site.nameless_calls.add(call)
    exchange.centre.work.replace_data(call, {})


@area.operation("DeleteUserDataPair", CALL)
def delete_user_data_pair(exchange: Exchange) -> None:
    key = exchange.read(_Key).key
    call = exchange.call(Capability.DELETE_DATA_PAIR).interaction
    if key == NAME_KEY:
        exchange.site.nameless_calls.add(call)
    kept = {name: value for name, value in call.data.items() if name != key}
    exchange.centre.work.replace_data(call, kept)


@area.operation("SetCallDisposition", CALL, DEVICE)  # the table has one path, the sample the other
def set_call_disposition(exchange: Exchange) -> None:
    """Any text will do, but only a code from the centre's list counts in its reports."""
    asked = exchange.read(_Disposition)
    exchange.site.require_voice()
    if "device" in exchange.path:
        exchange.device()
    leg = _past_or_present_call(exchange, asked.call_uuid)
    if "call" in exchange.path and not leg.is_live and exchange.site.quirks.forgets_released_calls:
        raise not_found("call")
    named_by = {id_in(asked.call_uri), exchange.path.get("call", asked.call_uuid)}
    if not named_by <= ids_of(leg.interaction):
        raise ApiError(Status.INVALID_PARAMETER, "The request names more than one call.")

    if disposition := exchange.site.settings.dispositions.chosen_by(asked.disposition):
        exchange.centre.work.dispose(leg, disposition)
    if leg.is_live:
        exchange.centre.work.add_data(leg.interaction, {asked.disposition_key: asked.disposition})


def _past_or_present_call(exchange: Exchange, uuid: str) -> Leg:
    call = exchange.site.call_known_as(uuid)
    if call and call_uuid(call) == uuid:
        for leg in reversed(call.legs):
            if leg.agent is exchange.agent:
                return leg
    raise not_found("call")
