"""What the workflow panel needs from a vendor."""

from collections.abc import Sequence
from typing import Protocol

from agent_tui.domain.interaction import Interaction
from agent_tui.domain.workflow import Workflow


class Workflows(Protocol):
    """A server of workflows. Its failures are `AgentTuiError`s, and never touch the sign-in."""

    @property
    def key(self) -> str:
        """The key of the attached data that holds the id of an interaction's workflow."""

    @property
    def events(self) -> Sequence[str]:
        """Those that the agent may send."""

    @property
    def labels(self) -> Sequence[str]:
        """Of the workflows that the agent may start."""

    async def read(self, workflow_id: str) -> Workflow | None:
        """None once it has ended."""

    async def send(self, workflow_id: str, event: str) -> bool:
        """Whether the event moved it."""

    async def start(self, label: str, interaction: Interaction) -> str:
        """The id of the new workflow, which is not yet in the attached data."""
