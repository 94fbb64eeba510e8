"""Presence: an agent's routing state, and the post-processing that follows a contact."""

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Agent, Leg, Reason
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock.contacts import call_id
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.registry import Realm
from agent_tui_openscape.mock.replies import PRESENCE_SUCCESS, SUCCESS, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.routes.channels import log_off
from agent_tui_openscape.mock.users import (
    MEDIA_TYPES,
    NO_REASON,
    ROUTING_STATES,
    agent_id,
    is_logged_on,
    routing_state,
)

PATH = f"{ROOT}/presence"
FAILED = ErrorCode.PRESENCE_ACTION_FAILED
CHOICES = {name: state for state, name in ROUTING_STATES.items()}

routes = Routes()


@routes.route("presence.SetRoutingState", "POST", f"{PATH}/setroutingstate")
def set_routing_state(exchange: Exchange) -> Json:
    """Its table allows any of RoutingStates, so LOGGEDOFF is taken to log off every medium."""
    agent = _agent(exchange)
    if (state := CHOICES.get(exchange.body.text("state"))) is None:
        raise SdkError(ErrorCode.WRONG_API_REQUEST, f"state must be one of {', '.join(CHOICES)}.")
    if state is Availability.OFFLINE:
        require(is_logged_on(agent), f"{agent.name} is not logged on.")
        for media in [each for each in MEDIA_TYPES if each in agent.channels]:
            log_off(exchange, agent, media)
    else:
        exchange.site.centre.presence.choose(agent, state, _reason(exchange, state))
    return PRESENCE_SUCCESS


@routes.route("presence.GetRoutingState", "GET", f"{PATH}/getroutingstate")
def get_routing_state(exchange: Exchange) -> Json:
    """The table of GetRoutingState asks for the agent's id, but its example sends the key."""
    wanted = exchange.body.text("agentId")
    for agent in exchange.site.centre.floor.agents.values():
        if wanted in {agent_id(agent), str(agent.key)}:
            return SUCCESS | routing_state(agent)
    raise SdkError(FAILED, f"No user has the id {wanted}.")


@routes.route("presence.RequestPostProcessing", "POST", f"{PATH}/requestpostprocessing")
def request_post_processing(exchange: Exchange) -> Json:
    agent, leg = _agent_and_leg(exchange)
    key = exchange.body.natural("postProcessingReason")
    if key not in {NO_REASON, *exchange.site.provisions.post_processing_reasons.by_key}:
        raise SdkError(FAILED, f"No post-processing reason has the key {key}.")
    if leg.interaction.queue is None:
        raise SdkError(FAILED, "Only a routed call has post-processing.")
    exchange.site.contacts.handling(leg).reason = key
    exchange.site.presence_events.refresh(agent)
    return PRESENCE_SUCCESS


@routes.route("presence.ExitPostProcessing", "POST", f"{PATH}/exitpostprocessing")
def exit_post_processing(exchange: Exchange) -> Json:
    _, leg = _agent_and_leg(exchange)
    exchange.site.centre.work.finish(leg, force=exchange.site.contacts.handling(leg).wrap_up_waived)
    return PRESENCE_SUCCESS


@routes.route("presence.SetPrimary", "POST", f"{PATH}/setprimary")
def set_primary(exchange: Exchange) -> Json:
    agent, chosen = _agent_and_leg(exchange)
    for leg in agent.legs:
        exchange.site.contacts.handling(leg).primary = leg is chosen
    exchange.site.presence_events.refresh(agent)
    return PRESENCE_SUCCESS


@routes.route("presence.CancelMandatoryWrappingUp", "POST", f"{PATH}/cancelmandatorywrappingup")
def cancel_mandatory_wrapping_up(exchange: Exchange) -> Json:
    agent, leg = _agent_and_leg(exchange)
    exchange.site.contacts.handling(leg).wrap_up_waived = True
    exchange.site.presence_events.refresh(agent)
    return PRESENCE_SUCCESS


@routes.route("presence.SetWrapUpReason", "POST", f"{PATH}/setwrapupreason")
def set_wrap_up_reason(exchange: Exchange) -> Json:
    """Every reason is counted, and the first becomes the call's disposition."""
    site = exchange.site
    _, leg = _agent_and_leg(exchange)
    queue = exchange.queue(FAILED)
    if queue not in {leg.interaction.queue, *site.contacts.of(leg.interaction).queues}:
        raise SdkError(FAILED, f"The call did not come through {queue.name}.")
    if not (keys := exchange.body.integers("wrapUpReasons")):
        raise SdkError(ErrorCode.EMPTY_PARAMETER, "wrapUpReasons is empty.")
    dispositions = {each.key: each for each in site.centre.floor.dispositions}
    if unknown := set(keys) - dispositions.keys():
        raise SdkError(FAILED, f"No wrap-up reason has the key {min(unknown)}.")
    site.centre.work.dispose(leg, dispositions[keys[0]])
    site.ledger.save_reasons(leg, (dispositions[key] for key in keys))
    return PRESENCE_SUCCESS


@routes.route("presence.StartListenForEvents", "POST", f"{PATH}/startlistenforevents")
def start_listening(exchange: Exchange) -> Json:
    exchange.registration.listen(Realm.PRESENCE, exchange.user_resource(FAILED))
    return SUCCESS


@routes.route("presence.StopListenForEvents", "POST", f"{PATH}/stoplistenforevents")
def stop_listening(exchange: Exchange) -> Json:
    exchange.registration.stop_listening(Realm.PRESENCE, exchange.user_resource(FAILED))
    return SUCCESS


def _agent(exchange: Exchange) -> Agent:
    agent = exchange.agent(FAILED)
    if exchange.body.text("agentId") != agent_id(agent):
        raise SdkError(FAILED, "agentId and agentKey are not the same user's.")
    return agent


def _agent_and_leg(exchange: Exchange) -> tuple[Agent, Leg]:
    """requeueCount can be any integer, since no query would tell a client the right one."""
    agent, wanted = _agent(exchange), exchange.body.text("uniqueCallId")
    exchange.body.integer("requeueCount")
    for leg in agent.legs:
        if call_id(leg.interaction) == wanted:
            return agent, leg
    raise SdkError(FAILED, f"{agent.name} is not handling the contact {wanted}.")


def _reason(exchange: Exchange, state: Availability) -> Reason | None:
    if state is Availability.READY:
        return None
    if (key := exchange.body.natural("reason", NO_REASON)) == NO_REASON:
        return None
    for reason in exchange.site.centre.floor.reasons:
        if reason.key == key and reason.availability is state:
            return reason
    raise SdkError(FAILED, f"No reason for {ROUTING_STATES[state]} has the key {key}.")
