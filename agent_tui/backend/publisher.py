"""For a backend that keeps its own picture of the agent: tells the desk what has changed in it."""

from collections.abc import Iterable

from agent_tui.backend.protocol import Publish
from agent_tui.domain import events
from agent_tui.domain.agent import Agent
from agent_tui.domain.interaction import Interaction


class Publisher:
    def __init__(self, publish: Publish) -> None:
        self._publish = publish
        self._agent: Agent | None = None
        self._interactions: dict[str, Interaction] = {}
        self._is_silent = False

    def snapshot(self, agent: Agent, interactions: Iterable[Interaction]) -> None:
        self._agent, self._interactions = agent, {each.id: each for each in interactions}
        self._publish(events.Snapshot(agent, tuple(self._interactions.values())))

    def silence(self, is_silent: bool) -> None:
        if is_silent != self._is_silent:
            self._is_silent = is_silent
            self._publish(events.SilenceChanged(is_silent))

    def parked(self, ids: Iterable[str]) -> list[str]:
        """Tell that these were set aside, whoever asked for it. Returns those that were open."""
        were_open = [key for key in ids if self._interactions.pop(key, None)]
        for key in were_open:
            self._publish(events.InteractionEnded(key, parked=True))
        return were_open

    def changes(self, agent: Agent, interactions: Iterable[Interaction]) -> None:
        """Ends come last, so that going from one call to another never shows as idle."""
        agent_before, before = self._agent, self._interactions
        self._agent, self._interactions = agent, {each.id: each for each in interactions}
        if agent != agent_before:
            self._publish(events.AgentChanged(agent))
        for key, interaction in self._interactions.items():
            if interaction != before.get(key):
                self._publish(events.InteractionChanged(interaction))
        for key in before:
            if key not in self._interactions:
                self._publish(events.InteractionEnded(key))
