"""The agent monitor's commands."""

from pydantic import field_validator

from agent_tui_interact.mock.agent_monitor import AgentTerms
from agent_tui_interact.mock.event_names import OTHER_SPELLINGS, Event
from agent_tui_interact.mock.monitor_commands import MonitorCommands, Subscribe, Wanted
from agent_tui_interact.mock.server import Server


class _Wanted(Wanted):
    agent_control: bool = False

    @field_validator("events")
    @classmethod
    def _respelt(cls, names: list[str] | None) -> list[str] | None:
        return names and [OTHER_SPELLINGS.get(name, name) for name in names]


def _terms(server: Server, wanted: _Wanted) -> AgentTerms:
    return AgentTerms(**wanted.checked(server, set(Event)), agent_control=wanted.agent_control)


_commands = MonitorCommands(lambda server: server.agent_monitor, Subscribe[_Wanted], _terms)
routes = _commands.routes("monitor", "agent")
