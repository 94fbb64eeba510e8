"""A backend that hands everything on to another, for a subclass to change a part of."""

from collections.abc import Sequence
from typing import NoReturn

from agent_tui.backend.protocol import Backend
from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.backend.tap import Tap
from agent_tui.backend.workflows import Workflows
from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment, Message
from agent_tui.domain.records import Campaign, CannedReply, EarlierContact, Workbin


class Wrapper(Backend):
    def __init__(self, vendor: Backend) -> None:
        self.vendor = vendor

    @property
    def commands(self) -> CommandSet:
        return self.vendor.commands

    def commands_in(self, media: Media) -> CommandSet:
        return self.vendor.commands_in(media)

    async def sign_in(self) -> Sequence[str]:
        return await self.vendor.sign_in()

    async def change_password(self, new_password: str) -> None:
        await self.vendor.change_password(new_password)

    async def listen(self) -> NoReturn:
        await self.vendor.listen()

    async def perform(self, command: Command) -> None:
        await self.vendor.perform(command)

    async def reasons(self) -> Sequence[Reason]:
        return await self.vendor.reasons()

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        return await self.vendor.directory(media)

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        return await self.vendor.dispositions(interaction)

    async def reasons_for(
        self, command: type[Command], interaction: Interaction
    ) -> Sequence[Reason]:
        return await self.vendor.reasons_for(command, interaction)

    async def download(self, interaction: Interaction, attachment: Attachment) -> bytes:
        return await self.vendor.download(interaction, attachment)

    async def workbins(self) -> Sequence[Workbin]:
        return await self.vendor.workbins()

    async def campaigns(self) -> Sequence[Campaign]:
        return await self.vendor.campaigns()

    async def canned_replies(self) -> Sequence[CannedReply]:
        return await self.vendor.canned_replies()

    async def fill_in(self, reply: CannedReply, interaction: Interaction) -> str:
        return await self.vendor.fill_in(reply, interaction)

    async def history(self, interaction: Interaction) -> Sequence[EarlierContact]:
        return await self.vendor.history(interaction)

    async def content(self, contact: EarlierContact) -> Sequence[Message]:
        return await self.vendor.content(contact)

    def supervise(self, tell: Tell, now: Now) -> Supervision:
        return self.vendor.supervise(tell, now)

    @property
    def tap(self) -> Tap | None:
        return self.vendor.tap

    @property
    def workflows(self) -> Workflows | None:
        return self.vendor.workflows

    async def sign_out(self) -> None:
        await self.vendor.sign_out()

    async def close(self) -> None:
        await self.vendor.close()
