"""Finds a user, a queue or a business unit by its id, without a search through them all."""

from typing import TypeAlias

from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue, Team
from agent_tui_genesys.mock.identifiers import queue_id
from agent_tui_genesys.mock.provisioning.units import Units
from agent_tui_genesys.mock.provisioning.users import Users

Registered: TypeAlias = Agent | Queue | Team


class Register:
    def __init__(self, floor: Floor, users: Users, units: Units) -> None:
        self._floor, self._users, self._units = floor, users, units
        self._queues: dict[str, Queue] = {}
        floor.subscribe(self._follow)

    def find(self, wanted: str) -> Registered | None:
        if not self._queues:
            self._queues = {queue_id(queue): queue for queue in self._floor.queues.values()}
        if unit := self._units.find(wanted):
            return unit.team
        return self._queues.get(wanted) or self._users.find(wanted)

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Configured(Queue()) | changes.Deleted(Queue()):
                self._queues = {}
