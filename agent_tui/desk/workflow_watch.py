"""What the desk knows of the workflows that its interactions name."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from agent_tui.backend.workflows import Workflows
from agent_tui.desk.desk import Desk
from agent_tui.domain.commands import SetData
from agent_tui.domain.errors import AgentTuiError, RefusedError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.workflow import Workflow

PAUSE_SECONDS = 1.0
RETRY_SECONDS = 3.0
ENDED_SECONDS = 15.0
"""A server may say "ended" of one that has yet to start, so it is asked again now and then."""


@dataclass(slots=True)
class Sighting:
    id: str
    workflow: Workflow | None = None
    """As it was last seen, even if it has ended since or can't be read now."""
    has_ended: bool = False
    problem: str = ""
    due: float = 0
    is_being_read: bool = False
    is_outdated: bool = False
    """Whether an event was sent since the query that is under way began."""


class WorkflowWatch:
    """Only `look` leads to a query, so a workflow that nothing shows costs nothing."""

    def __init__(self, desk: Desk, server: Workflows, on_change: Callable[[], object]) -> None:
        self.server = server
        self._desk, self._on_change = desk, on_change
        self._sightings: dict[str, Sighting] = {}
        self._unattached: dict[tuple[str, str], str] = {}
        """Ids that never reached the attached data, by interaction and label."""

    def named_in(self, interaction: Interaction | None) -> str:
        return interaction.data.get(self.server.key, "").strip() if interaction else ""

    def look(self, workflow_id: str) -> Sighting:
        """What is known now. A query starts if the last one has ended, and its pause too."""
        if workflow_id not in self._sightings:
            named = {self.named_in(e.interaction) for e in self._desk.state.interactions.values()}
            self._sightings = {key: each for key, each in self._sightings.items() if key in named}
            self._sightings[workflow_id] = Sighting(workflow_id)
        sighting = self._sightings[workflow_id]
        if not sighting.is_being_read and (sighting.is_outdated or sighting.due < time.monotonic()):
            sighting.is_being_read, sighting.is_outdated = True, False
            self._desk.start(self._read(sighting))
        return sighting

    async def send(self, workflow_id: str, event: str) -> bool:
        """Whether the event moved the workflow."""
        try:
            return await self.server.send(workflow_id, event)
        finally:
            if sighting := self._sightings.get(workflow_id):
                sighting.is_outdated = True
            self._on_change()

    async def start(self, label: str, interaction: Interaction) -> None:
        """Start one, and attach its id. If only that fails, a second try starts no other."""
        attempt = (interaction.id, label)
        workflow_id = self._unattached.pop(attempt, "")
        workflow_id = workflow_id or await self.server.start(label, interaction)
        try:
            await self._desk.perform(SetData(interaction.id, self.server.key, workflow_id))
        except AgentTuiError as error:
            self._unattached[attempt] = workflow_id
            raise RefusedError(
                f"{label} has started as {workflow_id}, but that id is not attached. {error}"
            ) from None

    async def _read(self, sighting: Sighting) -> None:
        try:
            workflow = await self.server.read(sighting.id)
        except AgentTuiError as error:
            sighting.problem, pause = str(error), RETRY_SECONDS
        else:
            sighting.problem, sighting.has_ended = "", workflow is None
            sighting.workflow = workflow or sighting.workflow
            pause = PAUSE_SECONDS if workflow else ENDED_SECONDS
        sighting.due, sighting.is_being_read = time.monotonic() + pause, False
        self._on_change()
