"""Routing: the calls that wait for an agent, and their contact data."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Interaction, Leg, LegState, Stage
from agent_tui_openscape.mock.contacts import call_id
from agent_tui_openscape.mock.events.routing import summary
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.registry import Realm
from agent_tui_openscape.mock.replies import QUERY_SUCCESS, SUCCESS, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.users import MEDIA_TYPES

PATH = f"{ROOT}/routing"
FAILED = ErrorCode.GENERAL_ERROR

routes = Routes()
misprints = Routes()


@routes.route("routing.QueryCall", "POST", f"{PATH}/querycall")
def query_call(exchange: Exchange) -> Json:
    contacts, call = exchange.site.contacts, _routed_call(exchange)
    assigned = _assigned_leg(call)
    contact = contacts.of(call)
    routing_call = summary(call, contact) | {
        "contactData": contacts.listed_data(call),
        "assignAgentKey": assigned.agent.key if assigned and assigned.agent else 0,
        "reserveAgentKey": contact.reserved_for.key if contact.reserved_for else 0,
        "reserveAgentMaximumTime": contact.reserved_seconds,
        "state": "TIMEDOUT" if contact.timed_out_to else _state(call, assigned),
    }
    return QUERY_SUCCESS | {"routingCall": routing_call}


@routes.route("routing.UpdateCall", "POST", f"{PATH}/updatecall")
def update_call(exchange: Exchange) -> Json:
    """With no queueKey, or the one that it has, the call keeps its place and any offer."""
    call = _enqueued_call(exchange)
    queue = exchange.queue(FAILED, call.media) if exchange.body.has("queueKey") else None
    _describe(exchange, call)
    if queue and queue is not call.queue:
        exchange.site.contacts.move(call, queue)
    return SUCCESS


@routes.route("routing.GetQueueData", "GET", f"{PATH}/getqueuedata")
@misprints.route("routing.GetQueueData", "GET", f"{PATH}/getQueueData")
def get_queue_data(exchange: Exchange) -> Json:
    """The example of GetQueueData succeeds without any errorCode."""
    waiting = exchange.queue(FAILED).waiting
    return {"numberOfQueuedCalls": len(waiting), "queuedCalls": [call_id(call) for call in waiting]}


@routes.route("routing.EnqueueCall", "POST", f"{PATH}/enqueuecall")
def enqueue_call(exchange: Exchange) -> Json:
    """Move an unanswered call to a queue. Its priority is reported, but moves it no faster."""
    site, body = exchange.site, exchange.body
    call = _ringing_call(exchange) or _enqueued_call(exchange)
    queue = exchange.queue(FAILED, call.media)
    if body.text("mediaType") != MEDIA_TYPES.get(queue.media):
        raise SdkError(FAILED, f"{queue.name} does not take that mediaType.")
    is_reserved = body.natural("reserveAgentKey", 0) != 0
    owner = exchange.agent(FAILED, "reserveAgentKey") if is_reserved else None
    seconds = body.natural("reserveAgentMaximumTime", 0)
    # These are only checked: the simulator has no queue processing, and keeps the real parties.
    for flag in ("automatedTransfer", "queueProcessingDesired"):
        body.flag(flag)
    for address in ("source", "destination"):
        body.text(address, "")
    _describe(exchange, call)
    contact = site.contacts.of(call)
    contact.reserved_for, contact.reserved_seconds = owner, seconds
    site.contacts.reserve(call)
    site.contacts.move(call, queue)
    return SUCCESS


@routes.route("routing.DequeueCall", "POST", f"{PATH}/dequeuecall")
def dequeue_call(exchange: Exchange) -> Json:
    """The call ends, since the simulated switch has nowhere else to keep it."""
    call = _enqueued_call(exchange)
    if not exchange.body.flag("abandonedCall"):
        exchange.site.contacts.of(call).dequeue_reason = "NONE"
    for leg in call.live_legs:
        if leg.is_live:  # the last party goes with the one before
            exchange.site.centre.work.leave(leg)
    return SUCCESS


@routes.route("routing.AddContactData", "POST", f"{PATH}/addcontactdata")
def add_contact_data(exchange: Exchange) -> Json:
    item = {exchange.body.text("key"): exchange.body.text("value", "")}
    exchange.site.contacts.add_data(_enqueued_call(exchange), item)
    return SUCCESS


@routes.route("routing.RemoveContactData", "POST", f"{PATH}/removecontactdata")
def remove_contact_data(exchange: Exchange) -> Json:
    contacts, call = exchange.site.contacts, _enqueued_call(exchange)
    data, key = contacts.data(call), exchange.body.text("key")
    if data.pop(key, None) is None:
        raise SdkError(FAILED, f"The call has no contact data under {key}.")
    contacts.replace_data(call, data)
    return SUCCESS


@routes.route("routing.ClearContactData", "POST", f"{PATH}/clearcontactdata")
def clear_contact_data(exchange: Exchange) -> Json:
    exchange.site.contacts.replace_data(_enqueued_call(exchange), {})
    return SUCCESS


# The manual gives this command no path. Every other realm has it here.
@routes.route("routing.StartListenForEvents", "POST", f"{PATH}/startlistenforevents")
def start_listening(exchange: Exchange) -> Json:
    exchange.registration.listen(Realm.ROUTING)
    return SUCCESS


@routes.route("routing.StopListenForEvents", "POST", f"{PATH}/stoplistenforevents")
@misprints.route("routing.StopListenForEvents", "POST", f"{PATH}/stoplisterforevents")
def stop_listening(exchange: Exchange) -> Json:
    exchange.registration.stop_listening(Realm.ROUTING)
    return SUCCESS


def _describe(exchange: Exchange, call: Interaction) -> None:
    """What the request leaves out stays as it is, and its contact data is added."""
    contact, body = exchange.site.contacts.of(call), exchange.body
    contact.description, contact.priority, data = (
        body.text("description", contact.description),
        body.natural("priority", contact.priority),
        body.contact_data(required=False),
    )
    exchange.site.contacts.add_data(call, data)


def _ringing_call(exchange: Exchange) -> Interaction | None:
    """One that rings an extension, whether or not a queue has had it."""
    call = exchange.site.contacts.find(exchange.body.text("uniqueCallId"))
    return call if call and call.media is Media.VOICE and call.stage is Stage.RINGING else None


def _routed_call(exchange: Exchange) -> Interaction:
    wanted = exchange.body.text("uniqueCallId")
    call = exchange.site.contacts.find(wanted)
    if call is None or not exchange.site.contacts.of(call).queues:
        raise SdkError(FAILED, f"No queue has had the call {wanted}.")
    return call


def _enqueued_call(exchange: Exchange) -> Interaction:
    call = _routed_call(exchange)
    if not exchange.site.contacts.of(call).enqueued:
        raise SdkError(FAILED, "The call is no longer enqueued.")
    return call


def _assigned_leg(call: Interaction) -> Leg | None:
    """The latest offer, if it is ringing or was answered."""
    offers = [leg for leg in call.legs if leg.routed]
    if call.is_queued or not offers:
        return None
    return offers[-1] if offers[-1].is_live or offers[-1].answered_at else None


def _state(call: Interaction, assigned: Leg | None) -> str:
    if assigned:
        return "PENDING" if assigned.state is LegState.RINGING else "ANSWERED"
    if call.is_queued:
        return "QUEUED"
    return "DEQUEUED" if call.live_legs else "ABANDONED"
