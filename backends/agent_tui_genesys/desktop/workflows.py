"""The Orchestration Server's sessions, as workflows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from agent_tui.backend.settings import names
from agent_tui.backend.workflows import Workflows
from agent_tui.domain.connection import Connection
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.workflow import Workflow
from agent_tui_genesys import settings
from agent_tui_genesys.desktop.on_demand import OnDemand

if TYPE_CHECKING:
    from agent_tui_genesys.desktop.ors_sessions import OrsSessions


class OrsWorkflows(Workflows):
    def __init__(self, connection: Connection) -> None:
        self._connection, self._values = connection, connection.settings
        self._documents = settings.workflows(self._values[settings.ORS_WORKFLOWS.key])
        self._sessions = OnDemand(self._connect)
        """Made when it is first needed, so that nothing about it can stop or slow a sign-in."""

    @property
    def key(self) -> str:
        return self._values[settings.ORS_SESSION_KEY.key]

    @property
    def events(self) -> Sequence[str]:
        return names(self._values[settings.ORS_EVENTS.key])

    @property
    def labels(self) -> Sequence[str]:
        return tuple(self._documents)

    async def read(self, workflow_id: str) -> Workflow | None:
        return await self._sessions.get().read(workflow_id)

    async def send(self, workflow_id: str, event: str) -> bool:
        return await self._sessions.get().send(workflow_id, event)

    async def start(self, label: str, interaction: Interaction) -> str:
        return await self._sessions.get().start(self._documents[label], interaction)

    async def close(self) -> None:
        if sessions := self._sessions.made:
            await sessions.close()

    def _connect(self) -> "OrsSessions":
        from agent_tui_genesys.desktop.ors_sessions import OrsSessions

        return OrsSessions(self._connection)
