"""One agent's sign-in on Interact: ties the subscription, the controls and the tracker together."""

import asyncio
import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import NoReturn

from agent_tui.backend.listening import PULSE
from agent_tui.backend.protocol import Backend, Publish
from agent_tui.backend.publisher import Publisher
from agent_tui.backend.settings import NAME_KEY
from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.backend.tap import Tap
from agent_tui.domain.agent import Agent, AgentState, Availability, Reason
from agent_tui.domain.chat_commands import StartChat
from agent_tui.domain.commands import (
    Command,
    CommandSet,
    CompleteTransfer,
    Dial,
    GoNotReady,
    GoReady,
    HangUp,
    InteractionCommand,
    Transfer,
)
from agent_tui.domain.connection import Connection
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.mail_commands import StartEmail
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment
from agent_tui.domain.records import Workbin
from agent_tui.domain.task_commands import CreateCallback, Park, Pull
from agent_tui.wire.pulse import with_pulse
from agent_tui_interact.api import agent, file, monitor
from agent_tui_interact.api.connecting import clients_for
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.notifications import AgentEvent
from agent_tui_interact.api.resources import MediaType
from agent_tui_interact.desktop import (
    agent_control,
    chat_control,
    directory,
    email_control,
    live_lists,
    states,
)
from agent_tui_interact.desktop.agent_control import AgentControl
from agent_tui_interact.desktop.call_control import CallControl
from agent_tui_interact.desktop.call_kinds import MEDIA_TYPES
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.chat_control import ChatControl
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.email_control import EmailControl
from agent_tui_interact.desktop.errands import Errands
from agent_tui_interact.desktop.held_emails import HeldEmails
from agent_tui_interact.desktop.interactions import interaction_of
from agent_tui_interact.desktop.monitors import Monitors
from agent_tui_interact.desktop.tracker import Tracker

logger = logging.getLogger(__name__)

ANSWER_CHECK_SECONDS = 1.0
NEW_ID_SECONDS = 0.5
"""How long the end of a call with a colleague waits for a new id to follow it."""

_OWN_COMMANDS = {Media.CHAT: chat_control.COMMANDS, Media.EMAIL: email_control.COMMANDS | {Park}}


def _now() -> datetime:
    return datetime.now(UTC)


