"""Callback: Accept, Complete and Delete name no callback, but mean the one that the agent has."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState
from agent_tui.simulator.refusal import RefusalError, require
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.callbacks import Schedule
from agent_tui_openscape.mock.contacts import NAME_KEY, Contact, call_id
from agent_tui_openscape.mock.events.recipients import audience
from agent_tui_openscape.mock.exchange import Exchange, Routes
from agent_tui_openscape.mock.lines import active_leg
from agent_tui_openscape.mock.registry import Realm
from agent_tui_openscape.mock.replies import SUCCESS, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.routes.channels import CALLBACK, NUMBER
from agent_tui_openscape.mock.site import Site

PATH, FAILED = CALLBACK.path, CALLBACK.failed
LONGEST_DELAY = timedelta(days=366)

_ORIGINS = (
    *("NONE", "IVR", "DESKTOP", "WEBCOLLABORATION", "ABANDONED", "OUTBOUND", "SDK", "FLOW"),
    *("ALL", "VIRTUALAGENT"),
)
_FINAL_STATUSES = ("COMPLETED", "EXPIRED", "MAXRETRY", "TIMEOUT", "DELETED")
_STATUSES = (
    *("NEW", "RETRY", "SUSPENDED", "SCHEDULED", "ENQUEUED", "OFFERED", "ACCEPTED", "FAILED"),
    *("CALLING", "CONNECTED", "DISCONNECTED", "RECOVERING", "UNKNOWN", "INVALID"),
    *_FINAL_STATUSES,
)

routes = Routes()


@routes.route("callback.Accept", "POST", f"{PATH}/accept")
def accept(exchange: Exchange) -> Json:
    """A callback whose call can't be placed is accepted all the same, and may be again."""
    site = exchange.site
    agent, leg = _agent_and_leg(exchange, ErrorCode.CALLBACK_ACCEPT_FAILED, LegState.RINGING)
    if leg.state is LegState.RINGING:
        site.centre.work.answer(leg)
    elif not site.contacts.handling(leg).call_failed:
        raise SdkError(ErrorCode.CALLBACK_ACCEPT_FAILED, "The callback is already accepted.")
    failed = site.contacts.handling(leg).call_failed = not _dial(site, agent, leg)
    if failed:
        site.recipients.send("MAKECALLFAILED_CALLBACK_EVENT", leg.interaction, {}, agent)
    return SUCCESS


@routes.route("callback.Complete", "POST", f"{PATH}/complete")
def complete(exchange: Exchange) -> Json:
    """It is tried again, unless it succeeded or has had its last try."""
    site, body, failed = exchange.site, exchange.body, ErrorCode.CALLBACK_COMPLETE_FAILED
    agent, leg = _agent_and_leg(exchange, failed, LegState.CONNECTED)
    if leg.state is not LegState.CONNECTED:
        raise SdkError(failed, "The callback is not accepted.")
    if body.flag("successful", required=True) or body.flag("maxReached"):
        site.callbacks.close(leg.interaction)
        return SUCCESS
    reasons = exchange.site.provisions.retry_reasons
    exchange.reason(failed, reasons, "retryReasonKey", required=False)
    if (minutes := body.natural("retryDelay", 0)) > LONGEST_DELAY / timedelta(minutes=1):
        raise SdkError(failed, "retryDelay is more than a year.")
    number = site.callbacks.schedule_of(leg.interaction).number
    if minutes and body.has("phoneNumber"):
        number = _number(body, failed)
    site.callbacks.retry(leg, agent, timedelta(minutes=minutes), number)
    return SUCCESS


@routes.route("callback.Delete", "POST", f"{PATH}/delete")
def delete(exchange: Exchange) -> Json:
    site, failed = exchange.site, ErrorCode.CALLBACK_DELETE_FAILED
    agent, leg = _agent_and_leg(exchange, failed, LegState.CONNECTED)
    reasons = exchange.site.provisions.delete_reasons
    reason: Json = {"reasonKey": exchange.reason(failed, reasons, "reasonKey")}
    site.recipients.send("DIVERTED_CALLBACK_EVENT", leg.interaction, reason, agent)
    site.callbacks.close(leg.interaction)
    return SUCCESS


@routes.route("callback.Create", "POST", f"{PATH}/create")
def create(exchange: Exchange) -> Json:
    """The reply has no id. QueryNewCallbacks tells it."""
    site, agent = exchange.site, exchange.agent(FAILED)
    name, queue = exchange.body.text("name"), exchange.queue(FAILED, Media.CALLBACK)
    schedules, details = _schedules(exchange), _Details.read(exchange, None)
    require(any(each.end > _now(site) for each in schedules), "Every schedule is in the past.")
    call = site.callbacks.create(queue, name, schedules)
    details.apply(site, call)
    site.callbacks.plan(call, agent)
    return SUCCESS


@routes.route("callback.Update", "POST", f"{PATH}/update")
def update(exchange: Exchange) -> Json:
    """What is not sent is kept. Queue, status and retryTime move only one that no agent has."""
    site, body, agent = exchange.site, exchange.body, exchange.agent(FAILED)
    call = exchange.contact(FAILED, Media.CALLBACK)
    require(call.live_legs, "The callback is over.")
    callback, details = site.callbacks.of(call), _Details.read(exchange, site.contacts.of(call))
    name = body.text("name", callback.name)
    schedules = _rescheduled(exchange, call) if body.has("schedule") else callback.schedules
    queue = exchange.queue(FAILED, Media.CALLBACK) if body.has("queueKey") else None
    unchanged = "SUSPENDED" if callback.suspended else "NEW"
    status = _choice(body, "status", "CALLBACKSTATUS_", _STATUSES, default=unchanged)
    retry_time = body.time("retryTime") if body.has("retryTime") or status == "RETRY" else None
    if retry_time and retry_time - _now(site) > LONGEST_DELAY:
        raise SdkError(FAILED, "retryTime is more than a year away.")
    exchange.reason(FAILED, exchange.site.provisions.retry_reasons, "reasonKey", required=False)

    callback.name, callback.schedules = name, schedules
    details.apply(site, call)
    if audience(call):
        return SUCCESS
    if status in _FINAL_STATUSES:
        site.callbacks.close(call)
    else:
        callback.suspended = status == "SUSPENDED"
        if retry_time and status == "RETRY":
            site.callbacks.postpone(call, retry_time, site.callbacks.schedule_of(call).number)
        site.callbacks.plan(call, agent, queue)
    return SUCCESS


