"""Agent state operations: the system's five, and a custom one for each of the centre's reasons."""

from dataclasses import dataclass

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, LegState, Reason
from agent_tui_genesys.mock.identifiers import code_for, guid
from agent_tui_genesys.mock.status import JsonObject


@dataclass(frozen=True, slots=True, kw_only=True)
class ActionCode(Reason):
    """A reason that came through the API, with what would not follow from its name."""

    operation: str
    work_mode: str | None
    code: str | None


@dataclass(frozen=True, slots=True)
class AgentState:
    id: str
    operation: str
    display_name: str
    presence: Availability
    work_mode: str | None = None
    reason: Reason | None = None
    reason_code: str | None = None

    def as_user_state(self) -> JsonObject:
        return self._describe(offline="LoggedOut")

    def as_setting(self) -> JsonObject:
        reason = {"reason": self.reason_code} if self.reason_code else {}
        return self._describe(offline="Logout") | {"operationName": self.operation} | reason

    def _describe(self, offline: str) -> JsonObject:
        states = {Availability.READY: "Ready", Availability.OFFLINE: offline}
        described: JsonObject = {
            "id": self.id,
            "displayName": self.display_name,
            "state": states.get(self.presence, "NotReady"),
        }
        return described | ({"workMode": self.work_mode} if self.work_mode else {})


# These ids are the same on every server.
READY = AgentState("9430250E-0A1B-421F-B372-F29E69366DED", "Ready", "Ready", Availability.READY)
NOT_READY = AgentState(
    "900D55CC-2BB0-431F-8BF9-D3525B383BE6", "NotReady", "Not Ready", Availability.NOT_READY
)
AUX_WORK = AgentState(
    "2B36138D-C564-4562-A8CB-3C32D564F296",
    "AuxWork",
    "AuxWork",
    Availability.NOT_READY,
    work_mode="AuxWork",
    reason=Reason(-1, "AuxWork"),
)
AFTER_CALL_WORK = AgentState(
    "D3663509-3D82-4DD3-A82E-2EA8EFA02AEF",
    "AfterCallWork",
    "AfterCallWork",
    Availability.WRAP_UP,
    work_mode="AfterCallWork",
)
OFFLINE = AgentState(
    "0F7F5003-EF26-4D13-A6Ef-D0C7EC819BEB", "Offline", "Offline", Availability.OFFLINE
)
SYSTEM_STATES = (READY, NOT_READY, AUX_WORK, AFTER_CALL_WORK, OFFLINE)


def custom_states(floor: Floor) -> list[AgentState]:
    return [_custom(reason) for reason in floor.reasons]


def chosen_state(floor: Floor, agent: Agent) -> AgentState:
    """The voice state that holds once wrap-up is over."""
    if Media.VOICE not in agent.channels:
        return OFFLINE
    if agent.reason and agent.reason in floor.reasons:
        return _custom(agent.reason)
    chosen = (agent.presence, agent.reason)
    return next(
        (each for each in SYSTEM_STATES if (each.presence, each.reason) == chosen), NOT_READY
    )


def state_on(floor: Floor, agent: Agent, media: Media) -> AgentState:
    """Voice has the simulator's presence; a digital channel is only Ready or not."""
    if media not in agent.channels:
        return OFFLINE
    if media is not Media.VOICE:
        return READY if agent.is_ready_for(media) else NOT_READY
    wrapping_up = any(leg.state is LegState.WRAP_UP for leg in agent.legs_in(Media.VOICE))
    return AFTER_CALL_WORK if wrapping_up else chosen_state(floor, agent)


def _custom(reason: Reason) -> AgentState:
    if isinstance(reason, ActionCode):
        operation, work_mode, code = reason.operation, reason.work_mode, reason.code
    else:
        is_work = reason.availability is Availability.WRAP_UP
        operation = code = code_for(reason.name)
        work_mode = AFTER_CALL_WORK.work_mode if is_work else None
    state_id = str(guid("agent state", reason.key)).upper()
    return AgentState(
        state_id, operation, reason.name, reason.availability, work_mode, reason, code
    )
