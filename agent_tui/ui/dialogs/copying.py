"""Everything in an interaction that can be copied to the clipboard."""

import asyncio
from collections.abc import Iterator, Sequence

from agent_tui.desk.reading import read
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.message import Sender
from agent_tui.ui.dialogs.picking import PickDialog
from agent_tui.ui.text import column, plain
from agent_tui.ui.widgets.chooser import Choice
from agent_tui.ui.wording import ROLES
from agent_tui.ui.workspace import Workspace

SEARCHED = 300
"""Characters of each item."""


class CopyDialog(PickDialog[str]):
    def __init__(self, workspace: Workspace, interaction_id: str) -> None:
        super().__init__(workspace, "Copy")
        self._about = workspace.desk.state.interactions[interaction_id].interaction

    async def load(self) -> Sequence[Choice[str]]:
        items = list(_items(self._about))
        if email := self._about.email:
            reading = await asyncio.to_thread(read, email)
            items += [("Email", reading.text), *(("Link", link.url) for link in reading.links)]
        return [_choice(index, *item) for index, item in enumerate(items) if item[1]]

    def picked(self, value: str) -> None:
        self.app.copy_to_clipboard(value)
        self.action_close()


def _items(interaction: Interaction) -> Iterator[tuple[str, str]]:
    for party in interaction.parties:
        yield from ((ROLES[party.role], party.address), ("Name", party.name))
    yield from (("Number", interaction.number), ("Subject", interaction.subject))
    yield ("Video room", interaction.video_url)
    yield from interaction.data.items()
    for message in reversed(interaction.messages):
        yield ("You" if message.sender is Sender.SELF else message.name or "Message", message.text)


def _choice(index: int, name: str, text: str) -> Choice[str]:
    start = text[:SEARCHED]
    label = column(plain(name, "$muted"), 14) + plain(f" {start}")
    return Choice(str(index), label, text, f"{name} {start}")