class InteractBackend(Backend):
    def __init__(self, connection: Connection, publish: Publish) -> None:
        self._publish, self._publisher = publish, Publisher(publish)
        self._connection = connection
        self._name_key = connection.settings[NAME_KEY.key]
        self._client, self._subscriber = clients_for(connection)
        self._tap = Tap("interact", self._client)
        self._lists = Lists(self._client)
        self._roster = Roster(connection.user)
        self._tracker = Tracker(self._roster, _now)
        self._errands = Errands(publish, self._show)
        self._agent_control = AgentControl(self._subscriber, self._lists, connection)
        self._call_control = CallControl(self._subscriber, self._tracker, self._roster, connection)
        self._chats = ChatControl(
            self._client, self._subscriber, self._tracker, self._roster, self._errands, _now
        )
        self._emails = EmailControl(
            self._client,
            self._subscriber,
            self._call_control,
            self._tracker,
            self._errands,
            connection,
        )
        self._held = HeldEmails(self._subscriber, self._tracker, connection.user, _now)
        self._monitors = Monitors(
            self._client, self._lists, self._roster, connection, publish, self._show, _now
        )
        self._commands_in = {
            media: shared | _OWN_COMMANDS.get(media, frozenset())
            for media, shared in self._call_control.commands_in.items()
        }
        self._agent = Agent(
            user=connection.user,
            name=connection.user,
            extension=connection.extension,
            state=AgentState(Availability.OFFLINE),
        )

    @property
    def tap(self) -> Tap:
        return self._tap

    @property
    def commands(self) -> CommandSet:
        """Work that the server sends is shown and handled, whatever `channels` names."""
        own: set[type[Command]] = {Dial, Pull, CreateCallback}
        if Media.CHAT in self._agent_control.channels:
            own.add(StartChat)
        if Media.EMAIL in self._agent_control.channels and self._emails.can_start:
            own.add(StartEmail)
        return agent_control.COMMANDS.union(own, *self._commands_in.values())

    def commands_in(self, media: Media) -> CommandSet:
        return self._commands_in.get(media, frozenset())

    async def sign_in(self) -> Sequence[str]:
        try:
            async with self._subscriber.channel():  # even a login needs the subscription
                warnings = await self._agent_control.sign_in()
        except BaseException:
            await self._subscriber.release()
            raise
        try:
            self._roster.learn((await self._lists.get_now(live_lists.ALL_AGENTS)).agents)
        except ServerError as error:
            logger.info("Colleagues go by their numbers until the directory loads: %s", error)
        return [*warnings, *self._client.warnings]

    async def listen(self) -> NoReturn:
        checking = asyncio.create_task(self._keep_checking_for_answers())
        rereading = asyncio.create_task(self._chats.keep_rereading())
        try:
            following = self._subscriber.follow(self._take_in)
            if not self._client.webhooks:
                await following
            pulse = float(self._connection.settings[PULSE.key])
            await with_pulse(following, self._subscriber.probe, pulse)
        finally:
            checking.cancel()
            rereading.cancel()
            self._monitors.stop()

    async def perform(self, command: Command) -> None:
        try:
            match command:
                case GoReady() | GoNotReady():
                    await self._agent_control.perform(command)
                case Dial(destination):
                    await self._call_control.dial(destination)
                case StartChat(destination):
                    await self._chats.start(destination)
                case StartEmail(to):
                    await self._emails.start(to)
                case Pull(item=item):
                    await self._held.pull(item)
                case CreateCallback(callback):
                    from agent_tui_interact.desktop.callbacks import contact_for

                    await self._client.call(contact_for(callback, _now()))
                case InteractionCommand():
                    await self._perform_on(command)
                case _:
                    raise RefusedError("Interact does not offer that.")
        finally:
            self._show()

    async def reasons(self) -> Sequence[Reason]:
        return [states.reason(each) for each in await self._monitors.lists.pauses()]

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        """The list of agents does not say which media each one takes."""
        if media is Media.CALLBACK:
            return await self._queues(MediaType.VOICE)
        if media not in {*MEDIA_TYPES, Media.IM}:
            return ()
        agents = await self._monitors.lists.agents()
        self._show()
        queues = [] if media is Media.IM else await self._queues(MEDIA_TYPES[media])
        return [*directory.colleagues(agents, self._roster), *queues]

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        listed = await self._monitors.lists.classifications()
        return list(directory.dispositions(listed, interaction))

    async def download(self, interaction: Interaction, attachment: Attachment) -> bytes:
        fetched = await self._client.files.download(file.Download(file_id=attachment.id))
        if case := self._tracker.cases.get(interaction.id):
            await self._chats.files.note_fetched(case, attachment)
        return fetched.content

    async def workbins(self) -> Sequence[Workbin]:
        return [await self._held.workbin()]

    def supervise(self, tell: Tell, now: Now) -> Supervision:
        from agent_tui_interact.desktop.supervision.supervision import InteractSupervision

        return InteractSupervision(self._client, self._lists, self._connection, tell, now)

    async def sign_out(self) -> None:
        async with self._subscriber.channel():  # the subscription may have lapsed in an outage
            await self._agent_control.sign_out()

    async def close(self) -> None:
        await self._errands.close()
        await asyncio.gather(self._monitors.close(), self._subscriber.release())
        await self._client.close()

    async def _perform_on(self, command: InteractionCommand) -> None:
        case = self._tracker.cases.get(command.interaction_id)
        if case is None:
            raise RefusedError("That interaction has ended.")
        if isinstance(command, Park):
            await self._held.park(case)
        elif type(command) in chat_control.COMMANDS:
            await self._chats.perform(case, command)
        elif type(command) in email_control.COMMANDS:
            await self._emails.perform(case, command)
        else:
            if isinstance(command, HangUp | Transfer | CompleteTransfer):
                await self._chats.read_up(case)
                self._show()
            await self._call_control.perform(case, command)

    async def _queues(self, media_type: MediaType) -> list[Destination]:
        return list(directory.queues(await self._monitors.lists.services(), media_type))

    async def _keep_checking_for_answers(self) -> NoReturn:
        """The manual promises `on_call_accept` to the agent who answers, not to one who calls."""
        while True:
            await asyncio.sleep(ANSWER_CHECK_SECONDS)
            if not self._tracker.unanswered:
                continue
            try:
                status = await self._client.call(agent.GetStatus(agent=self._agent.user))
            except ServerError as error:
                logger.info("Could not ask whether the call was answered: %s", error)
            else:
                self._tracker.note_answers(call for each in status.agents for call in each.calls)
                self._show()

    async def _settle(self, case: Case) -> None:
        await asyncio.sleep(NEW_ID_SECONDS)
        self._tracker.settle(case)
        self._show()

    def _take_in(self, event: AgentEvent) -> None:
        self._tap.tell(event)
        before = self._agent
        self._agent = replace(
            before,
            extension=event.branch or before.extension,
            state=states.agent_state(event) or before.state,
        )
        self._roster.extension = self._agent.extension
        self._agent_control.note(self._agent.state)
        failure = self._tracker.apply(event)
        self._chats.take_in(event)
        self._emails.take_in(event)
        if isinstance(event, monitor.OnAgentStatus):
            self._monitors.start()
            self._show_held()
            self._publisher.snapshot(self._agent, self._interactions())
        else:
            self._show()
        if isinstance(event, monitor.OnCallRelease | monitor.OnCallEnd):
            case = self._tracker.owner_of(event.call_id)
            if case and case.held_back:
                self._errands.start(self._settle(case), case.id)
        if failure:
            self._publish(failure)

    def _interactions(self) -> Iterator[Interaction]:
        for case in self._tracker.cases.values():
            if self._monitors.contacts:
                self._monitors.contacts.fill_in(case)
            yield interaction_of(case, self._roster, self._name_key, self.commands_in(case.media))

    def _show_held(self) -> None:
        for case_id in self._publisher.parked(self._tracker.shelf.case_ids):
            self._errands.start(self._held.learn_ids(), case_id)

    def _show(self) -> None:
        self._show_held()
        self._publisher.changes(self._agent, self._interactions())
