"""The calls that make up one interaction: the customer's, and a consult made from it."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Self

from agent_tui.domain.disposition import Disposition
from agent_tui.domain.interaction import Direction
from agent_tui.domain.monitoring import Monitoring
from agent_tui_genesys.api.message import KeyValues
from agent_tui_genesys.api.telephony import Call, CallState, CallType, Participant
from agent_tui_genesys.desktop.monitoring.modes import is_monitored, mode_of_call, supervisor_in

LONGEST_SECONDS = 7 * 24 * 3600
"""A duration beyond this is not believed."""


class Phase(Enum):
    LIVE = auto()
    RELEASED = auto()
    """Every call is over, and the server has not yet shown whether wrap-up follows."""
    WRAP_UP = auto()


@dataclass(eq=False, kw_only=True)
class Case:
    id: str
    call: Call
    """As it last was while it lasted."""
    direction: Direction
    customer: Participant
    dialled: str
    started_at: datetime | None
    consult: Call | None = None
    phase: Phase = Phase.LIVE
    is_connected: bool = True
    """Whether the agent is still in `call`."""
    was_answered: bool = False
    """As the agent's own work, which a monitored call never is."""
    is_claimed: bool = False
    """The agent has asked to answer it, and may have done so though no event has said it."""
    is_answer_accepted: bool = False
    """The server took that request, and has reported no failure since."""
    released_at: datetime | None = None
    """None too if it happened while the event stream was down."""
    wrap_up_time: timedelta | None = None
    disposition: Disposition | None = None
    """The one that the server has been given."""
    is_handed_in: bool = False
    """The server has taken the request that ends its wrap-up."""
    aliases: set[str] = field(default_factory=set)
    """Every id by which the server has named `call`."""
    monitoring: Monitoring | None = None
    is_picked_up: bool = False
    """Whether the desk has had its one try at answering a monitored call."""
    supervisors: set[str] = field(default_factory=set)
    """The numbers that joined just as the server began to report a supervisor."""

    @classmethod
    def of(cls, case_id: str, call: Call, now: datetime) -> Self:
        direction = _direction_of(call)
        lasted = _length(call.duration)
        return cls(
            id=case_id,
            call=call,
            direction=direction,
            customer=_customer_in(call, direction),
            dialled=call.dnis,
            started_at=now - lasted if lasted else None,
        )

    @property
    def calls(self) -> list[Call]:
        """Those that the agent is still in."""
        return [each for each in (self.call if self.is_connected else None, self.consult) if each]

    @property
    def front(self) -> Call:
        """The call that the agent is speaking on, or else would return to."""
        speaking = (each for each in self.calls if each.state is not CallState.HELD)
        return next(speaking, next(iter(self.calls), self.call))

    @property
    def is_dialled_by_hand(self) -> bool:
        """The server names no wrap-up time for such a call."""
        return self.direction is Direction.OUTBOUND and self.wrap_up_time is None

    @property
    def wrap_up_ends_at(self) -> datetime | None:
        if self.released_at and self.wrap_up_time:
            return self.released_at + self.wrap_up_time
        return None

    @property
    def supervised(self) -> Monitoring | None:
        return supervisor_in(self.call) if self.is_connected and not self.monitoring else None

    def update(self, call: Call, watching: Monitoring) -> None:
        """`watching` is the mode in which a monitored call begins."""
        before, after = _numbers_in(self.call), _numbers_in(call)
        replaced = after and not before & after  # a transfer at the far end
        caller_joined = call.ani in after - before and self.direction is Direction.INBOUND
        if replaced or caller_joined:
            self.customer, self.dialled = _customer_in(call, self.direction), call.dnis
        if supervisor_in(call) and not supervisor_in(self.call):
            self.supervisors = after - before
        self.call = call
        self.was_answered |= call.state in {CallState.ESTABLISHED, CallState.HELD}
        if self.monitoring or is_monitored(call):
            self.monitoring = mode_of_call(call, otherwise=self.monitoring or watching)
            self.was_answered = False
        self.aliases |= names_of(call)
        self.note(call.extensions)

    def note(self, extensions: KeyValues) -> None:
        """Only some events carry the time, and 0 or a word stands for no limit."""
        if "WrapUpTime" in extensions:
            self.wrap_up_time = _length(extensions["WrapUpTime"])


def is_same(one: Call, other: Call) -> bool:
    """A reply and an event may give one call different ids, and a transfer a new UUID."""
    return bool(one.call_uuid and one.call_uuid == other.call_uuid) or one.id == other.id


def names_of(call: Call) -> set[str]:
    return {call.id, call.call_uuid, call.conn_id, id_in(call.uri)} - {""}


def uri_of(call: Call) -> str:
    return call.uri or call.path or f"/calls/{call.id}"


def id_in(uri: str) -> str:
    return uri.rstrip("/").rpartition("/")[2]


def address_of(participant: Participant) -> str:
    return participant.e164_number or participant.phone_number or participant.digits


def _numbers_in(call: Call) -> set[str]:
    return {each.phone_number for each in call.parties}


def _direction_of(call: Call) -> Direction:
    if is_monitored(call):  # it rings here whichever way it goes
        return Direction.OUTBOUND if call.call_type is CallType.OUTBOUND else Direction.INBOUND
    if call.state is CallState.RINGING or call.call_type is CallType.INBOUND:
        return Direction.INBOUND
    dialled_here = call.state is CallState.DIALING or call.dnis in _numbers_in(call)
    outbound = dialled_here or call.call_type is CallType.OUTBOUND
    return Direction.OUTBOUND if outbound else Direction.INBOUND


def _customer_in(call: Call, direction: Direction) -> Participant:
    """Failing a match, the last listed: the manual's conferences list the newcomer first."""
    number = call.ani if direction is Direction.INBOUND else call.dnis
    matches = (each for each in call.parties if number in {each.phone_number, address_of(each)})
    last = call.parties[-1] if call.parties else Participant(phone_number=number)
    return next(matches, last) if number else last


def _length(seconds: object) -> timedelta | None:
    try:
        count = int(str(seconds))
    except ValueError:
        return None
    return timedelta(seconds=count) if 0 < count <= LONGEST_SECONDS else None
