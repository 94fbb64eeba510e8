"""Hiring and dismissing, and what decides who gets which work: skills, teams and phones."""

import itertools
from collections.abc import Collection, Iterable

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.monitoring import Monitors
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.records import EVERY_MEDIUM, NO_TEAM, Agent, Leg, LegState, Queue, Team
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.work import Work


class Staffing:
    """A key is never given twice, so that a newcomer inherits nobody's history."""

    def __init__(
        self, floor: Floor, work: Work, presence: Presence, messaging: Messaging, monitors: Monitors
    ) -> None:
        self._floor = floor
        self._work = work
        self._presence = presence
        self._messaging = messaging
        self._monitors = monitors
        self._agent_keys = itertools.count(len(floor.agents) + 1)
        self._team_keys = itertools.count(len(floor.teams) + 1)

    def recruit(self, user: str, password: str, first_name: str, last_name: str) -> Agent:
        """A record with no phone, team or skill. The centre knows nothing of it until `hire`."""
        now = self._floor.clock.now()
        return Agent(
            key=next(self._agent_keys),
            user=user,
            password=password,
            first_name=first_name,
            last_name=last_name,
            extension="",
            team=NO_TEAM,
            presence_since=now,
            idle_since=now,
        )

    def hire(self, agent: Agent) -> None:
        require(agent.user not in self._floor.agents, f"There is already a user {agent.user}.")
        self._floor.agents[agent.user] = agent
        self._floor.publish(changes.Hired(agent))

    def dismiss(self, agent: Agent) -> None:
        """Their work goes as by `stand_down`. What is parked stays, until `Messaging.unpark`."""
        floor = self._floor
        self.stand_down(agent)
        self._monitors.forget(agent)
        floor.set_skills(agent, ())
        floor.set_teams(agent, ())
        floor.seat(agent, "")
        del floor.agents[agent.user]
        floor.publish(changes.Dismissed(agent))

    def stand_down(self, agent: Agent, media: Collection[Media] = EVERY_MEDIUM) -> None:
        """Sign out, and leave no work open. Offers and written work go back to their queues."""
        self._presence.sign_out(agent, media)
        while leg := next((each for each in agent.legs if each.interaction.media in media), None):
            self._give_up(leg)

    def reseat(self, agent: Agent, extension: str) -> None:
        """Give them another phone, or with "" none. The calls at the old one end."""
        if extension == agent.extension:
            return
        if not self._floor.is_free(extension):
            raise RefusalError(Refusal.DESTINATION_BUSY, f"{extension} is someone else's.")
        if agent.extension:
            self.stand_down(agent, [Media.VOICE])
            self._monitors.forget(agent, [Media.VOICE])
        agent.do_not_disturb, agent.forward_to = False, None
        self._floor.seat(agent, extension)
        self._floor.publish(changes.AgentChanged(agent))

    def set_supervisor(self, agent: Agent, *, supervisor: bool) -> None:
        if not supervisor:
            self._monitors.withdraw(agent)
        agent.supervisor = supervisor
        self._floor.publish(changes.AgentChanged(agent))

    def set_skills(self, agent: Agent, skills: Iterable[str]) -> None:
        self._floor.set_skills(agent, skills)
        self._work.dispatch()

    def rename_skill(self, old: str, new: str) -> None:
        """For those who have it, and for the queues that ask for it."""
        floor = self._floor
        for queue in floor.queues.values():
            if queue.skill == old:
                queue.skill = new
        for agent in floor.staff.pop(old, {}):
            floor.staff[new][agent] = None
            if old in agent.skills:
                agent.skills = agent.skills - {old} | {new}
        self._work.dispatch()

    def form_team(self, name: str) -> Team:
        team = Team(next(self._team_keys), name)
        self._floor.teams.append(team)
        return team

    def disband(self, team: Team) -> None:
        for agent in list(team.members):
            self.leave_team(agent, team)
        self._floor.teams.remove(team)

    def join_team(self, agent: Agent, team: Team) -> None:
        self._floor.set_teams(agent, [*agent.teams, team])
        self._work.dispatch()

    def leave_team(self, agent: Agent, team: Team) -> None:
        self._floor.set_teams(agent, [each for each in agent.teams if each is not team])

    def set_queues(self, team: Team, queues: Iterable[Queue]) -> None:
        self._floor.set_queues(team, queues)
        self._work.dispatch()

    def _give_up(self, leg: Leg) -> None:
        about = leg.interaction
        is_sole_help = leg.others == [about.legs[0]] and about.legs[0] is about.customer
        is_written = about.media is not Media.VOICE and leg.state is LegState.CONNECTED
        if leg.monitoring:
            self._monitors.leave(leg)
        elif leg.state is LegState.WRAP_UP:
            self._work.finish(leg, force=True)
        elif is_written and is_sole_help and about.queue:
            self._messaging.transfer(leg, about.queue)
        else:
            self._work.leave(leg, Cause.DROPPED)
