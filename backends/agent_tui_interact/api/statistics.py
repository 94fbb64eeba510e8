"""The statistics of services and agents. After the first event, what is None has not changed."""

from typing import Annotated

from agent_tui.wire.model import Model, spelt
from agent_tui_interact.api.messages import Many, Maybe
from agent_tui_interact.api.resources import Call, MediaType, PauseTrigger, State

_CALLS = spelt("calls_details", "call_details")


class ServiceVariables(Model):
    """Of one medium. Counts are of calls, and times are in seconds."""

    media_type: MediaType

    handled: Maybe[int] = None
    generated: Maybe[int] = None
    received: Maybe[int] = None
    immediate_handled: Maybe[int] = None
    handled_awt: Maybe[int] = None
    """Answered within the service's mean waiting time."""
    dequeued: Maybe[int] = None
    """Passed through the queue."""
    overflowed: Maybe[int] = None
    overflowed_by_time: Maybe[int] = None
    overflowed_by_size: Maybe[int] = None
    out_operation: Maybe[int] = None
    """Received outside working hours."""
    before_queue_abandoned: Maybe[int] = None
    in_queue_abandoned: Maybe[int] = None
    branch_abandoned: Maybe[int] = None
    agente_abandoned: Annotated[Maybe[int], spelt("agente_abandoned", "agent_abandoned")] = None
    """Rejected, or dropped within two seconds, by the agent."""
    hold: Maybe[int] = None
    queued: Maybe[int] = None
    abandoned: Maybe[int] = None
    consultation: Maybe[int] = None
    no_response: Maybe[int] = None
    generated_abandoned: Maybe[int] = None
    received_abandoned: Maybe[int] = None
    after_call_amnt: Maybe[int] = None
    callback_handled: Maybe[int] = None
    callback_rejected: Maybe[int] = None

    talk_time: Maybe[float] = None
    queue_time: Maybe[float] = None
    ringing_time: Maybe[float] = None
    calling_time: Maybe[float] = None
    before_queue_abandoned_time: Maybe[float] = None
    in_queue_abandoned_time: Maybe[float] = None
    hold_time: Maybe[float] = None
    after_call_work_time: Maybe[float] = None
    consult_time: Maybe[float] = None
    overflowed_call_time: Maybe[float] = None
    longest_queue_time: Maybe[float] = None
    longest_abandoned_call_time: Maybe[float] = None
    longest_handle_time: Maybe[float] = None
    longest_overflowed_call_time: Maybe[float] = None
    longest_abandoned_in_queue_time: Maybe[float] = None
    abandoned_time: Maybe[float] = None
    """This and the next two are means, not totals."""
    outbound_before_handle_time: Maybe[float] = None
    outbound_handle_time: Maybe[float] = None

    generating: Maybe[int] = None
    """This and the next six count the calls at this moment."""
    handling: Maybe[int] = None
    waiting: Maybe[int] = None
    classifying: Maybe[int] = None
    before_handling: Maybe[int] = None
    after_call_working: Maybe[int] = None
    terminating: Maybe[int] = None

    handled_profile_1: Maybe[int] = None
    handled_profile_2: Maybe[int] = None
    handled_profile_3: Maybe[int] = None
    handled_profile_4: Maybe[int] = None
    handled_profile_5: Maybe[int] = None
    abandoned_profile_1: Maybe[int] = None
    abandoned_profile_2: Maybe[int] = None
    abandoned_profile_3: Maybe[int] = None
    abandoned_profile_4: Maybe[int] = None
    abandoned_profile_5: Maybe[int] = None
    in_queue_profile_1: Maybe[int] = None
    in_queue_profile_2: Maybe[int] = None
    in_queue_profile_3: Maybe[int] = None
    in_queue_profile_4: Maybe[int] = None
    in_queue_profile_5: Maybe[int] = None


class AgentVariables(Model):
    """Of one medium in one service."""

    media_type: MediaType

    total: Maybe[int] = None
    """Those begun: made and received."""
    inbound: Maybe[int] = None
    """The manual's table swaps the descriptions of this and the next."""
    outbound: Maybe[int] = None
    abandoned: Maybe[int] = None
    inbound_abandoned: Maybe[int] = None
    outbound_abandoned: Maybe[int] = None
    consultation: Maybe[int] = None
    hold: Maybe[int] = None
    transferred: Maybe[int] = None
    after_call_work: Maybe[int] = None

    handle_time: Maybe[float] = None
    talk_time: Maybe[float] = None
    """The handle time, less the time on hold, plus that in consultations."""
    consult_time: Maybe[float] = None
    hold_time: Maybe[float] = None
    after_call_work_time: Maybe[float] = None


class CallDetails(Call):
    """A call in progress. Only a service gives the last three fields."""

    agent: str | None = None
    profile: Maybe[str] = None
    priority: Maybe[float] = None
    queued: Maybe[bool] = None
    """If not, it is being handled, or is reserved for an agent."""


class ServiceStats(Model):
    name: str
    calls_details: Annotated[Many[CallDetails] | None, _CALLS] = None
    stats: Many[ServiceVariables] = ()


class Stays(Model):
    """How often an agent entered a state, and the seconds in it, since their last reset."""

    times: Maybe[int] = None
    total_time: Maybe[float] = None


class StateDetails(Stays):
    id: Maybe[int] = None
    name: Maybe[State] = None
    trigger: Maybe[PauseTrigger] = None
    pre_pause: Maybe[Stays] = None
    """Only for `ready_service` and `ready_private`."""


class ServiceShare(Model):
    """An agent's work for one service."""

    name: str
    stats: Many[AgentVariables] = ()


class AgentStats(Model):
    name: str
    states_details: Many[StateDetails] | None = None
    calls_details: Annotated[Many[CallDetails] | None, _CALLS] = None
    services: Many[ServiceShare] | None = None
