"""The vendor's actions for each command about a call."""

from collections.abc import Iterable, Iterator, Mapping

from agent_tui.domain import commands, supervisor_commands
from agent_tui.domain.commands import Command, ConsultPurpose, InteractionCommand
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui_genesys.api import voice
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.telephony import Call, CallState
from agent_tui_genesys.api.voice import monitoring, recording
from agent_tui_genesys.desktop.case import Case, uri_of

_ON_THE_FRONT_CALL: Mapping[type[Command], type[OnInteraction]] = {
    commands.Answer: voice.Answer,
    commands.Reject: voice.Reject,
    commands.Hold: voice.Hold,
    commands.Retrieve: voice.Retrieve,
    commands.Mute: voice.MuteCall,
    commands.Unmute: voice.UnmuteCall,
    commands.HangUp: voice.Hangup,
}
_ON_THE_CUSTOMERS_CALL: Mapping[type[Command], type[OnInteraction]] = {
    commands.StartRecording: recording.StartCallRecording,
    commands.PauseRecording: recording.PauseCallRecording,
    commands.ResumeRecording: recording.ResumeCallRecording,
    commands.StopRecording: recording.StopCallRecording,
    commands.EndConference: voice.ClearCall,
}
_ON_A_MONITORED_CALL: Mapping[type[Command], type[OnInteraction]] = {
    supervisor_commands.SwitchToListen: monitoring.SwitchToListenIn,
    supervisor_commands.SwitchToBarge: monitoring.SwitchToBargeIn,
}

CALL_COMMANDS = frozenset(
    {
        *_ON_THE_FRONT_CALL,
        *_ON_THE_CUSTOMERS_CALL,
        commands.SendDtmf,
        commands.SetData,
        commands.RemoveData,
        commands.Transfer,
        commands.AddParty,
        commands.DropParty,
        commands.Consult,
        commands.Swap,
        commands.CompleteTransfer,
        commands.CompleteConference,
        commands.CancelConsult,
    }
)


def actions_for(command: InteractionCommand, case: Case) -> list[OnInteraction]:
    call_id = case.call.id
    if action := _ON_THE_FRONT_CALL.get(type(command)):
        return [action(id=case.front.id)]
    if action := _ON_THE_CUSTOMERS_CALL.get(type(command)):
        return [action(id=call_id)]
    if action := _ON_A_MONITORED_CALL.get(type(command)):
        return [action(id=call_id)]
    match command:
        case commands.SendDtmf(digits=digits):
            return [voice.SendDtmf(id=case.front.id, digits=digits)]
        case commands.SetData(key=key, value=value):
            return [voice.UpdateUserData(id=call_id, user_data={key: value})]
        case commands.RemoveData(key=key):
            return [voice.DeleteUserDataPair(id=call_id, key=key)]
        case commands.Transfer(destination=to):
            return [voice.SingleStepTransfer(id=call_id, destination=number_of(to))]
        case commands.AddParty(destination=to):
            return [voice.SingleStepConference(id=call_id, destination=number_of(to))]
        case commands.DropParty(party_id=number):
            return [voice.RemoveParticipantFromConference(id=call_id, participant=number)]
        case commands.Consult(destination=to, purpose=ConsultPurpose.CONFERENCE):
            return [voice.InitiateConference(id=call_id, destination=number_of(to))]
        case commands.Consult(destination=to):
            return [voice.InitiateTransfer(id=call_id, destination=number_of(to))]
    if case.consult is None:
        raise RefusedError("No consult is under way.")
    return list(_during_consult(command, case.call, case.consult))


def holds_for(cases: Iterable[Case]) -> list[OnInteraction]:
    """What frees the phone for another call. Not every switch holds the first by itself."""
    calls = (call for case in cases for call in case.calls)
    return [voice.Hold(id=call.id) for call in calls if call.state is CallState.ESTABLISHED]


def number_of(destination: Destination) -> voice.Destination:
    return voice.Destination(phone_number=destination.address)


def _during_consult(command: Command, call: Call, consult: Call) -> Iterator[OnInteraction]:
    match command:
        case commands.CompleteTransfer():
            yield voice.CompleteTransfer(id=consult.id)
        case commands.CompleteConference():
            yield voice.CompleteConference(id=consult.id)
        case commands.Swap():
            active, held = (consult, call) if call.state is CallState.HELD else (call, consult)
            yield voice.SwapCalls(id=active.id, other_call_uri=uri_of(held))
        case commands.CancelConsult():  # voice has no one action for it
            yield voice.Hangup(id=consult.id)
            if call.state is CallState.HELD:
                yield voice.Retrieve(id=call.id)
        case _:
            raise RefusedError("Genesys does not offer that.")
