"""Whether a chat or an SMS session is a monitored one, and in which mode. No I/O."""

from agent_tui.domain.monitoring import Monitoring
from agent_tui_genesys.api.sessions import Participant, Session, SupervisorMode, Visibility

SESSION_MODES = {
    Monitoring.LISTEN: SupervisorMode.MONITOR,
    Monitoring.COACH: SupervisorMode.COACH,
    Monitoring.BARGE: SupervisorMode.BARGE_IN,
}
MODE_SEEN_BY = {
    Visibility.SUPERVISORS: Monitoring.LISTEN,
    Visibility.AGENTS: Monitoring.COACH,
    Visibility.ALL: Monitoring.BARGE,
}

_SESSION_SWITCHES = {
    "SwitchToMonitor": Monitoring.LISTEN,
    "SwitchToCoach": Monitoring.COACH,
    "SwitchToBargeIn": Monitoring.BARGE,
    "SwitchBargeIn": Monitoring.BARGE,  # as the manual's samples spell it
}


def mode_of_session(
    session: Session, own: Participant | None, earlier: Monitoring | None
) -> Monitoring | None:
    """Only an offer need state it. Later the supervisor's own visibility tells it."""
    stated = (mode for mode, name in SESSION_MODES.items() if name is session.supervisor_mode)
    offered = {_SESSION_SWITCHES.get(name) for name in session.capabilities} - {None}
    implied = (mode for mode in Monitoring if offered and mode not in offered)
    mode = next(stated, None) or next(implied, None) or earlier
    return MODE_SEEN_BY.get(own.visibility, mode) if own and (mode or offered) else mode
