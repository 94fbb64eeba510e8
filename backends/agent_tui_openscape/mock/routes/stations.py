"""Telephony, as far as it is about an extension: logon, line state and monitoring."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui_openscape.mock.contacts import call_id, switch_call_id
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.lines import active_leg
from agent_tui_openscape.mock.registry import BUSINESS_UNIT_KEY, EVERYTHING, Realm
from agent_tui_openscape.mock.replies import (
    QUERY_SUCCESS,
    SUCCESS,
    ErrorCode,
    Json,
    SdkError,
    timestamp,
)
from agent_tui_openscape.mock.routes.channels import NUMBER, log_off, log_on
from agent_tui_openscape.mock.users import agent_id, identity, is_at_phone

PATH = f"{ROOT}/telephony"
PATH_V2 = f"{ROOT}/v2/telephony"
UNKNOWN_USER = ErrorCode.ADMIN_QUERYUSER_FAILED

routes = Routes()
misprints = Routes()


@routes.route("telephony.Logon", "POST", f"{PATH_V2}/logon")
def logon(exchange: Exchange) -> Json:
    return _log_on(exchange, _person(exchange))


@routes.route("telephony.LogonV1", "POST", f"{PATH}/logon")
def logon_v1(exchange: Exchange) -> Json:
    return _log_on(exchange, _unless_simulated(_agent_by_id(exchange)))


@routes.route("telephony.Logoff", "POST", f"{PATH_V2}/logoff")
def logoff(exchange: Exchange) -> Json:
    return log_off(exchange, exchange.agent(UNKNOWN_USER), Media.VOICE)


@routes.route("telephony.LogoffV1", "POST", f"{PATH}/logoff")
def logoff_v1(exchange: Exchange) -> Json:
    return log_off(exchange, _agent_by_id(exchange), Media.VOICE)


@routes.route("telephony.SetUserPreferredDevice", "POST", f"{PATH}/setuserpreferreddevice")
def set_user_preferred_device(exchange: Exchange) -> Json:
    """The simulator gives an agent one phone, so the preferred device is a forwarding number."""
    agent = _device_owner(exchange)
    exchange.site.centre.presence.forward(agent, _number(exchange, "forwardDestination"))
    return SUCCESS


@routes.route("telephony.RemoveUserPreferredDevice", "POST", f"{PATH}/removeuserpreferreddevice")
def remove_user_preferred_device(exchange: Exchange) -> Json:
    exchange.site.centre.presence.forward(_device_owner(exchange), None)
    return SUCCESS


@routes.route("telephony.QueryLine", "POST", f"{PATH_V2}/queryline")
def query_line(exchange: Exchange) -> Json:
    """As in the example of QueryLine, the first and second call ids are not uniqueCallIds."""
    agent = exchange.station("extension")
    line, active = exchange.site.lines.of(agent), active_leg(agent)
    switch_ids = (
        switch_call_id(leg.interaction) for leg in agent.legs_in(Media.VOICE) if leg.is_live
    )
    user = identity(agent) if Media.VOICE in agent.channels else {"agentId": "", "agentKey": 0}
    if Media.CALLBACK in agent.channels:
        user["associatedCallbackUserId"] = agent_id(agent)
        user["associatedCallbackUserKey"] = agent.key
    return {
        **QUERY_SUCCESS,
        **user,
        "uniqueCallId": call_id(active.interaction) if active else "",
        "teamKey": 0,
        "firstCallId": next(switch_ids, ""),
        "secondCallId": next(switch_ids, ""),
        "resourceType": "AGENTEXTENSION",
        "status": line.status,
        "prevStatus": line.previous_status,
        "type": "UNKNOWN_TYPE",
        "stateEnteredAt": timestamp(line.since),
        "busUnitKey": str(BUSINESS_UNIT_KEY),
    }


@routes.route("telephony.QueryLineV1", "POST", f"{PATH}/queryline")
def query_line_v1(exchange: Exchange) -> Json:
    """It says nothing of callbacks, and its example spells the type with a space."""
    line = {name: value for name, value in query_line(exchange).items() if "Callback" not in name}
    return line | {"adminResourceType": "AGENTEXTENSION", "type": "UNKNOWN TYPE"}


@routes.route("telephony.StartListenForEvents", "POST", f"{PATH}/startlistenforevents")
def start_listening(exchange: Exchange) -> Json:
    exchange.registration.listen(Realm.TELEPHONY, _resource(exchange))
    return SUCCESS


@routes.route("telephony.StopListenForEvents", "POST", f"{PATH}/stoplistenforevents")
@misprints.route("telephony.StopListenForEvents", "POST", f"{PATH}/stoplissenforevents")
def stop_listening(exchange: Exchange) -> Json:
    exchange.registration.stop_listening(Realm.TELEPHONY, _resource(exchange))
    return SUCCESS


def _log_on(exchange: Exchange, agent: Agent) -> Json:
    """Logging on again at the same extension changes nothing."""
    centre, extension = exchange.site.centre, _number(exchange, "extension")
    if extension != agent.extension:
        if centre.floor.agent_at(extension) or centre.floor.queue_at(extension):
            raise SdkError(ErrorCode.TELEPHONY_RESOURCEBUSY, f"{extension} is someone else's.")
        if is_at_phone(agent):
            details = f"{agent.name} is already logged on at {agent.extension}."
            raise SdkError(ErrorCode.TELEPHONY_STATEERROR, details)
    return log_on(exchange, agent, Media.VOICE, extension)


def _agent_by_id(exchange: Exchange) -> Agent:
    """The table of the older Logon has agentId, and its example agentID."""
    wanted = exchange.body.text("agentID", "") or exchange.body.text("agentId")
    for agent in exchange.site.centre.floor.agents.values():
        if agent_id(agent) == wanted:
            return agent
    raise SdkError(UNKNOWN_USER, f"No user has the id {wanted}.")


def _person(exchange: Exchange) -> Agent:
    return _unless_simulated(exchange.agent(UNKNOWN_USER))


def _unless_simulated(agent: Agent) -> Agent:
    if agent.simulated:
        raise SdkError(ErrorCode.TELEPHONY_VALIDATIONFAILED, f"The simulator plays {agent.name}.")
    return agent


def _device_owner(exchange: Exchange) -> Agent:
    agent = _person(exchange)
    if exchange.station("deviceid") is not agent:
        details = f"deviceid is not the extension of {agent.name}."
        raise SdkError(ErrorCode.TELEPHONY_INVALID_EXTENSION, details)
    return agent


def _number(exchange: Exchange, attribute: str) -> str:
    if not NUMBER.fullmatch(number := exchange.body.text(attribute)):
        raise SdkError(ErrorCode.TELEPHONY_INVALID_EXTENSION, f"{attribute} must be a number.")
    return number


def _resource(exchange: Exchange) -> str:
    """Any number will do, because an application listens before it logs an agent on there."""
    if exchange.body.text("resource") == EVERYTHING:
        return EVERYTHING
    return _number(exchange, "resource")
