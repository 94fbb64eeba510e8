"""What a supervisor can ask for. An `agent_id` or a `queue_id` is that of a wallboard's row.

Orders go to a `Supervision`. Monitoring needs the supervisor's own phone and channels, so its
commands go to their desk, where what they monitor is an interaction like any other.
"""

from dataclasses import dataclass

from agent_tui.domain.agent import AgentState
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.monitoring import Watch


@dataclass(frozen=True)
class SetAgentState(Command):
    agent_id: str
    state: AgentState
    """READY, or NOT_READY with no reason or one of `Supervision.reasons`."""


@dataclass(frozen=True)
class SignAgentOut(Command):
    agent_id: str


@dataclass(frozen=True)
class ResetAgentFigures(Command):
    agent_id: str


@dataclass(frozen=True)
class ResetQueueFigures(Command):
    queue_id: str


@dataclass(frozen=True)
class StartMonitoring(Command):
    """Join what the agent has open in that medium, and all that they take until it is stopped.

    It ends any other watch, and shows as `Agent.watch`.
    """

    watch: Watch


@dataclass(frozen=True)
class StopMonitoring(Command):
    """End the watch, and leave what is being monitored."""


class SwitchToListen(InteractionCommand):
    """Be heard by nobody."""


class SwitchToCoach(InteractionCommand):
    """Be heard by the agent alone."""


class SwitchToBarge(InteractionCommand):
    """Be heard by the customer too."""
