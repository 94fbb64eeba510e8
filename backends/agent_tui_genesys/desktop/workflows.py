"""The Orchestration Server's sessions, as workflows."""

from collections.abc import Sequence

from agent_tui.backend.settings import names
from agent_tui.backend.workflows import Workflows
from agent_tui.domain.connection import Connection
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.workflow import Workflow
from agent_tui_genesys import settings
from agent_tui_genesys.api.ors import session
from agent_tui_genesys.api.ors.client import NoSuchSessionError, OrsClient, client_for
from agent_tui_genesys.api.ors.encodings import as_text


class OrsWorkflows(Workflows):
    def __init__(self, connection: Connection) -> None:
        self._connection, self._values = connection, connection.settings
        self._documents = settings.workflows(self._values[settings.ORS_WORKFLOWS.key])
        self._client: OrsClient | None = None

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
        try:
            found = (await self._ors.call(session.Query(session_id=workflow_id))).sessions
        except NoSuchSessionError:
            return None
        if not found:
            return None
        return Workflow(
            id=workflow_id,
            name=found[0].name,
            states=tuple(found[0].states),
            data={key: "" if v is None else as_text(v) for key, v in found[0].data.items()},
        )

    async def send(self, workflow_id: str, event: str) -> bool:
        reply = await self._ors.call(session.PublishEvent(session_id=workflow_id, name=event))
        return reply.transition_taken

    async def start(self, label: str, interaction: Interaction) -> str:
        """The document takes those of the attached data that it has a `<data>` for."""
        data = {
            key: value
            for key, value in interaction.data.items()
            if key not in session.Start.RESERVED
        }
        return (await self._ors.call(session.Start(src=self._documents[label], param=data))).id

    async def close(self) -> None:
        if self._client:
            await self._client.close()

    @property
    def _ors(self) -> OrsClient:
        """Made when it is first needed, so that nothing about it can stop a sign-in."""
        self._client = self._client or client_for(self._connection)
        return self._client
