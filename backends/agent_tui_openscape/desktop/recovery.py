"""Holds the station against what the server says when asked, and mends it. No I/O."""

from collections.abc import Mapping

from agent_tui.domain.interaction import Direction
from agent_tui_openscape.api.calls import NOBODY, CallReply, LineReply
from agent_tui_openscape.api.definitions import CallState, ContactType, LineState, PresenceState
from agent_tui_openscape.desktop.case import Call, Case, Phase, Stage
from agent_tui_openscape.desktop.findings import (
    ON_HOLD,
    UNANSWERED,
    Findings,
    far_party,
    has_two_calls,
    ids_on,
    is_between_two,
    is_conference,
)
from agent_tui_openscape.desktop.station import Station

_STAGES = {
    LineState.RINGING: Stage.RINGING,
    LineState.DIALING: Stage.DIALING,
    LineState.QUEUED: Stage.DIALING,
    LineState.BUSY: Stage.DIALING,
    LineState.CONNECTED: Stage.CONNECTED,
    LineState.ONHOLD: Stage.HELD,
}
WITHOUT_WORK = {PresenceState.IDLE, PresenceState.LOGGEDOFF}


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
    if not {call.id for call in known}.issuperset(ids) or (len(known) > 1) != has_two_calls(line):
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
    return any(map(is_between_two, details.values()))


def rules_out(line: LineReply, call_id: str) -> bool:
    names_all = line.status is not LineState.UNKNOWN and not has_two_calls(line)
    return names_all and call_id not in ids_on(line)


def leaves_gaps(station: Station, line: LineReply, presence: PresenceState) -> bool:
    """Whether the agent has a contact that the line does not name: a second call, or wrap-up."""
    if not (ids := ids_on(line)):
        return presence is PresenceState.ACTIVE or (
            presence is PresenceState.BUSY and bool(station.cases)
        )
    known = [call.id for _, call in station.calls()]
    return has_two_calls(line) and len(ids) < 2 and (len(known) < 2 or ids[0] not in known)


def recover(station: Station, found: Findings, consulting_from: Case | None = None) -> None:
    """`consulting_from` is the case of a consult that was asked for, and has not been heard of."""
    line, presence = found.line, found.presence
    if line.status is not LineState.UNKNOWN:
        _follow_move(station, found)
        _drop_ended(station, found)
        for call_id in _unknown_ids(station, found):
            _pick_up(station, line, call_id, found.of(call_id), consulting_from)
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


def _unknown_ids(station: Station, found: Findings) -> list[str]:
    known = {call.id for _, call in station.calls()}
    return [each for each in found.call_ids if each not in known]


def _follow_move(station: Station, found: Findings) -> None:
    """A transfer or a conference can put the agent into another call, and their consult with it."""
    origins = (each for each in _unknown_ids(station, found) if _has_consult(station, found, each))
    for case in station.in_phase(Phase.LIVE):
        is_consulting = case.consult and found.includes(case.consult.id)
        if is_consulting and not found.includes(case.call.id) and (call_id := next(origins, None)):
            case.customer, case.direction = far_party(station, found.of(call_id))
            case.rename(case.call, call_id)
            case.move(case.call, Stage.HELD)
            case.call.others = [case.customer]
            if is_conference(found.of(call_id)):
                case.call.others.append(NOBODY)


def _has_consult(station: Station, found: Findings, call_id: str) -> bool:
    """After a swap, only the line shows it."""
    line, detail = found.line, found.of(call_id)
    is_swapped_to = line.status is LineState.CONSULTING and line.unique_call_id == call_id
    is_inbound = far_party(station, detail)[1] is Direction.INBOUND
    return detail.state is CallState.CONSULTING or (is_swapped_to and is_inbound)


def _drop_ended(station: Station, found: Findings) -> None:
    ids, has_two = found.call_ids, has_two_calls(found.line)
    for case, call in station.calls():
        is_consult = call is case.consult
        shares_its_id = is_consult and call.id == case.call.id
        if found.includes(call.id) and (has_two or not shares_its_id):
            continue
        in_conference = is_conference(found.of(case.call.id))
        if is_consult and in_conference and case.call.id in ids:
            case.merge()
        else:
            station.release(case, call)


def _pick_up(
    station: Station, line: LineReply, call_id: str, detail: CallReply, consulting_from: Case | None
) -> None:
    other, direction = far_party(station, detail)
    stage = _STAGES.get(line.status) if call_id == line.unique_call_id else None
    if direction is Direction.OUTBOUND and (origin := _origin(station, line, consulting_from)):
        origin.consult, origin.phase = Call(call_id, Stage.CONNECTED, [other]), Phase.LIVE
        return
    stage = stage or (_unanswered(direction) if detail.state in UNANSWERED else Stage.HELD)
    case = station.open(call_id, stage, other, direction)
    case.is_routed = detail.contact_type is ContactType.ROUTED_VOICE


def _origin(station: Station, line: LineReply, consulting_from: Case | None) -> Case | None:
    """The case whose consult a new outgoing call is. Once its customer has left, no query says."""
    if consulting_from in station.in_phase(Phase.RELEASED, Phase.WRAP_UP):
        return consulting_from
    free = (case for case, _ in station.calls() if case.was_answered and _lacks_consult(case))
    return next(free, None) if line.status is LineState.CONSULTING else None


def _restage(case: Case, call: Call, line: LineReply, detail: CallReply) -> None:
    if not _is_apart(case):
        return
    if is_between_two(detail) and len(call.others) > 1:
        call.shrink_to(case.customer if call.includes(case.customer) else call.others[0])
    if is_conference(detail) and len(call.others) == 1 and not case.consult:
        call.others.append(NOBODY)  # no query names who has joined
    is_active = call.id == line.unique_call_id
    is_consult = call is case.consult
    if is_active and line.status in _STAGES:
        stage = _STAGES[line.status]
    elif detail.state in UNANSWERED and (is_consult or not case.was_answered):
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
    is_held = found.of(call.id).state in ON_HOLD
    if is_held or case.is_described or case.direction is Direction.INBOUND:
        case.consult = Call(call.id, Stage.CONNECTED, [NOBODY])
    else:
        case.consult = Call(call.id, call.stage, call.others)
        call.others, case.customer, case.is_described = [NOBODY], NOBODY, True
    case.move(call, Stage.HELD)


def _unanswered(direction: Direction) -> Stage:
    return Stage.DIALING if direction is Direction.OUTBOUND else Stage.RINGING
