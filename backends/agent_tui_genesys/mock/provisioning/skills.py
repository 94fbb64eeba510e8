"""The skills, and the level at which each user has theirs. The simulator knows them by name."""

import itertools
from dataclasses import dataclass, field

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.identifiers import guid
from agent_tui_genesys.mock.provisioning.shelf import Shelf

USUAL_LEVEL = 1


@dataclass(slots=True, eq=False)
class Skill:
    key: int
    name: str
    levels: dict[Agent, int] = field(default_factory=dict, repr=False)

    def level_of(self, agent: Agent) -> int:
        return self.levels.get(agent, USUAL_LEVEL)


def skill_id(skill: Skill) -> str:
    return str(guid("skill", skill.key))


class Skills(Shelf[Skill]):
    def __init__(self, centre: Centre) -> None:
        self._floor, self._staffing = centre.floor, centre.staffing
        self._keys = itertools.count(1)
        names = dict.fromkeys(queue.skill for queue in centre.floor.queues.values())
        super().__init__("skill", skill_id, {name: Skill(next(self._keys), name) for name in names})

    def of(self, agent: Agent) -> list[Skill]:
        return [self.by_name[name] for name in sorted(agent.skills) if name in self.by_name]

    def add(self, name: str) -> Skill:
        self.require_free(name)
        return self._put(name, Skill(next(self._keys), name))

    def rename(self, skill: Skill, name: str) -> None:
        self._relabel(skill.name, name)
        self._staffing.rename_skill(skill.name, name)
        skill.name = name

    def remove(self, skill: Skill) -> None:
        for agent in list(self._floor.staff[skill.name]):
            self.unassign(skill, agent)
        self._take(skill.name)

    def assign(self, skill: Skill, agent: Agent, level: int = USUAL_LEVEL) -> None:
        skill.levels[agent] = level
        self._staffing.set_skills(agent, agent.skills | {skill.name})

    def unassign(self, skill: Skill, agent: Agent) -> None:
        skill.levels.pop(agent, None)
        self._floor.set_skills(agent, agent.skills - {skill.name})
