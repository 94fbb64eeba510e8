"""A steady rate of changes of state, to put a wallboard under load."""

from collections import deque
from datetime import datetime, timedelta

from agent_tui.domain.agent import Availability
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.records import Agent

MOST_AWAY = 0.1
"""Of the colleagues."""
PICKS = 50
"""After so many who are not idle, the centre is taken to have nobody to spare."""


class Bustle:
    """Idle colleagues step away, and come back in the order in which they went."""

    def __init__(self, floor: Floor, presence: Presence) -> None:
        self._floor = floor
        self._presence = presence
        self._colleagues = [agent for agent in floor.agents.values() if agent.simulated]
        self._away: deque[Agent] = deque()
        self._next: Timer | None = None

    def set_rate(self, rate: float) -> None:
        """At zero, everyone stays as they are."""
        if self._next:
            self._next.cancel()
        if rate and self._colleagues:
            self._catch_up(rate, self._floor.clock.now())

    def _catch_up(self, rate: float, due: datetime) -> None:
        """Make every change that is due, so that a late timer does not lower the rate."""
        floor, now = self._floor, self._floor.clock.now()
        while due <= now:
            self._change_one()
            due += timedelta(seconds=floor.random.expovariate(rate))
        self._next = floor.later((due - now).total_seconds(), lambda: self._catch_up(rate, due))

    def _change_one(self) -> None:
        has_room = len(self._away) < MOST_AWAY * len(self._colleagues)
        if has_room and (agent := self._someone_idle()):
            self._away.append(agent)
            self._presence.choose(agent, Availability.NOT_READY)
        elif self._away and (agent := self._away.popleft()).presence is Availability.NOT_READY:
            self._presence.choose(agent, Availability.READY)

    def _someone_idle(self) -> Agent | None:
        picks = (self._floor.random.choice(self._colleagues) for _ in range(PICKS))
        return next((a for a in picks if a.presence is Availability.READY and not a.legs), None)
