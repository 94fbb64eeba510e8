"""What is registered, as the list commands and `on_change` both describe it."""

from dataclasses import dataclass

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.agent_views import AgentViews
from agent_tui_interact.mock.dialer.dialer import Dialer
from agent_tui_interact.mock.formats import Document, write_timestamp
from agent_tui_interact.mock.states import pause_id
from agent_tui_interact.mock.window import Window

_OF_AGENTS = ("dt_login", "state", "state_id", "branch", "contingency")


@dataclass(frozen=True, slots=True)
class Registry:
    floor: Floor
    dialer: Dialer
    agent_views: AgentViews

    def agent(self, agent: Agent) -> Document:
        common = self.agent_views.common(agent)
        return {"name": agent.user} | {name: common[name] for name in _OF_AGENTS if name in common}

    def services(self) -> list[Document]:
        """The simulator's queues are the inbound ones, and the campaigns the outbound."""
        inbound = [_service(queue, "inbound") for queue in self.floor.queues.values()]
        campaigns = self.dialer.campaigns.values()
        return inbound + [_service(each.service, each.algorithm, each.period) for each in campaigns]

    def pauses(self) -> list[Document]:
        """The simulator's are all manual, and have no time limit."""
        return [
            {"pause": reason.name, "id": pause_id(reason), "total": 0, "partial": 0}
            for reason in self.floor.reasons
        ]

    def classifications(self) -> list[Document]:
        return [
            {"id": disposition.key, "name": disposition.name, "scope": _scope(disposition.name)}
            for disposition in self.floor.dispositions
        ]


def _scope(name: str) -> str:
    """The simulator's dispositions have none, so the first word of the name may give one."""
    word = name.partition(" ")[0].lower()
    return word if word in {"inbound", "outbound"} else "general"


def _service(service: Queue, kind: str, period: Window | None = None) -> Document:
    """None closes."""
    return {
        "name": service.name,
        "type": kind,
        "media_types": [service.media],
        "state": "on_operation",
        "operation_begin": write_timestamp(period.start) if period else 0,
        "operation_end": write_timestamp(period.end) if period and period.end else 0,
    }
