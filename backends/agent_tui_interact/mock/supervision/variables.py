"""The statistical variables, and how each is worked out. Times are whole seconds."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from agent_tui.simulator.accounts import Measure
from agent_tui.simulator.records import LegState, Queue
from agent_tui_interact.mock.supervision.ledger import Extra, Item, Totals
from agent_tui_interact.mock.supervision.traffic import PROFILE, Traffic

CALLS_DETAILS = "calls_details"
STATES_DETAILS = "states_details"
PROFILES = range(1, 6)

_GAVE_UP = (Measure.ABANDONED_WAITING, Measure.ABANDONED_RINGING)
_TAKEN = (Measure.INBOUND, Measure.OUTBOUND, Measure.INTERNAL, Measure.CONSULTS)
"""Whoever began it, what comes through a queue is inbound for the agent who takes it."""
_NOT_TAKEN = (Measure.WITHDRAWN, Measure.MISSED, Measure.REJECTED)


class Service(NamedTuple):
    """All that is known of one."""

    queue: Queue
    totals: Totals
    traffic: Traffic


Formula: TypeAlias = Callable[[Service], int]


def _sum(*items: Item) -> Formula:
    return lambda service: service.totals.count(*items)


def _now_in(*states: LegState) -> Formula:
    return lambda service: service.traffic.calls_in(service.queue, *states)


def _wrapping_up(*, classifying: bool) -> Formula:
    return lambda service: service.traffic.wrapping_up(service.queue, classifying=classifying)


def _waiting(service: Service) -> int:
    return len(service.queue.waiting)


def _consulting(service: Service) -> int:
    return sum(leg.consult is not None for leg in service.traffic.legs(service.queue))


def _average_abandon(service: Service) -> int:
    calls = service.totals.count(*_GAVE_UP)
    return round(service.totals.count(Measure.ABANDONED_WAIT_SECONDS) / calls) if calls else 0


def _never(_: Service) -> int:
    return 0


def _by_profile(name: str, formula: Formula) -> dict[str, Formula]:
    return {f"{name}_profile_{each}": formula if each == PROFILE else _never for each in PROFILES}


_GENERAL_OF_SERVICES: Mapping[str, Formula] = {
    "handled": _sum(Measure.ANSWERED),
    "generated": _sum(Extra.GENERATED),
    "received": _sum(Measure.RECEIVED),
    "immediate_handled": _sum(Measure.ANSWERED_AT_ONCE),
    "handled_awt": _sum(Measure.ANSWERED_IN_TIME),
    "abandoned": _sum(*_GAVE_UP, Extra.GENERATED_ABANDONED),
    "handling": _now_in(LegState.CONNECTED, LegState.HOLDING),
    "generating": _now_in(LegState.DIALING),
    **_by_profile("handled", _sum(Measure.ANSWERED)),
    **_by_profile("abandoned", _sum(*_GAVE_UP)),
}

# The simulator's services are all inbound, never close or overflow, and play no greeting.
_NEVER = (
    *("overflowed", "overflowed_by_time", "overflowed_by_size", "overflowed_call_time"),
    *("longest_overflowed_call_time", "out_operation", "terminating"),
    *("before_queue_abandoned", "before_queue_abandoned_time"),
    *("outbound_before_handle_time", "outbound_handle_time"),
)

# A variable is of the present moment only where the manual says so.
SERVICE_FORMULAS: Mapping[str, Formula] = {
    **_GENERAL_OF_SERVICES,
    "dequeued": _sum(Extra.DEQUEUED),
    "queued": lambda service: service.totals.count(Extra.DEQUEUED) + _waiting(service),
    "in_queue_abandoned": _sum(Measure.ABANDONED_WAITING),
    "branch_abandoned": _sum(Measure.ABANDONED_RINGING),
    "agente_abandoned": _sum(Measure.REJECTED, Extra.DROPPED),
    "generated_abandoned": _sum(Extra.GENERATED_ABANDONED),
    "received_abandoned": _sum(*_GAVE_UP),
    "no_response": _sum(Measure.MISSED),
    "hold": _sum(Measure.HOLDS),
    "after_call_amnt": _sum(Measure.WRAP_UPS),
    "callback_handled": _sum(Extra.CALLBACKS_ANSWERED),
    "callback_rejected": _sum(Extra.CALLBACKS_REJECTED),
    "talk_time": _sum(Measure.TALK_SECONDS, Extra.CONSULT_SECONDS),  # as it is defined for agents
    "queue_time": _sum(Extra.QUEUE_SECONDS),
    "ringing_time": _sum(Measure.RING_SECONDS),
    "calling_time": _sum(Measure.DIAL_SECONDS),
    "in_queue_abandoned_time": _sum(Extra.ABANDONED_STAY_SECONDS),
    "hold_time": _sum(Measure.HOLD_SECONDS),
    "after_call_work_time": _sum(Measure.WRAP_UP_SECONDS),
    "consult_time": _sum(Extra.CONSULT_SECONDS),
    "longest_queue_time": _sum(Extra.LONGEST_STAY),
    "longest_abandoned_call_time": _sum(Measure.LONGEST_ABANDONED_WAIT),
    "longest_handle_time": _sum(Measure.LONGEST_HANDLE),
    "longest_abandoned_in_queue_time": _sum(Extra.LONGEST_ABANDONED_STAY),
    "abandoned_time": _average_abandon,
    "consultation": _consulting,
    "waiting": _waiting,
    "before_handling": _now_in(LegState.RINGING),
    "classifying": _wrapping_up(classifying=True),
    "after_call_working": _wrapping_up(classifying=False),
    **_by_profile("in_queue", _waiting),
    **dict.fromkeys(_NEVER, _never),
}

# The manual's table swaps the descriptions of inbound and outbound. Its example does not.
AGENT_SUMS: Mapping[str, tuple[Item, ...]] = {
    "total": (*_TAKEN, *_NOT_TAKEN, Extra.GENERATED),
    "inbound": (*_TAKEN, *_NOT_TAKEN),
    "outbound": (Extra.GENERATED,),
    "abandoned": (*_NOT_TAKEN, Extra.GENERATED_ABANDONED),
    "inbound_abandoned": _NOT_TAKEN,
    "outbound_abandoned": (Extra.GENERATED_ABANDONED,),
    "consultation": (Extra.CONSULTS_BEGUN,),
    "hold": (Measure.HOLDS,),
    "transferred": (Measure.TRANSFERS,),
    "after_call_work": (Measure.WRAP_UPS,),
    "handle_time": (Measure.TALK_SECONDS, Measure.HOLD_SECONDS),
    "talk_time": (Measure.TALK_SECONDS, Extra.CONSULT_SECONDS),
    "consult_time": (Extra.CONSULT_SECONDS,),
    "hold_time": (Measure.HOLD_SECONDS,),
    "after_call_work_time": (Measure.WRAP_UP_SECONDS,),
}

OF_SERVICES = frozenset({*SERVICE_FORMULAS, CALLS_DETAILS})
OF_AGENTS = frozenset({*AGENT_SUMS, CALLS_DETAILS, STATES_DETAILS})
GENERAL_OF_SERVICES = frozenset(_GENERAL_OF_SERVICES)
GENERAL_OF_AGENTS = frozenset({"total", "inbound", "outbound"})
