"""Applies the telephony server's events to the station. No I/O.

An event is read by its parties and by the state of the agent's own connection. Its cause is not
used, because the manual's examples give causes that don't fit.
"""

from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import Direction
from agent_tui_openscape.api import calls
from agent_tui_openscape.api.calls import NOBODY, CallChange, Party
from agent_tui_openscape.api.definitions import ConnectionState, ContactType, PartyType
from agent_tui_openscape.desktop.case import Call, Case, Stage
from agent_tui_openscape.desktop.station import Station

_Found = tuple[Case, Call]


class Tracker:
    def __init__(self, station: Station) -> None:
        self._station = station
        self._last_held: Case | None = None
        self.consulting_from: Case | None = None
        """The case for which the next outgoing call is a consult."""

    def apply(self, change: CallChange) -> CommandFailed | None:
        if not change.unique_call_id or change.resource not in {"", self._station.extension}:
            return None
        self._note(change)
        match change:
            case calls.ServiceInitiated(consult=True):
                self._begin_consult(change)
            case calls.Originated():
                self._calling(change, change.to_party)
            case calls.Delivered():
                self._delivered(change)
            case calls.Established():
                self._established(change)
            case calls.Held():
                self._held(change)
            case calls.Retrieved():
                self._retrieved(change)
            case calls.Diverted():
                self._diverted(change)
            case calls.Disconnected():
                self._disconnected(change)
            case calls.Transferred():
                self._transferred(change)
            case calls.Conferenced():
                self._conferenced(change)
            case calls.Failed():
                return self._failed(change)
        self._note(change)
        return None

    def _note(self, change: CallChange) -> None:
        for case, call in self._station.calls():
            if call is case.call and call.id == change.unique_call_id:
                case.is_routed |= change.contact_type is ContactType.ROUTED_VOICE
                if not isinstance(change, calls.Transferred):  # which may count the next queue
                    case.requeue_count = max(change.sequence_number, case.requeue_count)

    def _find(self, change: CallChange, party: Party = NOBODY, *stages: Stage) -> _Found | None:
        """Of two calls that share the id: the one with this party, or else in such a stage."""
        named = [each for each in self._station.calls() if each[1].id == change.unique_call_id]
        return max(
            named, key=lambda each: (each[1].includes(party), each[1].stage in stages), default=None
        )

    def _find_renamed(self, change: CallChange, party: Party) -> _Found | None:
        """A transfer or a conference by this party may have put the agent into another call."""
        found = self._find(change, party) or next(
            (each for each in self._station.calls() if each[1].includes(party)), None
        )
        if found:
            found[0].rename(found[1], change.unique_call_id)
        return found

    def _likely_parent(self) -> Case | None:
        free = [case for case, _ in self._station.calls() if case.was_answered and not case.consult]
        return max(
            free,
            key=lambda case: (case.call.stage is Stage.CONNECTED, case is self._last_held),
            default=None,
        )

    def _begin_consult(self, change: CallChange) -> None:
        """If the call has overtaken this event, it was taken for one of its own."""
        parent, found = self.consulting_from or self._likely_parent(), self._find(change)
        if found and parent and found[1].stage is Stage.DIALING and not found[0].was_answered:
            self._station.end(found[0])
            parent.consult, self.consulting_from = found[1], None
        else:
            self.consulting_from = parent

    def _calling(self, change: CallChange, whom: Party) -> _Found:
        """The outgoing call that this event is about. It is opened if it is new."""
        whom = whom if _is_someone(whom) else Party(device=change.original_to)
        found = self._find(change, whom, Stage.DIALING)
        if found and (found[1].stage is Stage.DIALING or found[1].includes(whom)):
            return found
        parent, self.consulting_from = self.consulting_from, None
        if parent and parent.calls and not parent.consult:
            parent.consult = Call(change.unique_call_id, Stage.DIALING, [whom])
            return parent, parent.consult
        if found:
            return found
        case = self._station.open(change.unique_call_id, Stage.DIALING, whom, Direction.OUTBOUND)
        return case, case.call

    def _reach(self, case: Case, call: Call, whom: Party) -> None:
        """The party that rings or answers may be another than was dialled, such as in a queue."""
        if call.stage is Stage.DIALING and _is_someone(whom) and not self._station.is_me(whom):
            case.replace(call, call.others[0], whom)

    def _delivered(self, change: calls.Delivered) -> None:
        station, alerted = self._station, change.delivered_to_party
        if station.is_me(alerted) or change.lcs_type is ConnectionState.ALERTING:
            found = self._find(change)
            case = found[0] if found else self._offer(change, change.from_party)
            case.data |= {item.key: item.value for item in change.contact_data}
        elif station.is_me(change.from_party):
            if change.held_party.device and not self._find(change):
                self.consulting_from = self.consulting_from or self._likely_parent()
            self._reach(*self._calling(change, alerted), alerted)

    def _offer(self, change: CallChange, caller: Party) -> Case:
        caller = caller if _is_someone(caller) else Party(device=change.original_from)
        return self._station.open(change.unique_call_id, Stage.RINGING, caller, Direction.INBOUND)

    def _established(self, change: calls.Established) -> None:
        if self._station.is_me(change.from_party):
            case, call = self._calling(change, change.to_party)
            self._reach(case, call, change.to_party)
        elif found := self._find(change, change.from_party, Stage.RINGING):
            case, call = found
        elif self._station.is_me(change.to_party):
            case = self._offer(change, change.from_party)
            call = case.call
        else:
            return
        if call.stage is not Stage.HELD and change.lcs_type is not ConnectionState.ALERTING:
            case.move(call, Stage.CONNECTED)

    def _held(self, change: calls.Held) -> None:
        found = self._find(change, change.held_party, Stage.CONNECTED)
        if found and self._is_mine(change.holding_party, change, ConnectionState.HOLD):
            self._last_held, call = found
            self._last_held.move(call, Stage.HELD)

    def _retrieved(self, change: calls.Retrieved) -> None:
        found = self._find(change, change.held_party, Stage.HELD)
        if found and self._is_mine(change.retrieving_party, change, ConnectionState.CONNECTED):
            found[0].move(found[1], Stage.CONNECTED)

    def _is_mine(self, actor: Party, change: CallChange, outcome: ConnectionState) -> bool:
        return self._station.is_me(actor) if actor.device else change.lcs_type is outcome

    def _diverted(self, change: calls.Diverted) -> None:
        if found := self._find(change, NOBODY, Stage.RINGING, Stage.DIALING):
            case, call = found
            if call.stage is Stage.RINGING and self._is_mine(
                change.diverting_party, change, ConnectionState.NULL
            ):
                self._station.release(case, call)
            else:
                self._reach(case, call, change.destination_party)

    def _disconnected(self, change: calls.Disconnected) -> None:
        leaver = change.disconnected_party
        found = self._find(change, leaver, Stage.DIALING, Stage.CONNECTED)
        if found is None:
            return
        case, call = found
        if not self._station.is_me(leaver):
            call.see_off(leaver)
        is_out = self._station.is_me(leaver) or change.lcs_type is ConnectionState.NULL
        still_holds = call.stage is Stage.HELD and change.lcs_type is ConnectionState.HOLD
        if not call.others or (is_out and not still_holds):
            self._station.release(case, call)

    def _transferred(self, change: calls.Transferred) -> None:
        station = self._station
        if station.is_me(change.from_party):
            if found := self._find(change) or self._find_renamed(change, change.transferred_party):
                for call in found[0].calls:
                    station.release(found[0], call)
        elif found := self._find_renamed(change, change.from_party):
            to_us = station.is_me(change.to_party) or found[1].includes(change.to_party)
            newcomer = change.transferred_party if to_us else change.to_party
            if found[1].includes(change.from_party):
                found[0].replace(found[1], change.from_party, newcomer)

    def _conferenced(self, change: calls.Conferenced) -> None:
        station, host = self._station, change.inviting_party
        is_host = station.is_me(host)
        found = self._find_renamed(change, change.invited_party if is_host else host)
        if found is None:
            return
        case, call = found
        if is_host:
            call = case.call
            case.rename(call, change.unique_call_id)
            case.merge()
        members = change.conference_parties or (*call.others, change.invited_party)
        call.others = [
            *{p.device: p for p in members if p.device and not station.is_me(p)}.values()
        ]
        if call is case.call and station.is_me(change.invited_party):
            callers = (each for each in call.others if each.device != host.device)
            case.customer = next(callers, case.customer)

    def _failed(self, change: calls.Failed) -> CommandFailed:
        """The call stays, as on the phone, until the agent or the switch clears it."""
        self.consulting_from = None
        found = self._find(change)
        number = change.failed_party.device or change.to_party.device or change.original_to
        problem = f"The call to {number or 'that number'} did not get through."
        return CommandFailed(problem, found[0].id if found else None)


def _is_someone(party: Party) -> bool:
    """A trunk's number says less than the one that was dialled."""
    return bool(party.device) and party.type is not PartyType.TRUNK
