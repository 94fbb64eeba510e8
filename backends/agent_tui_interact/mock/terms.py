"""What a subscription asks for, as far as the monitors have it in common."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.webhooks import Hook

Names: TypeAlias = Collection[str] | None
"""None lets everything through."""
Outlet: TypeAlias = int | Hook
"""Where events go: the id of a channel, or a webhook."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Terms:
    agents: Names
    events: Names
    services: Names
    media_types: Names
    outlet: Outlet

    @property
    def channel_id(self) -> int | None:
        return None if isinstance(self.outlet, Hook) else self.outlet

    @property
    def filters(self) -> dict[str, list[str]]:
        """Those that are set, by their names on the wire."""
        named = {
            "agents": self.agents,
            "events": self.events,
            "services": self.services,
            "media_types": self.media_types,
        }
        return {kind: list(names) for kind, names in named.items() if names is not None}

    @property
    def extras(self) -> Document:
        """The monitor's own fields, for `get_subscriptions`."""
        return {}

    def covers(self, agent: Agent) -> bool:
        return _passes(agent.user, self.agents)

    def admits(self, service: Queue | None, media: Media | None) -> bool:
        """What has no service, or no medium, passes that filter."""
        return (service is None or _passes(service.name, self.services)) and (
            media is None or _passes(media, self.media_types)
        )

    def wants(self, event: str) -> bool:
        return _passes(event, self.events)

    def agents_on(self, floor: Floor) -> list[Agent]:
        if self.agents is None:
            return list(floor.agents.values())
        return [floor.agents[user] for user in self.agents if user in floor.agents]

    def services_on(self, floor: Floor) -> list[Queue]:
        return [queue for queue in floor.queues.values() if self.admits(queue, queue.media)]


def _passes(name: str, wanted: Names) -> bool:
    return wanted is None or name in wanted
