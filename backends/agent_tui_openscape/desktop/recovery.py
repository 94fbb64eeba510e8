"""Holds the station against what the server says when asked, and mends it. No I/O.

`QueryLine` names the active call. Its `firstCallId` and `secondCallId` may be ids of the same
kind, or the switch's own as in the manual's example, which then tell only how many calls there are.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from agent_tui.domain.interaction import Direction
from agent_tui_openscape.api.calls import NOBODY, CallReply, LineReply, Party
from agent_tui_openscape.api.definitions import (
    CallState,
    CallType,
    ContactType,
    LineState,
    PresenceState,
)
from agent_tui_openscape.desktop.case import Call, Case, Phase, Stage
from agent_tui_openscape.desktop.station import Station

_STAGES = {
    LineState.RINGING: Stage.RINGING,
    LineState.DIALING: Stage.DIALING,
    LineState.QUEUED: Stage.DIALING,
    LineState.BUSY: Stage.DIALING,
    LineState.CONNECTED: Stage.CONNECTED,
    LineState.ONHOLD: Stage.HELD,
}
_UNANSWERED = {CallState.START, CallState.CALLING, CallState.QUEUED}
_ON_HOLD = {CallState.CONSULTING, CallState.HOLDING}
WITHOUT_WORK = {PresenceState.IDLE, PresenceState.LOGGEDOFF}


@dataclass(frozen=True)
class Findings:
    line: LineReply
    presence: PresenceState
    details: Mapping[str, CallReply]
    """Of each call, known or newly named, that the server could describe."""
    listed: Sequence[str] | None = None
    """The presence server's list of the agent's calls, if it has just sent one."""

    @property
    def call_ids(self) -> list[str]:
        """Every call that is named, with a consult after the call that it was made from."""
        ids = ids_on(self.line)
        named = dict.fromkeys([*(self.listed or ()), *ids] if ids else ())
        second = self.line.second_call_id
        return sorted(named, key=lambda each: second in {each, self.of(each).orig_call_id})

    def of(self, call_id: str) -> CallReply:
        return self.details.get(call_id, CallReply())


def ids_on(line: LineReply) -> list[str]:
    """The calls of a line that can be asked about, the oldest first."""
    if line.status is LineState.IDLE or not line.unique_call_id:
        return []
    both = [line.first_call_id, line.second_call_id]
    return (
        [*dict.fromkeys(filter(None, both))]
        if line.unique_call_id in both
        else [line.unique_call_id]
    )


def agrees(station: Station, line: LineReply, presence: PresenceState) -> bool:
    if station.in_phase(Phase.RELEASED):
        return False
    if station.in_phase(Phase.WRAP_UP) and presence in WITHOUT_WORK:
        return False
    if line.status is LineState.UNKNOWN:
        return True
    known = [call for _, call in station.calls()]
    if not (ids := ids_on(line)):
        return not known
    if not {call.id for call in known}.issuperset(ids) or (len(known) > 1) != _has_two(line):
        return False
    if any(_has_missed_hold(case, line) for case in station.cases.values()):
        return False
    stages = {call.stage for call in known if call.id == line.unique_call_id}
    return line.status not in _STAGES or _STAGES[line.status] in stages


def conferences(station: Station, line: LineReply) -> list[str]:
    """The line stays the same when a party leaves one of these, so each must be asked about."""
    calls = () if line.status is LineState.UNKNOWN else station.calls()
    return [call.id for case, call in calls if len(call.others) > 1 and _is_apart(case)]


def has_shrunk(details: Mapping[str, CallReply]) -> bool:
    return any(map(_is_between_two, details.values()))


def rules_out(line: LineReply, call_id: str) -> bool:
    names_all = line.status is not LineState.UNKNOWN and not _has_two(line)
    return names_all and call_id not in ids_on(line)


def leaves_gaps(station: Station, line: LineReply, presence: PresenceState) -> bool:
    """Whether the agent has a contact that the line does not name: a second call, or wrap-up."""
    if not (ids := ids_on(line)):
        return presence is PresenceState.ACTIVE or (
            presence is PresenceState.BUSY and bool(station.cases)
        )
    known = [call.id for _, call in station.calls()]
    return _has_two(line) and len(ids) < 2 and (len(known) < 2 or ids[0] not in known)


def recover(station: Station, found: Findings) -> None:
    line, presence = found.line, found.presence
    if line.status is not LineState.UNKNOWN:
        _drop_ended(station, found)
        for call_id in found.call_ids:
            _pick_up(station, line, call_id, found.of(call_id))
        for case, call in station.calls():
            if call.id in found.details:
                _restage(case, call, line, found.of(call.id))
        _assume_consult(station, found)
    for case in station.in_phase(Phase.RELEASED, Phase.WRAP_UP):
        # Wrap-up can't be asked about. It is shown unless ruled out, so that no outcome is lost.
        if presence in WITHOUT_WORK or not (case.is_routed or case.phase is Phase.WRAP_UP):
            station.end(case)
        else:
            case.phase = Phase.WRAP_UP


def far_party(station: Station, detail: CallReply) -> tuple[Party, Direction]:
    caller = detail.orig_calling_party
    caller = caller if caller.device else Party(device=detail.orig_ani)
    if not station.is_me(caller):
        return caller, Direction.INBOUND
    called = (each for each in (detail.orig_answering_party, detail.target_party) if each.device)
    return next(called, Party(device=detail.orig_dnis)), Direction.OUTBOUND


def _has_two(line: LineReply) -> bool:
    return line.status is LineState.CONSULTING or bool(line.first_call_id and line.second_call_id)


def _has_missed_hold(case: Case, line: LineReply) -> bool:
    """The line is on the consult, so the agent can't be speaking to the customer."""
    is_on_consult = case.consult and case.consult.id == line.unique_call_id != case.call.id
    return bool(is_on_consult) and case.call.stage is Stage.CONNECTED


