"""Fetches the emails that the agent takes, and carries out the commands about writing one."""

import asyncio

from agent_tui.domain import mail_commands
from agent_tui.domain.commands import CommandSet, InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import (
    InDoubtError,
    ProtocolError,
    RefusedError,
    ServerError,
    UnconfirmedError,
    UsageError,
)
from agent_tui.domain.interaction import Direction
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent, file, monitor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.notifications import AgentEvent
from agent_tui_interact.api.resources import MediaType
from agent_tui_interact.desktop import letters
from agent_tui_interact.desktop.call_control import CallControl
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.errands import Errands, persistently
from agent_tui_interact.desktop.tracker import Tracker
from agent_tui_interact.settings import OUTBOUND_EMAIL_SERVICE

COMMANDS: CommandSet = frozenset(
    {mail_commands.SendEmail, mail_commands.AttachFile, mail_commands.RemoveFile}
)

MAY_HAVE_GONE = "Not confirmed: the email may have gone, so check before you send it again."


class EmailControl:
    """The server knows nothing of a letter or its files until it is posted."""

    def __init__(
        self,
        client: InteractClient,
        control: Client,
        calls: CallControl,
        tracker: Tracker,
        errands: Errands,
        connection: Connection,
    ) -> None:
        self._client, self._control = client, control
        self._calls = calls
        self._tracker = tracker
        self._errands = errands
        self._user = connection.user
        self._service = connection.settings[OUTBOUND_EMAIL_SERVICE.key]
        self.can_start = bool(self._service)

    def take_in(self, event: AgentEvent) -> None:
        """After the tracker has. An email that could not be read is tried again at a resync."""
        for case in self._tracker.cases.values():
            came_in = case.media is Media.EMAIL and case.direction is Direction.INBOUND
            is_due = isinstance(event, monitor.OnAgentStatus) or not case.fetched
            is_in_hand = case.main.is_connected or case.wrap_up
            if came_in and is_due and is_in_hand and case.email is None:
                case.fetched.add(case.main.call_id)
                self._errands.start(self._fetch(case), case.id)

    async def start(self, to: Mailbox) -> None:
        await self._control.call(
            agent.CallService(
                agent=self._user, to=to.address, media_type=MediaType.EMAIL, service=self._service
            )
        )

    async def perform(self, case: Case, command: InteractionCommand) -> None:
        match command:
            case mail_commands.AttachFile(upload=upload):
                file_id = await self._client.files.upload(file.UploadEmail(), upload)
                attached = Attachment(id=file_id, name=upload.name, size=len(upload.content))
                case.letter_files += (attached,)
            case mail_commands.RemoveFile(attachment_id=file_id):
                case.letter_files = tuple(each for each in case.letter_files if each.id != file_id)
            case mail_commands.SendEmail(letter=letter):
                await self._send(case, letter)

    async def _send(self, case: Case, letter: Letter) -> None:
        """The manual does not say whether posting ends the call."""
        if not letter.to:
            raise UsageError("Interact sends no email without an address in To; add one.")
        posting = letters.posting(case.main.call_id, letter, case.letter_files)
        if posting != case.posted:
            try:
                await self._control.call(posting)
            except InDoubtError as error:  # no resync can tell: a call also ends with no letter
                raise UnconfirmedError(MAY_HAVE_GONE) from error
            case.posted = posting
        try:
            await self._calls.let_go(case.main)
        except ServerError as error:
            raise ServerError(f"The email was sent, but is still open. {error}") from None

    async def _fetch(self, case: Case) -> None:
        try:
            reply = await persistently(self._client, agent.GetEmail(call_id=case.main.call_id))
        except ServerError as error:
            if case.main.is_connected:
                raise RefusedError(f"The email could not be read. {error}") from None
            return
        if reply.email is None:
            raise ProtocolError("Interact answered without the email.")
        case.email = await asyncio.to_thread(letters.read_email, reply.email, case.customer)
