"""What the server has said about the agent's phone: its state, its calls, and wrap-up. No I/O.

Genesys has no wrap-up for a call. It has a state of the agent, AfterCallWork, which takes the
place of the one that they chose. So that one is kept here, to be shown as next and returned to.
"""

from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import count

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.monitoring import Monitoring
from agent_tui.wire.disorder import Endings
from agent_tui_genesys.api.message import KeyValues
from agent_tui_genesys.api.telephony import Call, CallState, CallType
from agent_tui_genesys.desktop.case import Case, Phase, id_in, is_same, names_of

AFTER_CALL_WORK = AgentState(Availability.WRAP_UP)
_LIVE = {CallState.RINGING, CallState.DIALING, CallState.ESTABLISHED, CallState.HELD}


class Station:
    def __init__(self) -> None:
        self.cases: dict[str, Case] = {}
        self.reported = AgentState(Availability.OFFLINE)
        """The state that the server shows."""
        self.standing: AgentState | None = None
        """The last state that was not the wrap-up of a call."""
        self.deferred: AgentState | None = None
        """A state chosen during wrap-up, which sending it would have cut short."""
        self.watching: Monitoring | None = None
        """The mode of the standing request to monitor, if the device has one."""
        self._requested: AgentState | None = None
        """A state that was sent and has not shown yet. A call's wrap-up may come to hide it."""
        self._sent: list[AgentState] = []
        """The states sent since the last reading. An event of one but the last is out of date."""
        self._endings = Endings()
        self._last_unanswered: Case | None = None

    @property
    def state(self) -> AgentState:
        """The state that holds once open work is done."""
        return self.deferred or self.standing or AgentState(Availability.READY)

    @property
    def is_working(self) -> bool:
        return any(case.was_answered for case in self.cases.values())

    @property
    def finished(self) -> list[Case]:
        """The cases whose customer the agent has spoken to, and is no longer with."""
        return [case for case in self.cases.values() if case.was_answered and not case.is_connected]

    @property
    def to_pick_up(self) -> Case | None:
        """A monitored call that rings. It is left to ring while the phone has any other call."""
        live = self.in_phase(Phase.LIVE)
        if not self.watching or len(live) != 1:
            return None
        case = live[0]
        rings = case.call.state is CallState.RINGING and "Answer" in case.call.capabilities
        return case if case.monitoring and rings and not case.is_picked_up else None

    def must_defer(self, state: AgentState) -> bool:
        """Whether asking for this state now would end a call's wrap-up, or be mistaken for it."""
        return bool(self.finished) or (state == AFTER_CALL_WORK and self.is_working)

    def shares_wrap_up(self, case: Case) -> bool:
        """Whether another call still needs it. One that is only released has been passed over."""
        return any(each is not case and each.phase is not Phase.RELEASED for each in self.finished)

    def in_phase(self, phase: Phase) -> list[Case]:
        return [case for case in self.cases.values() if case.phase is phase]

    def named(self, call_uri: str) -> Case | None:
        """The case of the call that a URI names, the newest first."""
        name = id_in(call_uri)
        for case in reversed(self.cases.values()):
            if name in case.aliases or (case.consult and name in names_of(case.consult)):
                return case
        return None

    def would_revive(self, call: Call) -> bool:
        return call.state in _LIVE and call.id in self._endings and not self._holding(call)

    def see_late(self, call: Call) -> None:
        """A release that overtook the answer was taken for the end of an offer."""
        case = self._last_unanswered
        if case and is_same(case.call, call) and call.state is CallState.ESTABLISHED:
            case.update(call, self.watching or Monitoring.LISTEN)
            self._last_unanswered = None
            if case.was_answered:
                self.cases[case.id] = case
                self._begin_wrap_up()

    def drop_claim(self) -> None:
        """Any wrap-up from now on is not that of the last offer to end."""
        if self._last_unanswered:
            self._last_unanswered.is_claimed = False

    def note_request(self, state: AgentState) -> None:
        self.deferred, self._requested = None, state
        self._sent.append(state)

    def drop_request(self) -> None:
        self._requested = None
        self._sent.clear()

    def see_state(self, state: AgentState) -> None:
        changed, self.reported = state != self.reported, state
        self._grant_claim()
        if changed and state != AFTER_CALL_WORK:
            for case in self.in_phase(Phase.WRAP_UP):
                self.end(case)
        if changed and state.availability is Availability.NOT_READY and state != self.standing:
            self.deferred = None  # a supervisor's choice, which an earlier one must not undo
        is_claiming = any(case.is_claimed for case in self.cases.values())
        if state != AFTER_CALL_WORK or not (self.is_working or is_claiming):
            self.standing = state
        elif changed and self._requested:
            self.standing = self._requested
        if state in self._sent and state != self._sent[-1]:
            self._requested = self._sent[-1]
        elif changed or state == self._requested:
            self._requested = None
        if state.availability is Availability.OFFLINE or state == self.standing == self.deferred:
            self.deferred = None
        self._begin_wrap_up()

    def see_call(self, call: Call, extensions: KeyValues, now: datetime) -> None:
        if call.state in _LIVE:
            self._see_live(call, now)
        elif call.state is CallState.RELEASED:
            self._endings.add(call.id)  # even of a call whose first event is yet to come
        if case := self._holding(call):
            if not (case.consult and is_same(case.consult, call)):
                case.note(extensions)
            if call.state is CallState.RELEASED:
                self._release(case, call, now)

    def recover(self, calls: Sequence[Call], state: AgentState, now: datetime) -> None:
        """Take the server's whole list. A call that is not on it ended unseen."""
        for case in list(self.cases.values()):
            for known in case.calls:
                if not any(is_same(known, call) for call in calls):
                    self._release(case, known, at=None, settle=False)
        for call in _parents_first(calls):
            if call.state in _LIVE:
                self._see_live(call, now)
            elif call.state is CallState.RELEASED and (holder := self._holding(call)):
                self._release(holder, call, at=None, settle=False)
        if not all(case.is_handed_in for case in self.finished):  # any wrap-up is a later call's
            for case in [each for each in self.finished if each.is_handed_in]:
                self.end(case)
        self._sent.clear()
        self.see_state(state)

    def end(self, case: Case) -> None:
        self.cases.pop(case.id, None)
        if self.reported == AFTER_CALL_WORK and not self.is_working:
            self.standing = self.reported

    def _see_live(self, call: Call, now: datetime) -> None:
        case, watching = self._holding(call), self.watching or Monitoring.LISTEN
        if case and not (case.consult and is_same(case.consult, call)):
            case.update(call, watching)
        elif case and not case.is_connected and (heir := self._parent_of(call)):
            heir.consult, case.consult = call, None  # a colleague's transfer replaced its parent
            case.phase = Phase.RELEASED
        elif parent := case or self._parent_of(call):
            parent.consult, parent.phase = call, Phase.LIVE
        elif call.id:
            case = Case.of(self._unused_id(call), call, now)
            case.update(call, watching)
            self.cases[case.id] = case

    def _release(self, case: Case, call: Call, at: datetime | None, *, settle: bool = True) -> None:
        self._endings.add(call.id)
        if case.consult and is_same(case.consult, call):
            case.consult = None
        else:
            case.is_connected, case.released_at = False, at
            case.call = case.call.model_copy(update={"duration": call.duration})
        if case.calls:
            return
        case.phase = Phase.RELEASED
        case.was_answered |= case.is_answer_accepted and at is None  # both went unseen
        if not case.was_answered:
            self._last_unanswered = case
            self._grant_claim()
        if not case.was_answered:
            self.end(case)
        elif settle:
            self._begin_wrap_up()

    def _grant_claim(self) -> None:
        """Wrap-up that no other call explains shows that an offer was answered unseen."""
        case = self._last_unanswered
        if case and case.is_claimed and self.reported == AFTER_CALL_WORK:
            self.drop_claim()
            if not self.is_working:
                case.was_answered, self._last_unanswered = True, None
                self.cases[case.id] = case

    def _begin_wrap_up(self) -> None:
        """The release and the state come as two events, in either order.

        Of several calls it is that of a customer's, before one that was dialled or a consult.
        That holds even while the customer's has to wait for the end of its consult.
        """
        if self.reported.availability is Availability.WRAP_UP:
            over = [case for case in self.cases.values() if not case.is_connected]
            own = [case for case in over if case.call.call_type is not CallType.CONSULT]
            routed = [case for case in own if not case.is_dialled_by_hand]
            for case in routed or own or over:
                if case.phase is Phase.RELEASED:
                    case.phase = Phase.WRAP_UP

    def _holding(self, call: Call) -> Case | None:
        for case in self.cases.values():
            if any(is_same(known, call) for known in case.calls):
                return case
        return None

    def _parent_of(self, call: Call) -> Case | None:
        """The consulted party's call is a Consult too, but it rings and can't be completed."""
        if call.call_type is not CallType.CONSULT or call.state is CallState.RINGING:
            return None
        free = [case for case in self.cases.values() if case.was_answered and not case.consult]
        if link := call.parent_call_uri or call.parent_call_path:  # which may have ended unseen
            return next((case for case in reversed(free) if id_in(link) in case.aliases), None)
        free = [case for case in free if case.phase is Phase.LIVE]
        return free[0] if len(free) == 1 and "CompleteTransfer" in call.capabilities else None

    def _unused_id(self, call: Call) -> str:
        """A call can come back to an agent who is still wrapping it up."""
        name = call.call_uuid or call.id
        names = (f"{name}-{visit}" if visit > 1 else name for visit in count(1))
        return next(each for each in names if each not in self.cases)


def _parents_first(calls: Iterable[Call]) -> list[Call]:
    return sorted(calls, key=lambda call: call.call_type is CallType.CONSULT)
