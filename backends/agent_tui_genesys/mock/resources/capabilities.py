"""What an agent can do with a call, in its present state."""

from enum import StrEnum

from agent_tui.domain.interaction import Recording
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.records import Agent, Leg, LegState
from agent_tui_genesys.mock.provisioning.devices import Network
from agent_tui_genesys.mock.requirements import is_offered
from agent_tui_genesys.mock.site import Site


class Capability(StrEnum):
    """Each is the name of an operation."""

    ANSWER = "Answer"
    REJECT = "Reject"
    HOLD = "Hold"
    RETRIEVE = "Retrieve"
    HANGUP = "Hangup"
    SEND_DTMF = "SendDtmf"
    MUTE = "MuteCall"
    UNMUTE = "UnmuteCall"
    SINGLE_STEP_TRANSFER = "SingleStepTransfer"
    INITIATE_TRANSFER = "InitiateTransfer"
    COMPLETE_TRANSFER = "CompleteTransfer"
    SINGLE_STEP_CONFERENCE = "SingleStepConference"
    INITIATE_CONFERENCE = "InitiateConference"
    COMPLETE_CONFERENCE = "CompleteConference"
    REMOVE_PARTICIPANT = "RemoveParticipantFromConference"
    CLEAR = "ClearCall"
    SWAP = "SwapCalls"
    ATTACH_DATA = "AttachUserData"
    UPDATE_DATA = "UpdateUserData"
    DELETE_DATA = "DeleteUserData"
    DELETE_DATA_PAIR = "DeleteUserDataPair"
    START_RECORDING = "StartCallRecording"
    PAUSE_RECORDING = "PauseCallRecording"
    RESUME_RECORDING = "ResumeCallRecording"
    STOP_RECORDING = "StopCallRecording"
    SWITCH_TO_BARGE = "SwitchToBargeIn"
    SWITCH_TO_LISTEN = "SwitchToListenIn"
    MUTE_MONITORED = "MuteMonitoredUser"
    """It stands for the unmute too. Only the device lists them."""


_DATA = {
    Capability.ATTACH_DATA,
    Capability.UPDATE_DATA,
    Capability.DELETE_DATA,
    Capability.DELETE_DATA_PAIR,
}
_BY_STATE = {
    LegState.RINGING: {Capability.ANSWER},
    LegState.DIALING: {Capability.HANGUP, Capability.SEND_DTMF},
    LegState.CONNECTED: {Capability.HANGUP, Capability.SEND_DTMF, Capability.HOLD},
    LegState.HOLDING: {Capability.HANGUP, Capability.RETRIEVE},
}
_BY_RECORDING = {
    Recording.OFF: {Capability.START_RECORDING},
    Recording.ON: {Capability.PAUSE_RECORDING, Capability.STOP_RECORDING},
    Recording.PAUSED: {Capability.RESUME_RECORDING, Capability.STOP_RECORDING},
}
_BY_MONITORING = {
    Monitoring.LISTEN: {Capability.SWITCH_TO_BARGE},
    Monitoring.COACH: {Capability.SWITCH_TO_BARGE, Capability.SWITCH_TO_LISTEN},
    Monitoring.BARGE: {Capability.SWITCH_TO_LISTEN},
}
_ANSWERED = {LegState.CONNECTED, LegState.HOLDING}


def capabilities(site: Site, leg: Leg) -> set[Capability]:
    """What the switch would accept now."""
    if not leg.is_live:
        return set()
    found = _DATA | _BY_STATE[leg.state]
    if leg.state is LegState.RINGING:
        return found | ({Capability.REJECT} if leg.routed else set())
    if leg.monitoring:  # the samples have transfers too, but here a monitor is no party
        if leg.state is LegState.CONNECTED:
            found |= {Capability.REMOVE_PARTICIPANT, *_BY_MONITORING[leg.monitoring]}
        return found | {Capability.MUTE_MONITORED}
    if leg.state in _ANSWERED:
        found |= _BY_RECORDING[leg.interaction.recording] | _with_other_parties(site, leg)
        found.add(Capability.UNMUTE if leg.muted else Capability.MUTE)
    for other in other_calls(leg):
        # The samples list SwapCalls while a consult is dialing, though it takes an answered call.
        found |= {Capability.COMPLETE_TRANSFER, Capability.SWAP}
        if {leg.state, other.state} <= _ANSWERED:
            found.add(Capability.COMPLETE_CONFERENCE)
        if other.state is LegState.DIALING:
            found.discard(Capability.RETRIEVE)
    return found


def listed_capabilities(site: Site, leg: Leg) -> list[Capability]:
    """What the call resource tells of them."""
    found = capabilities(site, leg) - {Capability.MUTE_MONITORED}
    device = site.devices.by_name.get(leg.address)
    if device and device.network is Network.PUBLIC:
        found.discard(Capability.ANSWER)
    if site.quirks.sparse_capabilities:
        found -= {Capability.REJECT, Capability.CLEAR}
        found -= {Capability.MUTE} if len(leg.others) < 2 else set()
    found = {each for each in found if is_offered(f"voice.{each}", site.features)}
    return sorted(each for each in found if f"voice.{each}" not in site.quirks.switched_off)


def other_calls(leg: Leg) -> list[Leg]:
    """The calls that this one could be swapped or joined with: in a consult, only its partner."""
    if partner := leg.consult or leg.consulting_from:
        return [partner]
    legs = leg.agent.legs_in(Media.VOICE) if leg.agent else []
    in_hand = (each for each in legs if each.is_live and each.state is not LegState.RINGING)
    return [each for each in in_hand if each is not leg and not each.monitoring]


def conference_owner(site: Site, leg: Leg) -> Agent | None:
    """Whoever made the conference; after they have left, the agent who has been in it longest."""
    present = [each.agent for each in leg.interaction.live_legs if each.agent]
    owner = site.conference_owners.get(leg.interaction)
    return owner if owner in present else next(iter(present), None)


def _with_other_parties(site: Site, leg: Leg) -> set[Capability]:
    found = set()
    is_conference = len(leg.others) > 1
    if is_conference:
        found.add(Capability.CLEAR)
        if conference_owner(site, leg) is leg.agent:
            found.add(Capability.REMOVE_PARTICIPANT)
    if not leg.consult and not leg.consulting_from:
        found |= {
            Capability.INITIATE_TRANSFER,
            Capability.INITIATE_CONFERENCE,
            Capability.SINGLE_STEP_CONFERENCE,
        }
        if not is_conference:
            found.add(Capability.SINGLE_STEP_TRANSFER)
    return found
