"""The users and their teams. A user stays for as long as they have work."""

import itertools
from collections.abc import Container, Iterable
from copy import copy
from typing import Annotated

from pydantic import Field

from agent_tui.simulator.administration.queues import Queues
from agent_tui.simulator.administration.shelf import Edit, Name, Shelf, rekey
from agent_tui.simulator.changes import Configured
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Team
from agent_tui.simulator.refusal import require
from agent_tui.simulator.seed import FIRST_EXTENSION, PASSWORD
from agent_tui.simulator.staffing import Staffing


class UserEdit(Edit):
    first_name: Name | None = None
    last_name: Name | None = None
    extension: Annotated[str, Field(pattern=r"^[0-9]{1,15}$")] | None = None
    password: str | None = None
    supervisor: bool | None = None
    queues: list[str] | None = None
    team: str | None = None
    """Empty for none."""


class Teams(Shelf[Team, Edit]):
    def __init__(self, floor: Floor, staffing: Staffing) -> None:
        super().__init__(floor, "team", Edit)
        self._staffing = staffing

    def _records(self) -> Iterable[Team]:
        return self._floor.teams

    def _create(self, name: str, _: Edit) -> Team:
        return self._staffing.form_team(name)

    def _change(self, team: Team, name: str, _: Edit) -> Team:
        team.name = name
        return team

    def _remove(self, team: Team) -> None:
        members = {agent: copy(agent) for agent in team.members}
        self._staffing.disband(team)
        for agent, before in members.items():
            self._floor.publish(Configured(agent, before))


class Users(Shelf[Agent, UserEdit]):
    def __init__(self, floor: Floor, staffing: Staffing, queues: Queues, teams: Teams) -> None:
        super().__init__(floor, "user", UserEdit)
        self.names_in_use: Container[str] = floor.agents
        """A face whose vendor has users who are not on the floor puts its own list here."""
        self._staffing = staffing
        self._queues = queues
        self._teams = teams

    def _records(self) -> Iterable[Agent]:
        return self._floor.agents.values()

    def _name_of(self, agent: Agent) -> str:
        return agent.user

    def _create(self, name: str, edit: UserEdit) -> Agent:
        """Like the seeded accounts, but in no team."""
        floor, skills, teams = self._floor, self._skills(edit), self._teams_in(edit)
        self._require_free(name, edit.extension)
        password = PASSWORD if edit.password is None else edit.password
        agent = self._staffing.recruit(
            name, password, edit.first_name or name, edit.last_name or ""
        )
        agent.supervisor = bool(edit.supervisor)
        floor.seat(agent, edit.extension or floor.free_number(itertools.count(FIRST_EXTENSION)))
        floor.set_skills(agent, skills)
        floor.set_teams(agent, teams)
        self._staffing.hire(agent)
        return agent

    def _change(self, agent: Agent, name: str, edit: UserEdit) -> Agent:
        skills, teams = self._skills(edit), self._teams_in(edit)
        extension = None if edit.extension == agent.extension else edit.extension
        self._require_free(None if name == agent.user else name, extension)
        if extension:
            _require_idle(agent)
        if edit.supervisor is False:
            self._require_another_supervisor(agent)

        if extension:
            self._staffing.reseat(agent, extension)
        if edit.supervisor is not None and edit.supervisor != agent.supervisor:
            self._staffing.set_supervisor(agent, supervisor=edit.supervisor)
        if edit.team is not None:
            self._floor.set_teams(agent, teams)
        self._staffing.set_skills(agent, agent.skills if edit.queues is None else skills)
        rekey(self._floor.agents, agent.user, name)
        agent.user = name
        agent.first_name = edit.first_name or agent.first_name
        agent.last_name = edit.last_name or agent.last_name
        agent.password = agent.password if edit.password is None else edit.password
        return agent

    def _remove(self, agent: Agent) -> None:
        _require_idle(agent)
        interactions = self._floor.interactions.values()
        parked = [each.id for each in interactions if each.parking and each.parking.by is agent]
        require(not parked, f"{agent.name} still has interactions parked: {', '.join(parked)}.")
        self._require_another_supervisor(agent)
        self._staffing.dismiss(agent)

    def _skills(self, edit: UserEdit) -> list[str]:
        names = self._floor.queues if edit.queues is None else edit.queues
        return [(self._floor.queues.get(name) or self._queues.get(name)).skill for name in names]

    def _teams_in(self, edit: UserEdit) -> list[Team]:
        return [self._teams.get(edit.team)] if edit.team else []

    def _require_free(self, name: str | None, extension: str | None) -> None:
        if name:
            require(name not in self.names_in_use, f"There is already a user {name!r}.")
        if extension:
            require(self._floor.is_free(extension), f"{extension} is someone else's.")

    def _require_another_supervisor(self, agent: Agent) -> None:
        others = (each.supervisor for each in self._records() if each is not agent)
        require(not agent.supervisor or any(others), f"{agent.name} is the last supervisor.")


def _require_idle(agent: Agent) -> None:
    work = ", ".join(leg.interaction.id for leg in agent.legs)
    require(not work, f"{agent.name} still has interactions open: {work}.")
