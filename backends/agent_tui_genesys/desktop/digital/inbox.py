"""The agent's digital work: commands go out, and news comes in."""

import asyncio
import logging
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from agent_tui.backend.protocol import Publish
from agent_tui.backend.settings import NAME_KEY, names
from agent_tui.domain import chat_commands, commands, events, mail_commands, task_commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.errors import ProtocolError, RefusedError, ServerError, UnreachableError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Form, Media
from agent_tui.domain.message import Attachment
from agent_tui_genesys import settings
from agent_tui_genesys.api import im, interactions
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.message import Event
from agent_tui_genesys.api.multimedia import Change, GetFile, Item, ItemState, Report
from agent_tui_genesys.api.sessions import Accept, LogUpdate, Session
from agent_tui_genesys.desktop.case import id_in
from agent_tui_genesys.desktop.chores import Chores
from agent_tui_genesys.desktop.digital.cases import Case, Cases, content_of, lacks_content
from agent_tui_genesys.desktop.digital.chats import Chats
from agent_tui_genesys.desktop.digital.endings import Endings
from agent_tui_genesys.desktop.digital.interactions import Interactions, number_in
from agent_tui_genesys.desktop.digital.media import MEDIA, media_of
from agent_tui_genesys.desktop.digital.replies import Replies
from agent_tui_genesys.desktop.digital.requests import Requests, refusal_in
from agent_tui_genesys.desktop.digital.targets import Targets
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.monitoring.sessions import SessionWatch
from agent_tui_genesys.desktop.seat import Seat

if TYPE_CHECKING:
    from agent_tui_genesys.desktop.digital.workbins import Workbins

logger = logging.getLogger(__name__)


