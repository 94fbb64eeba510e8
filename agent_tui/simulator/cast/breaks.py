"""The breaks that colleagues take while there is traffic."""

from functools import partial

from agent_tui.domain.agent import Availability
from agent_tui.simulator import changes
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.records import Agent

BREAK_SECONDS = (60, 240)
SECONDS_BETWEEN_BREAKS = 1100
"""For each colleague, on average, which keeps about one in eight away."""
MOST_AWAY = 0.25
"""Of the colleagues, counting those whom a supervisor has sent away."""


class Breaks:
    """One timer picks who goes next, so that those who are at work cost nothing."""

    def __init__(self, floor: Floor, presence: Presence) -> None:
        self._floor = floor
        self._presence = presence
        self._colleagues = [agent for agent in floor.agents.values() if agent.simulated]
        away = [each for each in self._colleagues if each.presence is not Availability.READY]
        self._away = set(away)
        self._resting = {agent: _settings_of(agent) for agent in away}
        """Those who are away of their own accord, and so will come back."""
        self._returns: dict[Agent, Timer] = {}
        self._next: Timer | None = None
        floor.subscribe(self._react)

    def start(self) -> None:
        if self._colleagues and self._next is None:
            self._plan_the_next()
            for agent in self._resting:
                self._plan_return(agent)

    def stop(self) -> None:
        """Everyone stays as they are."""
        for timer in filter(None, (self._next, *self._returns.values())):
            timer.cancel()
        self._next, self._returns = None, {}

    def _plan_the_next(self) -> None:
        gap = self._floor.random.expovariate(len(self._colleagues) / SECONDS_BETWEEN_BREAKS)
        self._next = self._floor.later(gap, self._send_one_off)

    def _send_one_off(self) -> None:
        floor = self._floor
        agent = floor.random.choice(self._colleagues)
        can_be_spared = len(self._away) + 1 <= MOST_AWAY * len(self._colleagues)
        if can_be_spared and agent not in self._away:
            reasons = [r for r in floor.reasons if r.availability is Availability.NOT_READY]
            reason = floor.random.choice(reasons) if reasons else None
            self._presence.choose(agent, Availability.NOT_READY, reason)
            self._resting[agent] = _settings_of(agent)
            self._plan_return(agent)
        self._plan_the_next()

    def _plan_return(self, agent: Agent) -> None:
        come_back = partial(self._presence.choose, agent, Availability.READY)
        seconds = self._floor.random.uniform(*BREAK_SECONDS)
        self._returns[agent] = self._floor.later(seconds, come_back)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.AgentChanged(agent) if agent.simulated:
                self._follow(agent)
            case changes.Dismissed(agent) if agent in self._colleagues:
                self._colleagues.remove(agent)
                self._away.discard(agent)
                if not self._colleagues:
                    self.stop()

    def _follow(self, agent: Agent) -> None:
        if agent.presence is Availability.READY:
            self._away.discard(agent)
        else:
            self._away.add(agent)
        if agent not in self._resting:
            return
        # An order to be Not ready may change nothing, so it is known by changing nothing else.
        settings = _settings_of(agent)
        if agent.presence is Availability.NOT_READY and settings != self._resting[agent]:
            self._resting[agent] = settings
            return
        del self._resting[agent]
        if timer := self._returns.pop(agent, None):
            timer.cancel()


def _settings_of(agent: Agent) -> tuple[object, ...]:
    """All but the presence that `AgentChanged` can be about."""
    return dict(agent.channels), agent.barred, agent.do_not_disturb, agent.forward_to
