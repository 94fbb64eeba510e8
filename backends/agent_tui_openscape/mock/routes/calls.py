"""Telephony, as far as it is about a call."""

from agent_tui.domain.media import Media
from agent_tui.simulator.changes import Cause, Transferred
from agent_tui.simulator.records import Interaction, Leg, LegState, Stage
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock.call_details import call_details
from agent_tui_openscape.mock.contacts import call_id
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.lines import active_leg
from agent_tui_openscape.mock.replies import QUERY_SUCCESS, SUCCESS, ErrorCode, Json, SdkError

PATH = f"{ROOT}/telephony"

routes = Routes()
misprints = Routes()


@routes.route("telephony.Dial", "POST", f"{PATH}/dial")
def dial(exchange: Exchange) -> Json:
    """No event has a field for what is to be displayed, so that is only checked."""
    for attribute in ("numberToDisplay", "nameToDisplay"):
        exchange.body.text(attribute, "")
    exchange.site.centre.calls.dial(exchange.station(), exchange.body.text("to"))
    return SUCCESS


@routes.route("telephony.Answer", "POST", f"{PATH}/answer")
def answer(exchange: Exchange) -> Json:
    for leg in exchange.station().legs_in(Media.VOICE):
        if leg.state is LegState.RINGING:
            exchange.site.centre.work.answer(leg)
            return SUCCESS
    raise SdkError(ErrorCode.TELEPHONY_STATEERROR, "Nothing is ringing at that extension.")


@routes.route("telephony.Disconnect", "POST", f"{PATH}/disconnect")
def disconnect(exchange: Exchange) -> Json:
    if (leg := active_leg(exchange.station())) is None:
        raise SdkError(ErrorCode.TELEPHONY_STATEERROR, "There is no call at that extension.")
    exchange.site.contacts.handling(leg).by_workflow = exchange.body.flag("workflowDisconnected")
    exchange.site.centre.work.leave(leg)
    return SUCCESS


@routes.route("telephony.Hold", "POST", f"{PATH}/hold")
def hold(exchange: Exchange) -> Json:
    exchange.site.centre.calls.hold(_leg(exchange))
    return SUCCESS


@routes.route("telephony.Retrieve", "POST", f"{PATH}/retrieve")
def retrieve(exchange: Exchange) -> Json:
    exchange.site.centre.calls.retrieve(_leg(exchange))
    return SUCCESS


@routes.route("telephony.Consult", "POST", f"{PATH}/consult")
def consult(exchange: Exchange) -> Json:
    exchange.site.centre.calls.consult(_leg(exchange), exchange.body.text("to"))
    return SUCCESS


@routes.route("telephony.Reconnect", "POST", f"{PATH}/reconnect")
def reconnect(exchange: Exchange) -> Json:
    """Drop the other call and return to the one named, which after a swap may be the consult."""
    centre, leg = exchange.site.centre, _leg(exchange)
    if (origin := _origin(leg)) is leg:
        centre.calls.cancel_consult(leg)
    else:
        centre.work.leave(origin)
        centre.calls.retrieve(leg)
    return SUCCESS


@routes.route("telephony.Conference", "POST", f"{PATH}/conference")
def conference(exchange: Exchange) -> Json:
    exchange.site.centre.calls.complete_conference(_origin(_leg(exchange)))
    return SUCCESS


@routes.route("telephony.Transfer", "POST", f"{PATH}/transfer")
def transfer(exchange: Exchange) -> Json:
    exchange.site.centre.calls.complete_transfer(_origin(_leg(exchange)))
    return SUCCESS


@routes.route("telephony.SingleStepTransfer", "POST", f"{PATH}/singlesteptransfer")
def single_step_transfer(exchange: Exchange) -> Json:
    """No figure counts a workflow's transfers, and an agent has one phone, so no flag matters."""
    for attribute in ("workflowTransfer", "networkTransfer"):
        exchange.body.flag(attribute)
    exchange.site.centre.calls.transfer(_leg(exchange), exchange.body.text("to"))
    return SUCCESS


@routes.route("telephony.TransferToVoiceMail", "POST", f"{PATH}/transfertovoicemail")
@misprints.route("telephony.TransferToVoiceMail", "POST", f"{PATH}/transfertovoiceemail")
def transfer_to_voice_mail(exchange: Exchange) -> Json:
    """The simulated switch has no mailboxes, so the caller hangs up on reaching one."""
    centre, leg, owner = exchange.site.centre, _leg(exchange), exchange.station("to")
    require(leg.state is LegState.CONNECTED, "The call is not connected.")
    require(len(leg.others) == 1, "A conference can't be transferred.")
    require(not leg.consult and not leg.consulting_from, "A consult is under way.")
    centre.work.release(leg, Cause.TRANSFERRED)
    centre.floor.publish(Transferred(leg, owner.extension))
    centre.work.leave(leg.others[0])
    return SUCCESS


@routes.route("telephony.Divert", "POST", f"{PATH}/divert")
def divert(exchange: Exchange) -> Json:
    """`from` is the extension that rings, or the number of the queue in which the call waits."""
    call, source = _call(exchange), exchange.body.text("from")
    waits_there = call.queue and call.is_queued and call.queue.number == source
    rings_there = any(leg.state is LegState.RINGING and leg.address == source for leg in call.legs)
    require(waits_there or rings_there, f"The call neither waits nor rings at {source}.")
    exchange.site.contacts.divert(call, exchange.body.text("to"))
    return SUCCESS


@routes.route("telephony.UpdateContactData", "POST", f"{PATH}/updatecontactdata")
def update_contact_data(exchange: Exchange) -> Json:
    """Keys that are not sent are kept. A contact lasts until its post-processing is over."""
    call, data = _call(exchange), exchange.body.contact_data(required=True)
    require(call.stage is not Stage.DONE, "The contact is over.")
    exchange.site.contacts.add_data(call, data)
    return SUCCESS


@routes.route("telephony.QueryCall", "POST", f"{PATH}/querycall")
def query_call(exchange: Exchange) -> Json:
    site, call = exchange.site, _call(exchange)
    return QUERY_SUCCESS | call_details(site.centre.floor, call, site.contacts.of(call))


def _call(exchange: Exchange) -> Interaction:
    return exchange.contact(ErrorCode.TELEPHONY_INCOMPATIBLE_OBJECT, Media.VOICE)


def _leg(exchange: Exchange) -> Leg:
    agent, call = exchange.station(), _call(exchange)
    for leg in call.live_legs:
        if leg.agent is agent:
            return leg
    details = f"The call {call_id(call)} is not at {agent.extension}."
    raise SdkError(ErrorCode.TELEPHONY_STATEERROR, details)


def _origin(leg: Leg) -> Leg:
    """The leg that a consult began from. The consult's own id will do only while it is held."""
    if (origin := leg.consulting_from) is None:
        return leg
    require(leg.state is LegState.HOLDING, "uniqueCallId must be the call on consultation hold.")
    return origin
