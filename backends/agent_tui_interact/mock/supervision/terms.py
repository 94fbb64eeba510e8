"""What a subscription to the supervision monitor asks for, and what that costs in licences."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from agent_tui.simulator.floor import Floor
from agent_tui_interact.mock.event_names import SupervisorEvent
from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.supervision.alarms import Alarm
from agent_tui_interact.mock.supervision.variables import GENERAL_OF_AGENTS, GENERAL_OF_SERVICES
from agent_tui_interact.mock.terms import Terms


@dataclass(frozen=True, slots=True, kw_only=True)
class SupervisorTerms(Terms):
    agent_stats: Sequence[str]
    service_stats: Sequence[str]
    alarms: Sequence[Alarm]
    update_interval: int

    @property
    def extras(self) -> Document:
        return {
            "agent_stats": self.agent_stats,
            "service_stats": self.service_stats,
            "alarms": [present(asdict(alarm)) for alarm in self.alarms],
            "update_interval": self.update_interval,
        }

    @property
    def reports_agents(self) -> bool:
        return bool(self.agent_stats) and self.wants(SupervisorEvent.AGENT_STATS)

    @property
    def reports_services(self) -> bool:
        return bool(self.service_stats) and self.wants(SupervisorEvent.SERVICE_STATS)

    def licences(self, floor: Floor) -> int:
        """General variables take one for all the services, or agents, and any other one for each.

        The manual says that alarms need a licence, but not how many: any other one will do.
        """
        count = 0
        if self.reports_services:
            is_general = GENERAL_OF_SERVICES.issuperset(self.service_stats)
            count += 1 if is_general else len(self.services_on(floor))
        if self.reports_agents:
            is_general = GENERAL_OF_AGENTS.issuperset(self.agent_stats)
            count += 1 if is_general else len(self.agents_on(floor))
        return max(count, 1)
