"""Interact's agent states and pauses, in the domain's words."""

from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui_interact.api.monitor import OnLogout
from agent_tui_interact.api.notifications import AgentEvent
from agent_tui_interact.api.registry import PauseType
from agent_tui_interact.api.resources import PauseTrigger, State
from agent_tui_interact.desktop.times import read_time

_AVAILABILITY = {
    State.NOT_LOGGED_IN: Availability.OFFLINE,
    State.READY: Availability.READY,
    State.READY_FREE: Availability.READY,
    State.READY_SERVICE: Availability.BUSY,
    State.READY_PRIVATE: Availability.BUSY,
}

_MISSED = (
    "Missed a call",
    "Interact paused you because a call was not accepted in time. It went back to its queue.",
)
_FAILURE_PAUSES = {
    State.FAIL_PAUSE: (
        "Failure pause",
        "Interact paused you, as it does when a break runs over its limit for one stay or for "
        "the shift.",
    ),
    State.NO_HANDLING_FAIL_PAUSE: _MISSED,
    State.TIMEOUT_FAIL_PAUSE: _MISSED,
    State.INVALID_STATE_FAIL_PAUSE: (
        "No state chosen yet",
        "Interact paused you because no state was chosen after your login.",
    ),
    State.INACTIVITY_FAIL_PAUSE: (
        "Inactive too long",
        "Interact paused you because you were inactive for too long, as in a chat left unanswered.",
    ),
    State.CALL_REJECTED_FAIL_PAUSE: (
        "Rejected a call",
        "Interact paused you because a call that it offered you was rejected.",
    ),
    State.TIMEOUT_SCHEDULED_FAIL_PAUSE: (
        "Scheduled break overran",
        "Interact paused you because you did not come back from a scheduled break in time.",
    ),
    State.FOLLOW_ME_FAIL_PAUSE: (
        "Phone forwards to another agent",
        "Interact paused you because your phone forwards to another agent's. Cancel follow-me on "
        "the phone first.",
    ),
}
"""Each one's name, and its advice."""


def availability(state: State) -> Availability:
    """Whatever is not known to take calls counts as a pause."""
    return _AVAILABILITY.get(state, Availability.NOT_READY)


def reason(pause: PauseType) -> Reason:
    return Reason(str(pause.id), pause.pause)


def agent_state(event: AgentEvent) -> AgentState | None:
    """The state that holds once the agent's calls are over, if the event says."""
    if isinstance(event, OnLogout):
        return AgentState(Availability.OFFLINE)
    if event.state is None:
        return None
    if event.state in _FAILURE_PAUSES:
        name, advice = _FAILURE_PAUSES[event.state]
        return AgentState(Availability.NOT_READY, Reason(event.state.value, name, advice=advice))
    match availability(event.state):
        case Availability.OFFLINE:
            return AgentState(Availability.OFFLINE)
        case Availability.NOT_READY:
            return _paused(event.state_id, event.pause_name, _schedule(event))
        case _ if (waiting := event.pre_pause) and (waiting.id or waiting.name):
            return _paused(waiting.id, waiting.name)
        case _:
            return AgentState(Availability.READY)


def _schedule(event: AgentEvent) -> str:
    """To overstay a scheduled pause is a failure, so the agent is told when it ends."""
    if event.pause_trigger is not PauseTrigger.SCHEDULED:
        return ""
    ends_at = read_time(event.pause_timeout)
    until = f", until {ends_at.astimezone():%H:%M}" if ends_at else ""
    return f"Interact scheduled this break{until}."


def _paused(pause_id: int | None, name: str | None, advice: str = "") -> AgentState:
    label = Reason(str(pause_id or name), name, advice=advice) if name else None
    return AgentState(Availability.NOT_READY, label)
