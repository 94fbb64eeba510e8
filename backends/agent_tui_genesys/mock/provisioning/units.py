"""The business units, which are the simulator's teams. Their members get their queues' work."""

from dataclasses import dataclass, field

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Team
from agent_tui_genesys.mock.identifiers import team_id
from agent_tui_genesys.mock.provisioning.places import Place
from agent_tui_genesys.mock.provisioning.shelf import Shelf
from agent_tui_genesys.mock.provisioning.skills import Skill, Skills


@dataclass(slots=True, eq=False)
class Unit:
    """What is assigned to it beside the team's members and queues has no bearing on routing."""

    team: Team
    supervisors: list[Agent] = field(default_factory=list)
    skills: list[Skill] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)


class Units(Shelf[Unit]):
    """A seeded one has every skill of its members, and the queues that all of them know."""

    def __init__(self, centre: Centre, skills: Skills) -> None:
        self._staffing, floor = centre.staffing, centre.floor
        supervisors = [agent for agent in floor.agents.values() if agent.supervisor]
        units = {}
        for team in floor.teams:
            known = [agent.skills for agent in team.members]
            shared = frozenset.intersection(*known) if known else frozenset()
            floor.set_queues(team, (each for each in floor.queues.values() if each.skill in shared))
            held = [skills.by_name[name] for name in sorted(frozenset[str]().union(*known))]
            units[team.name] = Unit(team, list(supervisors), held)
        super().__init__("business unit", lambda unit: team_id(unit.team), units)

    def add(self, name: str) -> Unit:
        self.require_free(name)
        return self.adopt(self._staffing.form_team(name))

    def adopt(self, team: Team) -> Unit:
        return self._put(team.name, Unit(team))

    def follow(self, team: Team, before: Team) -> None:
        self._relabel(before.name, team.name)

    def forget(self, team: Team) -> Unit:
        unit = self.by_name[team.name]
        self._take(team.name)
        return unit

    def rename(self, unit: Unit, name: str) -> None:
        self._relabel(unit.team.name, name)
        unit.team.name = name

    def remove(self, unit: Unit) -> None:
        self._staffing.disband(unit.team)
        self.forget(unit.team)
