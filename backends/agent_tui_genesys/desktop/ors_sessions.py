"""Reads, steers and starts the Orchestration Server's sessions."""

from agent_tui.domain.connection import Connection
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.workflow import Workflow
from agent_tui_genesys.api.ors import session
from agent_tui_genesys.api.ors.client import NoSuchSessionError, client_for
from agent_tui_genesys.api.ors.encodings import as_text


class OrsSessions:
    def __init__(self, connection: Connection) -> None:
        self._client = client_for(connection)

    async def read(self, workflow_id: str) -> Workflow | None:
        try:
            found = (await self._client.call(session.Query(session_id=workflow_id))).sessions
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
        reply = await self._client.call(session.PublishEvent(session_id=workflow_id, name=event))
        return reply.transition_taken

    async def start(self, document: str, interaction: Interaction) -> str:
        """The document takes those of the attached data that it has a `<data>` for."""
        data = {
            key: value
            for key, value in interaction.data.items()
            if key not in session.Start.RESERVED
        }
        return (await self._client.call(session.Start(src=document, param=data))).id

    async def close(self) -> None:
        await self._client.close()
