"""The group `agent-states`. Its custom states are the simulator's reasons."""

import itertools
from collections.abc import Mapping
from typing import Literal

from agent_tui.domain.agent import Availability
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Reason
from agent_tui_genesys.mock.agent_states import (
    AFTER_CALL_WORK,
    SYSTEM_STATES,
    ActionCode,
    custom_states,
)
from agent_tui_genesys.mock.parameters import Parameters, Text, validate
from agent_tui_genesys.mock.settings.groups import Group
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

_WORK_MODES = {
    "Ready": {"ManualIn", "AutoIn", "ReturnBack"},
    "NotReady": {"AfterCallWork", "AuxWork", "LegalGuard", "NoCallDisconnect", "WalkAway"},
}


class _State(Parameters):
    display_name: Text
    state: Literal["Ready", "NotReady"]
    work_mode: Text | None = None
    reason: Text | None = None

    @property
    def availability(self) -> Availability:
        if self.work_mode == AFTER_CALL_WORK.work_mode:
            return Availability.WRAP_UP
        return Availability.READY if self.state == "Ready" else Availability.NOT_READY


class AgentStates(Group):
    def __init__(self, centre: Centre) -> None:
        super().__init__("agent-states", "Agent States", "operationName")
        self._floor, self._presence = centre.floor, centre.presence
        self._keys = itertools.count(len(centre.floor.reasons) + 1)

    def entries(self) -> Mapping[str, JsonObject]:
        states = (*SYSTEM_STATES, *custom_states(self._floor))
        return {state.operation: state.as_setting() for state in states}

    def put(self, name: str, setting: JsonObject) -> None:
        old, asked = self._reason_of(name), validate(_State, setting)
        if asked.work_mode not in {None, *_WORK_MODES[asked.state]}:
            raise ApiError(Status.OUT_OF_RANGE, f"{asked.state} has no mode {asked.work_mode}.")
        others = (entry for other, entry in self.entries().items() if other != name)
        if asked.reason and any(entry.get("reason") == asked.reason for entry in others):
            raise ApiError(Status.ALREADY_EXISTS, f"Another state has the reason {asked.reason}.")
        new = ActionCode(
            old.key if old else next(self._keys),
            asked.display_name,
            asked.availability,
            operation=name,
            work_mode=asked.work_mode,
            code=asked.reason,
        )
        if old:
            self._floor.reasons[self._floor.reasons.index(old)] = new
            self._presence.replace_reason(old, new)
        else:
            self._floor.reasons.append(new)

    def remove(self, name: str) -> None:
        if old := self._reason_of(name):
            self._floor.reasons.remove(old)
            self._presence.replace_reason(old, None)

    def _reason_of(self, name: str) -> Reason | None:
        if any(state.operation == name for state in SYSTEM_STATES):
            raise ApiError(Status.FORBIDDEN, f"{name} is a system state, and can't be changed.")
        states = custom_states(self._floor)
        return next((state.reason for state in states if state.operation == name), None)
