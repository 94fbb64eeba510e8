"""The records of one simulated centre, with its clock and its listeners."""

import itertools
from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from datetime import datetime
from random import Random
from typing import TypeAlias

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.changes import Change, Ended
from agent_tui.simulator.clock import Clock, Timer
from agent_tui.simulator.mail import File
from agent_tui.simulator.records import (
    NO_TEAM,
    Agent,
    Disposition,
    Interaction,
    Leg,
    LegState,
    Queue,
    Reason,
    Team,
)

FILES_KEPT = 200
FINISHED_KEPT = 1000
"""Older finished interactions are forgotten, so that a mock can run for days."""

LegFollower: TypeAlias = Callable[[Leg, LegState | None, datetime], None]
"""Takes a leg that has just moved, the state that it left (None for a new leg), and since when."""


class Floor:
    def __init__(self, clock: Clock, seed: int) -> None:
        self.clock = clock
        self.random = Random(seed)
        self.agents: dict[str, Agent] = {}
        """By user name."""
        self.queues: dict[str, Queue] = {}
        """By name."""
        self.staff: defaultdict[str, dict[Agent, None]] = defaultdict(dict)
        """Who has each skill, of their own or through a team, in a steady order."""
        self.teams: list[Team] = []
        self.reasons: list[Reason] = []
        self.dispositions: list[Disposition] = []
        self.interactions: dict[str, Interaction] = {}
        """By id: the open ones, and the latest finished ones."""
        self.files: dict[int, File] = {}
        """By key: the latest ones."""
        self.changes = 0
        """How many have been published."""
        self._extensions: dict[str, Agent] = {}
        self._file_keys = itertools.count(1)
        self._finished: deque[str] = deque()
        self._keys = itertools.count(1)
        self._listeners: list[Callable[[Change], None]] = []
        self._reactions: list[Callable[[Change], None]] = []
        self._leg_followers: list[LegFollower] = []
        self._leg_timers: dict[Leg, list[Timer]] = {}
        self._closed = False

    def subscribe(self, listener: Callable[[Change], None]) -> None:
        self._listeners.append(listener)

    def after_each_change(self, reaction: Callable[[Change], None]) -> None:
        """For a part of the simulator. It is called after the listeners, and so it may act."""
        self._reactions.append(reaction)

    def follow_legs(self, follower: LegFollower) -> None:
        self._leg_followers.append(follower)

    def publish(self, change: Change) -> None:
        self.changes += 1
        for listener in self._listeners:
            listener(change)
        for reaction in self._reactions:
            reaction(change)

    def close(self) -> None:
        """Stop time: no timer set through `later` will run."""
        self._closed = True

    def later(self, seconds: float, callback: Callable[[], object]) -> Timer:
        return self.clock.call_later(seconds, lambda: None if self._closed else callback())

    def while_unchanged(self, leg: Leg, seconds: float, callback: Callable[[], object]) -> None:
        """Call back after a time, unless the leg has changed its state by then."""
        self._leg_timers.setdefault(leg, []).append(self.later(seconds, callback))

    def agent_at(self, extension: str) -> Agent | None:
        return self._extensions.get(extension)

    def seat(self, agent: Agent, extension: str) -> None:
        """The one place where an agent takes an extension."""
        self._extensions.pop(agent.extension, None)
        agent.extension = extension
        if extension:
            self._extensions[extension] = agent

    def queue_at(self, number: str) -> Queue | None:
        return next((queue for queue in self.queues.values() if queue.number == number), None)

    def is_free(self, number: str) -> bool:
        return not (self.agent_at(number) or self.queue_at(number))

    def free_number(self, candidates: Iterable[int]) -> str:
        return next(filter(self.is_free, map(str, candidates)))

    def queues_for(self, media: Media) -> Iterable[Queue]:
        return (queue for queue in self.queues.values() if queue.media is media)

    def set_skills(self, agent: Agent, skills: Iterable[str]) -> None:
        old, agent.skills = agent.qualifications, frozenset(skills)
        self._requalify(agent, old)

    def set_teams(self, agent: Agent, teams: Iterable[Team]) -> None:
        old, wanted = agent.qualifications, list(dict.fromkeys(teams))
        for team in agent.teams:
            if team not in wanted:
                team.members.pop(agent, None)
        for team in wanted:
            team.members[agent] = None
        agent.team, agent.other_teams = next(iter(wanted), NO_TEAM), tuple(wanted[1:])
        self._requalify(agent, old)

    def set_queues(self, team: Team, queues: Iterable[Queue]) -> None:
        old = {agent: agent.qualifications for agent in team.members}
        team.queues = tuple(dict.fromkeys(queues))
        for agent, qualifications in old.items():
            self._requalify(agent, qualifications)

    def store(self, name: str, media_type: str, content: bytes) -> File:
        file = File(next(self._file_keys), name, media_type, content)
        self.files[file.key] = file
        self.files.pop(file.key - FILES_KEPT, None)
        return file

    def open(self, media: Media, direction: Direction, dialled: str) -> Interaction:
        interaction = Interaction(
            key=next(self._keys),
            media=media,
            direction=direction,
            dialled=dialled,
            created_at=self.clock.now(),
        )
        self.interactions[interaction.id] = interaction
        return interaction

    def join(
        self, interaction: Interaction, party: Agent | str, state: LegState, name: str = ""
    ) -> Leg:
        """Give an agent, or an outside address, a leg."""
        now = self.clock.now()
        agent = party if isinstance(party, Agent) else None
        leg = Leg(
            interaction=interaction,
            address=party.extension if isinstance(party, Agent) else party,
            name=agent.name if agent else name,
            agent=agent,
            state=state,
            since=now,
            joined_at=now,
            answered_at=now if state is LegState.CONNECTED else None,
        )
        interaction.legs.append(leg)
        return self._introduce(leg)

    def join_as_monitor(self, watched: Leg, supervisor: Agent, mode: Monitoring) -> Leg:
        """Give a supervisor a ringing leg that is no party."""
        now = self.clock.now()
        leg = Leg(
            interaction=watched.interaction,
            address=supervisor.extension,
            name=supervisor.name,
            agent=supervisor,
            state=LegState.RINGING,
            since=now,
            joined_at=now,
            whispers=mode is not Monitoring.BARGE,
            monitoring=mode,
            watched=watched,
        )
        watched.interaction.monitors.append(leg)
        return self._introduce(leg)

    def move(self, leg: Leg, state: LegState) -> None:
        """The one place where a leg changes its state."""
        for timer in self._leg_timers.pop(leg, []):
            timer.cancel()
        was, since = leg.state, leg.since
        leg.state, leg.since = state, self.clock.now()
        if state is LegState.CONNECTED and leg.answered_at is None:
            leg.answered_at = leg.since
        if state is LegState.GONE and leg.agent:
            leg.agent.legs.remove(leg)
            leg.agent.idle_since = leg.since
        for follower in self._leg_followers:
            follower(leg, was, since)

    def close_if_empty(self, interaction: Interaction) -> None:
        if all(leg.state is LegState.GONE for leg in interaction.legs):
            self.publish(Ended(interaction))
            self._finished.append(interaction.id)
            if len(self._finished) > FINISHED_KEPT:
                del self.interactions[self._finished.popleft()]

    def _requalify(self, agent: Agent, old: frozenset[str]) -> None:
        new = agent.qualifications
        for skill in old - new:
            del self.staff[skill][agent]
        for skill in new - old:
            self.staff[skill][agent] = None

    def _introduce(self, leg: Leg) -> Leg:
        if leg.agent:
            leg.agent.legs.append(leg)
        for follower in self._leg_followers:
            follower(leg, None, leg.since)
        return leg
