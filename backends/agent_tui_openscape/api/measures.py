"""The elements of statistics events. Times are in seconds, and None is a figure not given."""

from datetime import datetime
from enum import auto
from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.definitions import (
    ContactType,
    HandlingState,
    MediaType,
    PresenceState,
    RoutingState,
)
from agent_tui_openscape.api.media_definitions import CallbackOrigin
from agent_tui_openscape.api.message import Resource, Word


class ContactState(Word):
    """Where a contact is, between arriving and being done with."""

    INVALIDSTATE = auto()
    PROCESSING = auto()
    QUEUED = auto()
    PENDING = auto()
    RESERVED = auto()
    HANDLED = auto()
    DEFERRED = auto()
    EXTERNALEMAILCONSULT = auto()
    MEDIASUSPENDED = auto()
    UNANSWERED = auto()
    SCHEDULED = auto()
    IVRSUSPENDED = auto()
    NETWORKSUSPENDED = auto()
    POSTPROCESSING = auto()


class HandledContact(Resource):
    unique_call_id: str = ""
    description: str = ""
    associated_queue_key: int | None = None
    requeue_count: int | None = None
    contact_type: ContactType = ContactType.NONE
    handling_state: HandlingState = HandlingState.UNKNOWN
    handling_state_reason: int = 0
    primary_contact: bool = False
    user_handling_time: int | None = None
    active_contact_time: int | None = None
    time_in_handling_state: int | None = None


class UserNow(Resource):
    user_key: int | None = None
    extension: str = ""
    presence_state: PresenceState = PresenceState.UNKNOWN
    time_in_presence_state: int | None = None
    routing_state: RoutingState = RoutingState.UNKNOWN
    time_in_routing_state: int | None = None
    routing_state_reason_key: int = 0
    min_unused_capacity: int | None = None
    max_unused_capacity: int | None = None
    contacts: tuple[HandledContact, ...] | None = None


class _WaitsNow(Resource):
    """The rates and the service level are of the last 24 contacts, and the averages of 10."""

    abandoned_rate: float | None = None
    avg_abandoned_wait_time: float | None = None
    avg_answered_wait_time: float | None = None
    queued_contacts: int | None = None
    overflowed_contacts: int | None = None
    oldest_contact_wait_time: int | None = None
    estimated_answered_wait_time: int | None = None
    estimated_service_level: float | None = None
    service_level: float | None = None


class QueueNow(_WaitsNow):
    queue_key: int | None = None


class AggregateNow(_WaitsNow):
    aggregate_key: int | None = None


class GroupNow(Resource):
    """The manual's table is lost, so the figures are left in `model_extra`."""

    group_key: int | None = None


class ContactNow(Resource):
    queue_key: int | None = None
    unique_call_id: str = ""
    source: str = ""
    destination: str = ""
    description: str = ""
    contact_state: ContactState = ContactState.INVALIDSTATE
    qualifying_agents_count: int | None = None
    time_in_state: int | None = None
    total_wait_time: int | None = None
    media_type: MediaType = MediaType.NONE
    current_priority: int | None = None


class CallbackNow(Resource):
    queue_key: int | None = None
    unique_call_id: str = ""
    customer_name: str = ""
    description: str = ""
    origin: CallbackOrigin = CallbackOrigin.ORIGIN_NONE
    state: ContactState = ContactState.INVALIDSTATE
    time_in_state: int | None = None
    attempt_count: int | None = None


class Quarter(Resource):
    """What was counted in one quarter of an hour."""

    time_interval: datetime | None = None
    """Its start, in UTC by the server's clock."""


class UserQuarter(Quarter):
    user_key: int | None = None
    utilization: float | None = None
    offered: int | None = None
    requeued: Annotated[int | None, spelt("requeued", "requeue")] = None
    abandoned_while_ringing: int | None = None
    handled: int | None = None
    unhandled_routed: int | None = None
    undelivered_routed: int | None = None
    disconnected_routed_calls: int | None = None
    routed_transferred: int | None = None
    routed_held: int | None = None
    routed_consulted: int | None = None
    total_idle_time: int | None = None
    total_away_time: int | None = None
    total_busy_time: int | None = None
    total_logon_time: int | None = None
    total_routed_talk_time: int | None = None
    total_other_time: int | None = None
    total_routed_hold_time: int | None = None
    total_pending_time: int | None = None
    total_post_processing_time: int | None = None
    ringing_time: int | None = None
    handling_time: int | None = None
    maximum_routed_handling_time: int | None = None


class _WaitsQuarter(Quarter):
    """A figure is a float if either the table or the example makes it one."""

    received_contacts: int | None = None
    answered_contacts: float | None = None
    abandoned_contacts: int | None = None
    redirected_out_of_scope: int | None = None
    service_level: float | None = None
    abandoned_rate: float | None = None
    average_wait_time: float | None = None
    maximum_wait_time: int | None = None


class QueueQuarter(_WaitsQuarter):
    queue_key: int | None = None


class AggregateQuarter(_WaitsQuarter):
    aggregate_key: int | None = None


class GroupQuarter(Quarter):
    group_key: int | None = None
    calls_received: int | None = None
    calls_offered: int | None = None
    consult_out: int | None = None
    transfer_out: int | None = None
    received_here_offered_elsewhere: int | None = None


class _WrapUps(Quarter):
    wrap_up_reason_key: int | None = None
    count: int | None = None


class UserWrapUps(_WrapUps):
    user_key: int | None = None


class QueueWrapUps(_WrapUps):
    queue_key: int | None = None


class AggregateWrapUps(_WrapUps):
    aggregate_key: int | None = None
