"""A case as the desk sees it: its parties, its state, and what can be done with it now."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from agent_tui.domain import commands
from agent_tui.domain.commands import Command
from agent_tui.domain.interaction import (
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    Recording,
    WrapUp,
)
from agent_tui.domain.media import Media
from agent_tui_genesys.api.message import KeyValues
from agent_tui_genesys.api.telephony import Call, CallState, OnOff, Participant, RecordingState
from agent_tui_genesys.desktop.case import Case, Phase, address_of
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.monitoring.modes import allowed_on_call

EVERY_QUEUE = "all"
SWITCH_PREFIX = "GSIP_"
"""Of the attached data in which SIP Server keeps its own books, such as for recording."""

_PARTY_STATES: Mapping[CallState | None, PartyState] = {
    CallState.RINGING: PartyState.RINGING,
    CallState.DIALING: PartyState.RINGING,
    CallState.HELD: PartyState.HELD,
}
_STATES: Mapping[CallState | None, InteractionState] = {
    CallState.RINGING: InteractionState.RINGING,
    CallState.DIALING: InteractionState.DIALING,
    CallState.HELD: InteractionState.HELD,
}
_RECORDING = {RecordingState.RECORDING: Recording.ON, RecordingState.PAUSED: Recording.PAUSED}

# The command that each of the server's capabilities allows.
_ON_THE_CUSTOMERS_CALL: Mapping[str, type[Command]] = {
    "UpdateUserData": commands.SetData,
    "DeleteUserDataPair": commands.RemoveData,
    "StartCallRecording": commands.StartRecording,
    "PauseCallRecording": commands.PauseRecording,
    "ResumeCallRecording": commands.ResumeRecording,
    "StopCallRecording": commands.StopRecording,
}
_WITHOUT_A_CONSULT: Mapping[str, type[Command]] = {
    "Answer": commands.Answer,
    "Reject": commands.Reject,
    "SingleStepTransfer": commands.Transfer,
    "InitiateTransfer": commands.Consult,
    "InitiateConference": commands.Consult,
    "SingleStepConference": commands.AddParty,
}
_DURING_A_CONSULT: Mapping[str, type[Command]] = {
    "CompleteTransfer": commands.CompleteTransfer,
    "CompleteConference": commands.CompleteConference,
}


@dataclass(frozen=True)
class Interactions:
    directory: Directory
    name_key: str
    strict_queues: frozenset[str]
    """The names or numbers, in lower case, of the queues that need a disposition."""

    def describe(self, case: Case) -> Interaction:
        data = as_text(case.call.user_data)
        queue = self.directory.queue_at(case.dialled)
        wrap_up = WrapUp(ends_at=case.wrap_up_ends_at, disposition_required=self.is_strict(case))
        recording = _RECORDING.get(case.call.recording_state) if case.is_connected else None
        guests = self._guests(case)
        return Interaction(
            id=case.id,
            server_id=case.call.id,
            media=Media.VOICE,
            direction=case.direction,
            state=_state_of(case),
            parties=tuple(self._parties(case, guests, data.get(self.name_key, ""))),
            allows=frozenset(_allowed(case, from_queue=bool(queue), has_guests=bool(guests))),
            queue=queue,
            data={key: data[key] for key in data if not key.startswith(SWITCH_PREFIX)},
            started_at=case.started_at,
            muted=bool(case.calls) and case.front.mute is OnOff.ON and not case.monitoring,
            recording=recording or Recording.OFF,
            wrap_up=wrap_up if case.phase is Phase.WRAP_UP else None,
            monitoring=case.monitoring,
            supervised=case.supervised,
        )

    def is_strict(self, case: Case) -> bool:
        """Whether the call must be given a disposition."""
        queue = self.directory.queue_at(case.dialled)
        names = {case.dialled, queue.casefold(), EVERY_QUEUE if queue else ""}
        return bool(names & self.strict_queues)

    def _guests(self, case: Case) -> list[Participant]:
        """A switch may list a supervisor like anyone else, but they make no conference."""
        others = {each.phone_number: each for each in case.call.parties if case.is_connected}
        others.pop(case.customer.phone_number, None)
        if not case.supervised:
            return list(others.values())
        unseen = case.supervisors or set(filter(self.directory.is_supervisor_at, others))
        return [each for number, each in others.items() if number not in unseen]

    def _parties(
        self, case: Case, guests: list[Participant], customer_name: str
    ) -> Iterator[Party]:
        present = {each.phone_number for each in case.call.parties}
        stays = case.is_connected and (case.customer.phone_number in present or not present)
        state = _PARTY_STATES.get(case.call.state, PartyState.TALKING)
        customer_state = state if stays else PartyState.LEFT
        yield self._party(case.customer, PartyRole.CUSTOMER, customer_state, customer_name)
        for guest in guests:
            yield self._party(guest, PartyRole.GUEST, state)
        if consult := case.consult:
            state = _PARTY_STATES.get(consult.state, PartyState.TALKING)
            for each in consult.parties or [Participant(phone_number=consult.dnis)]:
                yield self._party(each, PartyRole.CONSULT, state)

    def _party(self, who: Participant, role: PartyRole, state: PartyState, name: str = "") -> Party:
        """A colleague's own name comes first: their consult call carries the customer's data."""
        name = self.directory.name_at(who.phone_number) or name
        party_id = f"consult {who.phone_number}" if role is PartyRole.CONSULT else who.phone_number
        return Party(id=party_id, role=role, state=state, address=address_of(who), name=name)


def _state_of(case: Case) -> InteractionState:
    if case.phase is Phase.WRAP_UP:
        return InteractionState.WRAP_UP
    if not case.calls or (case.consult and case.front.state is CallState.DIALING):
        return InteractionState.ACTIVE
    return _STATES.get(case.front.state, InteractionState.ACTIVE)


def _allowed(case: Case, *, from_queue: bool, has_guests: bool) -> Iterator[type[Command]]:
    """The server's capabilities decide, except where the manual shows them missing or stale."""
    if case.monitoring:
        yield from allowed_on_call(case.call, case.monitoring)
        return
    if case.phase is Phase.WRAP_UP:
        yield commands.FinishWrapUp
    if not case.calls:
        return
    yield from _allowed_on_front(case.front, alone=len(case.calls) == 1)
    if not case.is_connected:
        return
    call, consult = case.call, case.consult
    yield from _among(call, _ON_THE_CUSTOMERS_CALL)
    if consult:
        yield commands.CancelConsult
        if consult.state is not CallState.DIALING:  # until then, these date from before it
            yield from _among(call, _DURING_A_CONSULT)
        yield from _among(consult, _DURING_A_CONSULT)
        if {call.state, consult.state} == {CallState.HELD, CallState.ESTABLISHED}:
            yield commands.Swap
        return
    yield from _among(call, _WITHOUT_A_CONSULT)
    if has_guests and "RemoveParticipantFromConference" in call.capabilities:
        yield commands.DropParty
    if call.state is CallState.RINGING and from_queue:
        yield commands.Reject
    if len(call.parties) > 1 and has_guests and case.was_answered:
        yield commands.EndConference


def _allowed_on_front(call: Call, *, alone: bool) -> Iterator[type[Command]]:
    can = set(call.capabilities)
    if call.state is CallState.HELD:
        yield commands.Retrieve
    elif alone and "Hold" in can:
        yield commands.Hold
    if alone and "Hangup" in can:
        yield commands.HangUp
    if "SendDtmf" in can:
        yield commands.SendDtmf
    if can & {"MuteCall", "UnmuteCall"}:
        yield commands.Unmute if call.mute is OnOff.ON else commands.Mute


def _among(call: Call, table: Mapping[str, type[Command]]) -> Iterator[type[Command]]:
    return (table[name] for name in call.capabilities if name in table)


def as_text(data: KeyValues) -> dict[str, str]:
    return {
        key: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for key, value in data.items()
    }