class Inbox:
    """`on_change` is called when something changes that no command or event brought about."""

    def __init__(
        self,
        client: GenesysClient,
        seat: Seat,
        directory: Directory,
        values: Mapping[str, str],
        publish: Publish,
        on_change: Callable[[], None],
    ) -> None:
        self._seat, self._directory, self._publish = seat, directory, publish
        self._name_key = values[NAME_KEY.key]
        self._media = [each for each in seat.wanted if each in MEDIA]
        strict_queues = frozenset(names(values[settings.REQUIRE_DISPOSITION.key].casefold()))
        self._interactions = Interactions(seat, directory, self._name_key, strict_queues)
        self._cases = Cases(self._interactions.is_self)
        self._requests = Requests(client, values[settings.OPEN_MEDIA_TYPE.key], self._tell_of)
        targets = Targets(client, directory, values)
        self._chats = Chats(self._requests, seat, targets, self._interactions)
        self._replies = Replies(self._requests, targets, self._cases)
        self._endings = Endings(self._requests, targets, self._replies, self._cases)
        self.watch = SessionWatch(self._requests, seat, self._cases)
        self._chores = Chores(lambda _: on_change())

    def __contains__(self, interaction_id: str) -> bool:
        return interaction_id in self._cases.open

    @cached_property
    def workbins(self) -> "Workbins":
        from agent_tui_genesys.desktop.digital.workbins import Workbins

        return Workbins(self._requests, self._name_key, self._media)

    @property
    def interactions(self) -> list[Interaction]:
        return [self._interactions.describe(case) for case in self._cases.shown]

    def vendor_id(self, interaction_id: str) -> str:
        """Empty for an interaction that is not here, or that the contact server can't know."""
        case = self._cases.open.get(interaction_id)
        return case.item.id if case and case.media is not Media.IM else ""

    def contact_id(self, interaction_id: str) -> str:
        """The customer's id in the contact server, or "" if the interaction gives none."""
        if case := self._cases.open.get(interaction_id):
            return case.item.contact_id or str(case.item.user_data.get("ContactId") or "")
        return ""

    async def perform(self, command: Command) -> None:
        match command:
            case InteractionCommand(interaction_id):
                await self._perform_on(self._cases.named(interaction_id), command)
            case chat_commands.StartChat(colleague):
                await self._chats.start(colleague)
            case mail_commands.StartEmail(to):
                await self._replies.start_email(to)
            case task_commands.Pull(workbin_id, parked):
                await self.workbins.pull(workbin_id, parked)
                await self._read_logs(parked.media)

    async def download(self, interaction_id: str, attachment: Attachment) -> bytes:
        case = self._cases.named(interaction_id)
        reply = case.reply
        owner = (
            reply if reply and attachment.id in {each.id for each in reply.attachments} else case
        )
        query = GetFile(id=owner.id, attachment_id=attachment.id)
        return (await self._requests.send(case.media, query)).content

    async def recover(self) -> None:
        await asyncio.gather(*map(self._recover, {*self._media, *self._seat.borrowed}))

    async def is_gone(self, media: Media, item: Item) -> bool:
        """Whether a report is about something that has ended, and has not come back."""
        if not self._cases.would_revive(item):
            return False
        return all(each.id != item.id for each in await self._requests.items(media))

    async def check(self, media: Media) -> None:
        if not self._cases.agree_with(media, await self._requests.items(media)):
            await self._recover(media)

    def hear(self, event: Event[Any]) -> None:
        match event.data:
            case Report() as report:
                if report.notification_type is not Change.ERROR:
                    self._see(media_of(report), report)
                self._requests.hear(report)
            case LogUpdate(path=path, uri=uri, messages=entries):
                if case := self._cases.open.get(id_in(path or uri)):
                    if case.transcript.would_skip(entries):
                        self._chores.start(case.transcript, partial(self._chats.read_log, case))
                    case.transcript.add(entries)
            case im.IMLogUpdate(im_session_path=path, message=text):
                if case := self._cases.open.get(id_in(path)):
                    case.hear_instant_message(text, datetime.now(UTC))

    async def close(self) -> None:
        await self._chores.stop()

    async def _perform_on(self, case: Case, command: InteractionCommand) -> None:
        send, media = self._requests.send, case.media
        is_session = isinstance(case.item, Session)
        match command:
            case commands.Answer() if is_session:
                await send(media, Accept(id=case.id, nickname=self._seat.nickname))
            case commands.Answer():
                await send(media, interactions.Accept(id=case.id))
            case commands.Reject():
                await send(media, interactions.Reject(id=case.id))
            case commands.SetData(key=key, value=value):
                await send(media, interactions.UpdateUserData(id=case.id, user_data={key: value}))
            case commands.RemoveData(key=key) if media is Media.IM:
                await send(media, im.DeleteUserData(id=case.id, key=key))
            case commands.RemoveData(key=key):
                await send(media, interactions.DeleteUserData(id=case.id, keys=[key]))
            case commands.HangUp() | task_commands.Discard() if not is_session:
                await self._endings.mark_done(case)
            case commands.FinishWrapUp():
                await self._endings.finish(case, command)
            case commands.Transfer(destination=destination):
                await self._endings.transfer(case, destination)
            case task_commands.Park(workbin_id=workbin_id):
                await self.workbins.park(case, workbin_id)
            case _ if media.form is Form.CHAT:
                await self._chats.perform(case, command)
            case _:
                await self._replies.perform(case, command)

    def _see(self, media: Media, report: Report) -> None:
        item = report.item
        self._cases.see(media, item)
        if not (case := self._cases.open.get(item.id)):
            return
        is_taken = report.notification_type is Change.STATUS and item.state is ItemState.PROCESSING
        if is_taken and lacks_content(case.item):
            self._chores.start(case, partial(self._read_content, case))
        self._follow_up(case)

    def _follow_up(self, case: Case) -> None:
        self._learn_name(case)
        is_offer = case.item.state is ItemState.INVITED
        if case.monitoring and is_offer and not case.is_picked_up:
            case.is_picked_up = True
            self._chores.start(case, partial(self._pick_up, case))

    async def _pick_up(self, case: Case) -> None:
        try:
            await self._perform_on(case, commands.Answer(case.id))
        except ServerError as error:
            self._publish(events.CommandFailed(f"The session was not joined. {error}", case.id))

    def _learn_name(self, case: Case) -> None:
        if isinstance(case.item, im.IMSession) and (
            unknown := self._directory.claim_unknown([number_in(case.item)])
        ):
            self._chores.start(tuple(unknown), partial(self._directory.look_up, unknown))

    async def _recover(self, media: Media) -> None:
        """A medium that fails keeps what it had, and does not hold up the others."""
        try:
            self._cases.recover(media, await self._requests.items(media))
        except (RefusedError, ProtocolError, UnreachableError) as error:
            logger.warning("Could not read the open work in %s: %s", media, error)
            return
        for case in self._cases.open.values():
            self._follow_up(case)
        await self._read_logs(media)

    async def _read_logs(self, media: Media) -> None:
        sessions = (each for each in self._cases.open.values() if isinstance(each.item, Session))
        joined = (each for each in sessions if each.item.state is not ItemState.INVITED)
        await asyncio.gather(
            *(self._chats.read_log(each) for each in joined if each.media is media)
        )

    async def _read_content(self, case: Case) -> None:
        """In the manual, the event that follows `Accept` has no body."""
        for item in await self._requests.items(case.media):
            if item.id == case.id:
                case.item = case.item.model_copy(update=content_of(item))

    def _tell_of(self, error: Report) -> None:
        case = self._cases.holding(error.item.id)
        if case:
            case.invited = None  # an invitation that is declined shows only as an error
        self._publish(events.CommandFailed(refusal_in(error), case.id if case else None))
