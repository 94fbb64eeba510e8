"""Finds a user, a queue or a business unit by its id, without a search through them all."""

from typing import TypeAlias

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue, Team
from agent_tui_genesys.mock.identifiers import queue_id, team_id, user_id
from agent_tui_genesys.mock.provisioning.users import Users

Registered: TypeAlias = Agent | Queue | Team


class Register:
    def __init__(self, floor: Floor, users: Users) -> None:
        self._floor = floor
        self._users = users
        self._by_id: dict[str, Registered] = {}
        self._sizes = (0, 0, 0)

    def find(self, wanted: str) -> Registered | None:
        floor = self._floor
        sizes = (len(self._users.accounts), len(floor.queues), len(floor.teams))
        if sizes != self._sizes:
            self._sizes = sizes
            self._by_id = {user_id(agent): agent for agent in self._users.accounts}
            self._by_id |= {queue_id(queue): queue for queue in floor.queues.values()}
            self._by_id |= {team_id(team): team for team in floor.teams}
        return self._by_id.get(wanted)
