"""Saves a file that was sent, and tells the agent where it is."""

import asyncio

from agent_tui.desk import files
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.message import Attachment
from agent_tui.domain.text import one_line
from agent_tui.ui.frame import Frame
from agent_tui.ui.workspace import Workspace


async def save_attachment(
    app: Frame, workspace: Workspace, interaction: Interaction, attachment: Attachment
) -> None:
    folder = files.download_folder(workspace.desk.connection)
    try:
        content = await workspace.desk.backend.download(interaction, attachment)
        path = await asyncio.to_thread(files.save, folder, attachment.name, content)
    except AgentTuiError as error:
        app.complain(f"{attachment.name} was not saved. {error}")
    else:
        app.notify(one_line(f"Saved as {path}"), markup=False)
