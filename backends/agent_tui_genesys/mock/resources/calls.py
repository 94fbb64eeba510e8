"""The call resource: one agent's view of a call."""

import re
from collections.abc import Sequence

import phonenumbers

from agent_tui.domain.interaction import Direction, Recording
from agent_tui.domain.media import Media
from agent_tui.simulator.calls import OUTSIDE_NUMBER
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState
from agent_tui_genesys.mock.identifiers import call_uuid, conn_id
from agent_tui_genesys.mock.resources.capabilities import listed_capabilities
from agent_tui_genesys.mock.resources.monitoring import call_fields
from agent_tui_genesys.mock.resources.outbound import HANDLE_KEY, record_resource
from agent_tui_genesys.mock.settings.system import CASE_FILTER, TOAST_FILTER
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

NAME_KEY = "CustomerName"

_STATES = {
    LegState.DIALING: "Dialing",
    LegState.RINGING: "Ringing",
    LegState.CONNECTED: "Established",
    LegState.HOLDING: "Held",
    LegState.WRAP_UP: "Released",
    LegState.GONE: "Released",
}
_SUBSETS = {
    LegState.DIALING: ("toast", TOAST_FILTER),
    LegState.RINGING: ("toast", TOAST_FILTER),
    LegState.CONNECTED: ("case", CASE_FILTER),
}
_RECORDING_STATES = {
    Recording.OFF: "Stopped",
    Recording.ON: "Recording",
    Recording.PAUSED: "Paused",
}


def call_resource(
    site: Site, agent: Agent, leg: Leg, numbers: Sequence[str], call_id: str
) -> JsonObject:
    call = leg.interaction
    seconds = (site.floor.clock.now() - leg.joined_at).total_seconds()
    resource: JsonObject = {
        "id": call_id,
        "state": _STATES[leg.state],
        "callUuid": call_uuid(call),
        "connId": conn_id(call),
        "deviceUri": site.links.device(agent),
        "participants": [_participant(number) for number in numbers],
        "dnis": call.queue.number if call.queue and leg is not call.legs[0] else call.dialled,
        "callType": _call_type(call),
        "capabilities": listed_capabilities(site, leg),
        "duration": str(int(seconds)),
        "mute": "On" if leg.muted else "Off",
        "recordingState": _RECORDING_STATES[call.recording],
        **call_fields(leg),
        "uri": site.links.uri(f"/me/calls/{call_id}"),
        "path": f"/calls/{call_id}",
    }
    if site.quirks.participants_as_strings:
        resource |= {"participants": list(numbers), "participantsInfo": resource["participants"]}
    if call.direction is Direction.INBOUND:
        resource["ani"] = call.legs[0].address
    if data := user_data(site, call):
        resource["userData"] = data
    if leg.state in _SUBSETS:
        name, filter_name = _SUBSETS[leg.state]
        if (subset := site.settings.voice.sift(filter_name, data)) is not None:
            resource[name] = subset
    if HANDLE_KEY in call.data:
        resource["outboundRecord"] = record_resource(agent, call.data)
    if call.consult_of and call.consult_of.agent is agent:
        parent = f"/calls/{call_uuid(call.consult_of.interaction)}"
        resource |= {"parentCallUri": site.links.uri(f"/me{parent}"), "parentCallPath": parent}
    return resource


def recovered_calls(site: Site, agent: Agent) -> list[JsonObject]:
    """The agent's calls, as a GET gives them."""
    identify = conn_id if site.quirks.recovery_by_conn_id else call_uuid
    return [
        call_resource(site, agent, leg, participants(leg), identify(leg.interaction))
        for leg in agent.legs_in(Media.VOICE)
        if leg.is_live
    ]


def participants(leg: Leg) -> list[str]:
    """The numbers of the others who are in the call, or else of whoever is being called."""
    call = leg.interaction
    if leg.state is LegState.DIALING:
        return [call.dialled]
    present = [other for other in leg.others if other.state is not LegState.RINGING] or leg.others
    waiting_for = call.queue.number if call.queue else call.dialled
    return [other.address for other in present] or [waiting_for]


def user_data(site: Site, call: Interaction) -> dict[str, str]:
    """The attached data, with the customer's name as a routing strategy would have put it."""
    about = call.consult_of.interaction if call.consult_of else call
    name = about.customer.name if about.customer else ""
    is_named = name and call not in site.nameless_calls and about not in site.nameless_calls
    return ({NAME_KEY: name} if is_named else {}) | call.data


def extensions(leg: Leg) -> JsonObject:
    """`WrapUpTime` is for whoever receives a call, and is 0 where no timer ends wrap-up."""
    call, queue = leg.interaction, leg.interaction.queue
    if leg is call.legs[0]:
        return {"BusinessCall": 0}
    if queue is None or call.consult_of or leg.monitoring:
        return {"WrapUpTime": 0, "BusinessCall": 0}
    seconds = None if queue.disposition_required else queue.wrap_up_seconds
    return {"WrapUpTime": seconds or 0, "BusinessCall": 1}


def digits_of(number: str) -> str:
    return re.sub(r"[^0-9]", "", number)


def _call_type(call: Interaction) -> str:
    if call.consult_of:
        return "Consult"
    if call.direction is Direction.INBOUND:
        return "Inbound"
    return "Outbound" if OUTSIDE_NUMBER.fullmatch(call.dialled) else "Internal"


def _participant(number: str) -> JsonObject:
    plain: JsonObject = {
        "phoneNumber": number,
        "formattedPhoneNumber": number,
        "digits": digits_of(number),
        "e164Number": "",
    }
    try:
        parsed = phonenumbers.parse(number)
    except phonenumbers.NumberParseException:  # it has no country code
        return plain
    national = phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.NATIONAL)
    calling_code = parsed.country_code or 0
    return plain | {
        "formattedPhoneNumber": national,
        "localPhoneNumber": national,
        "e164Number": phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164),
        "country": {
            "code": phonenumbers.region_code_for_country_code(calling_code),
            "callingCode": str(calling_code),
        },
    }
