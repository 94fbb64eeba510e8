"""The agent monitor: puts an operational event together, and sends it to those who want it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.agent_views import AgentViews
from agent_tui_interact.mock.call_views import CallViews
from agent_tui_interact.mock.channels import Channels
from agent_tui_interact.mock.event_names import Event
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.monitor import Monitor, Subscription
from agent_tui_interact.mock.terms import Outlet, Terms


@dataclass(frozen=True, slots=True, kw_only=True)
class AgentTerms(Terms):
    agent_control: bool


class AgentMonitor(Monitor[AgentTerms]):
    def __init__(
        self,
        floor: Floor,
        channels: Channels,
        ids: Iterator[int],
        agents: AgentViews,
        calls: CallViews,
    ) -> None:
        super().__init__(floor, channels, ids)
        self._agents = agents
        self._calls = calls

    def is_wanted(self, event: Event, agent: Agent | None = None) -> bool:
        """Whether it is worth putting together, for this agent or for any."""
        return any(
            each.terms.wants(event) and (agent is None or each.terms.covers(agent))
            for each in self._active.values()
        )

    def publish(
        self,
        event: Event,
        agent: Agent,
        fields: Document,
        *,
        service: Queue | None = None,
        media: Media | None = None,
    ) -> None:
        """An outlet gets the event once, however many of its subscriptions ask for it."""
        covering = self.covering(agent) if self.connected else []
        wanting = (terms for terms in covering if terms.wants(event))
        for outlet in {terms.outlet for terms in wanting if terms.admits(service, media)}:
            self.send(outlet, event, self._agents.common(agent) | fields)

    def context(self, agent: Agent) -> Document:
        return {
            "devices": self._agents.devices(agent),
            "calls": [self._calls.in_status(leg) for leg in agent.legs],
        }

    def _greet(self, outlet: Outlet, subscriptions: Sequence[Subscription[AgentTerms]]) -> None:
        """Give the whole context of each agent subscribed to, whatever the other filters say."""
        agents = (agent for each in subscriptions for agent in each.terms.agents_on(self._floor))
        for agent in dict.fromkeys(agents):
            status = self._agents.common(agent) | self.context(agent)
            self.send(outlet, Event.AGENT_STATUS, status)