@routes.route("callback.QueryNewCallbacks", "POST", f"{PATH}/querynewcallbacks")
def query_new_callbacks(exchange: Exchange) -> Json:
    """The manual names the event that answers, but not its fields. These are a delivery's."""
    site, body = exchange.site, exchange.body
    origin = f"ORIGIN_{_choice(body, 'origin', 'ORIGIN_', _ORIGINS)}"
    start, end, queue_keys = body.time("fromTime"), body.time("toTime"), body.integers("queueKeys")
    found = [
        {"uniqueCallId": call_id(call), "queueKey": call.queue.key} | site.callbacks.describe(call)
        for call in site.callbacks.new()
        if call.queue
        and call.queue.key in queue_keys
        and origin in {"ORIGIN_ALL", site.callbacks.of(call).origin}
        and any(
            each.start <= end and start <= each.end for each in site.callbacks.of(call).schedules
        )
    ]
    answer: Json = {"callbacks": found}
    site.registry.tell(exchange.registration, Realm.CALLBACK, "NEW_CALLBACKS_LIST_EVENT", answer)
    return SUCCESS


@dataclass(frozen=True, slots=True, kw_only=True)
class _Details:
    """What Create and Update tell the Routing Server. It is all read before any is changed."""

    description: str
    priority: int
    reserved_for: Agent | None
    reserved_seconds: int
    data: dict[str, str] | None

    @classmethod
    def read(cls, exchange: Exchange, old: Contact | None) -> "_Details":
        body, old = exchange.body, old or Contact(unlisted_name="")
        owner = old.reserved_for
        if body.has("reserveAgentKey"):
            reserved = body.natural("reserveAgentKey")
            owner = exchange.agent(FAILED, "reserveAgentKey") if reserved else None
        return cls(
            description=body.text("description", old.description),
            priority=body.natural("priority", old.priority),
            reserved_for=owner,
            reserved_seconds=body.natural("reserveAgentTime", old.reserved_seconds),
            data=body.contact_data(required=True) if body.has("contactData") else None,
        )

    def apply(self, site: Site, call: Interaction) -> None:
        contact = site.contacts.of(call)
        contact.description, contact.priority = self.description, self.priority
        contact.reserved_for, contact.reserved_seconds = self.reserved_for, self.reserved_seconds
        if self.data is not None:
            site.contacts.replace_data(call, self.data)


def _dial(site: Site, agent: Agent, leg: Leg) -> bool:
    """Whether the call could be placed."""
    if active_leg(agent):
        return False
    call = leg.interaction
    data = {NAME_KEY: site.callbacks.of(call).name} | call.data
    try:
        placed = site.centre.calls.dial(agent, site.callbacks.schedule_of(call).number, data)
    except RefusalError:
        return False
    site.ledger.link_call(placed, leg)
    return True


def _agent_and_leg(exchange: Exchange, failed: ErrorCode, preferred: LegState) -> tuple[Agent, Leg]:
    """A queue gives an agent one callback at a time, but a script may aim a second at them."""
    agent = exchange.agent(failed)
    if legs := [leg for leg in agent.legs_in(Media.CALLBACK) if leg.is_live]:
        return agent, next((leg for leg in legs if leg.state is preferred), legs[0])
    raise SdkError(failed, f"No callback is delivered to {agent.name}.")


def _schedules(exchange: Exchange) -> list[Schedule]:
    schedules = sorted(
        Schedule(each.time("startTime"), each.time("endTime"), _number(each, FAILED))
        for each in exchange.body.parts("schedule")
    )
    if not schedules:
        raise SdkError(ErrorCode.EMPTY_PARAMETER, "schedule is empty.")
    require(all(each.start < each.end for each in schedules), "endTime must follow startTime.")
    return schedules


def _rescheduled(exchange: Exchange, call: Interaction) -> list[Schedule]:
    schedules, current = _schedules(exchange), exchange.site.callbacks.schedule_of(call)
    if not call.parking and current.status(_now(exchange.site)) == "ACTIVE":
        kept = any(each.start == current.start for each in schedules)
        require(kept, "The start of an active callback's schedule can't be changed.")
    return schedules


def _number(body: Body, failed: ErrorCode) -> str:
    if not NUMBER.fullmatch(number := body.text("phoneNumber")):
        raise SdkError(failed, "phoneNumber must be a number.")
    return number


def _choice(
    body: Body, attribute: str, prefix: str, names: tuple[str, ...], default: str | None = None
) -> str:
    """The value of an enumeration, without the prefix that all of its values have."""
    given = body.text(attribute, default and prefix + default)
    if given not in {prefix + name for name in names}:
        raise SdkError(ErrorCode.WRONG_API_REQUEST, f"{attribute} can't be {given}.")
    return given.removeprefix(prefix)


def _now(site: Site) -> datetime:
    return site.centre.floor.clock.now()