def _lacks_consult(case: Case) -> bool:
    """It has none, or only one that was assumed."""
    return not case.consult or (case.consult.id, case.consult.others) == (case.call.id, [NOBODY])


def _is_apart(case: Case) -> bool:
    """If its two calls share an id, what is said of that could be about either."""
    return not case.consult or case.consult.id != case.call.id


def _is_conference(detail: CallReply) -> bool:
    """The state of a call that is held does not say, so then its type must."""
    if detail.state in _ON_HOLD:
        return detail.type is CallType.CONFERENCE
    return detail.state is CallState.CONFERENCING


def _is_between_two(detail: CallReply) -> bool:
    if detail.state in _ON_HOLD:
        return detail.type not in {CallType.CONFERENCE, CallType.NOVALUE, CallType.UNKNOWN}
    return detail.state is CallState.CONNECTED


def _drop_ended(station: Station, found: Findings) -> None:
    ids, has_two = found.call_ids, _has_two(found.line)
    may_be_unnamed = has_two and bool(ids) and found.listed is None
    for case, call in station.calls():
        is_consult = call is case.consult
        if call.id in ids:
            goes_on = has_two or not (is_consult and call.id == case.call.id)
        else:
            state = found.of(call.id).state
            goes_on = may_be_unnamed and state not in {CallState.FINISHED, CallState.NOCALLSTATE}
        if goes_on:
            continue
        in_conference = _is_conference(found.of(case.call.id))
        if is_consult and in_conference and case.call.id in ids:
            case.merge()
        else:
            station.release(case, call)


def _pick_up(station: Station, line: LineReply, call_id: str, detail: CallReply) -> None:
    if any(call.id == call_id for _, call in station.calls()):
        return
    other, direction = far_party(station, detail)
    stage = _STAGES.get(line.status) if call_id == line.unique_call_id else None
    if line.status is LineState.CONSULTING and direction is Direction.OUTBOUND:
        for case, _ in station.calls():
            if case.was_answered and _lacks_consult(case):
                case.consult = Call(call_id, Stage.CONNECTED, [other])
                return
    stage = stage or (_unanswered(direction) if detail.state in _UNANSWERED else Stage.HELD)
    case = station.open(call_id, stage, other, direction)
    case.is_routed = detail.contact_type is ContactType.ROUTED_VOICE


def _restage(case: Case, call: Call, line: LineReply, detail: CallReply) -> None:
    if not _is_apart(case):
        return
    if _is_between_two(detail) and len(call.others) > 1:
        call.others = [case.customer] if call.includes(case.customer) else call.others[:1]
    if _is_conference(detail) and len(call.others) == 1 and not case.consult:
        call.others.append(NOBODY)  # no query names who has joined
    is_active = call.id == line.unique_call_id
    is_consult = call is case.consult
    if is_active and line.status in _STAGES:
        stage = _STAGES[line.status]
    elif detail.state in _UNANSWERED and (is_consult or not case.was_answered):
        stage = Stage.DIALING if is_consult else _unanswered(case.direction)
    elif detail.state is CallState.HOLDING or (
        detail.state is CallState.CONSULTING and not is_consult
    ):
        stage = Stage.HELD
    elif detail.state is CallState.CONNECTED:
        stage = Stage.CONNECTED
    else:
        may_talk = is_active or line.status is LineState.RINGING
        behind_its_call = is_consult and case.call.id == line.unique_call_id
        talks = may_talk or (behind_its_call and case.call.stage is Stage.HELD)
        stage = Stage.CONNECTED if talks else Stage.HELD
    case.move(call, stage)


def _assume_consult(station: Station, found: Findings) -> None:
    """The line consults, and only one of its calls is named: the other party stays unknown."""
    calls = list(station.calls())
    if found.line.status is not LineState.CONSULTING or len(calls) != 1 or calls[0][0].consult:
        return
    case, call = calls[0]
    is_held = found.of(call.id).state in _ON_HOLD
    if is_held or case.is_described or case.direction is Direction.INBOUND:
        case.consult = Call(call.id, Stage.CONNECTED, [NOBODY])
    else:
        case.consult = Call(call.id, call.stage, call.others)
        call.others, case.customer, case.is_described = [NOBODY], NOBODY, True
    case.move(call, Stage.HELD)


def _unanswered(direction: Direction) -> Stage:
    return Stage.DIALING if direction is Direction.OUTBOUND else Stage.RINGING
