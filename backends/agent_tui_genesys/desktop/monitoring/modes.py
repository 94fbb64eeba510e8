"""Whether a call is a monitored one, in which mode, and what each mode allows. No I/O."""

from collections.abc import Iterator, Mapping

from agent_tui.domain import chat_commands, commands
from agent_tui.domain.commands import Command, CommandSet, InteractionCommand
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.supervisor_commands import SwitchToBarge, SwitchToCoach, SwitchToListen
from agent_tui_genesys.api.telephony import Call, CallState, MonitoringKind, MonitoringState, OnOff

SWITCH_TO: Mapping[Monitoring, type[InteractionCommand]] = {
    Monitoring.LISTEN: SwitchToListen,
    Monitoring.COACH: SwitchToCoach,
    Monitoring.BARGE: SwitchToBarge,
}

_CALL_MODES: Mapping[MonitoringKind | None, Monitoring] = {
    MonitoringKind.LISTEN_IN: Monitoring.LISTEN,
    MonitoringKind.COACH: Monitoring.COACH,
    MonitoringKind.BARGE_IN: Monitoring.BARGE,
}
_CALL_SWITCHES = {"SwitchToListenIn": SwitchToListen, "SwitchToBargeIn": SwitchToBarge}
_TO_AGENTS: CommandSet = frozenset({chat_commands.SendPrivateMessage, chat_commands.SetTyping})
_WRITING: Mapping[Monitoring, CommandSet] = {
    Monitoring.LISTEN: frozenset(),
    Monitoring.COACH: _TO_AGENTS,
    Monitoring.BARGE: _TO_AGENTS | {chat_commands.SendMessage},
}
_IN_A_SESSION = _WRITING[Monitoring.BARGE].union(SWITCH_TO.values())

COMMANDS_IN: Mapping[Media, CommandSet] = {
    Media.VOICE: frozenset(_CALL_SWITCHES.values()),
    Media.CHAT: _IN_A_SESSION,
    Media.SMS: _IN_A_SESSION,
}
"""The media that can be monitored, with what a supervisor needs there beyond answer and hang up."""


def mode_in(state: MonitoringState | None) -> Monitoring | None:
    return _CALL_MODES.get(state.state) if state else None


def is_monitored(call: Call) -> bool:
    """The manual's samples of a supervisor's call lack `monitoring`, but offer a switch."""
    return call.monitoring or not _CALL_SWITCHES.keys().isdisjoint(call.capabilities)


def mode_of_call(call: Call, otherwise: Monitoring) -> Monitoring:
    """Where the call does not state it, its switches tell: only a coach has both."""
    if stated := mode_in(call.supervisor_monitoring_state):
        return stated
    if "SwitchToBargeIn" in call.capabilities:
        return Monitoring.LISTEN if call.mute is OnOff.ON else Monitoring.COACH
    return Monitoring.BARGE if "SwitchToListenIn" in call.capabilities else otherwise


def supervisor_in(call: Call) -> Monitoring | None:
    """What an agent's own call says of one."""
    listening = Monitoring.LISTEN if call.supervisor_listening_in else None
    return mode_in(call.supervisor_monitoring_state) or listening


def allowed_on_call(call: Call, mode: Monitoring) -> Iterator[type[Command]]:
    """No mute: on this switch, unmuting a listener is barging in."""
    if call.state is CallState.RINGING:
        yield from (commands.Answer,) if "Answer" in call.capabilities else ()
        yield commands.Reject
        return
    yield commands.HangUp
    if call.state is CallState.HELD:
        yield commands.Retrieve
    for capability, switch in _CALL_SWITCHES.items():
        if capability in call.capabilities and switch is not SWITCH_TO[mode]:
            yield switch


def allowed_in_session(mode: Monitoring) -> CommandSet:
    """By the mode: in the manual's samples, a listener's `capabilities` still let them write."""
    switches = (switch for other, switch in SWITCH_TO.items() if other is not mode)
    return _WRITING[mode] | {commands.HangUp, *switches}
