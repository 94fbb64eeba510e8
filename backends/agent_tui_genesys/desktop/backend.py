"""One agent's sign-in on Genesys Web Services."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NoReturn

from agent_tui.backend.protocol import Backend, Publish
from agent_tui.backend.publisher import Publisher
from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.backend.tap import Tap
from agent_tui.domain import commands, events
from agent_tui.domain.agent import Agent, AgentState, Availability, Reason
from agent_tui.domain.chat_commands import SetFavourite, StartChat
from agent_tui.domain.commands import Command, CommandSet, InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError, ServerError, SessionExpiredError, UnansweredError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.mail_commands import StartEmail
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment, Message
from agent_tui.domain.records import Campaign, CannedReply, EarlierContact, Workbin
from agent_tui.domain.supervisor_commands import StartMonitoring, StopMonitoring
from agent_tui.domain.task_commands import Pull, RequestRecord, Reschedule
from agent_tui_genesys import settings
from agent_tui_genesys.api import channels, me, services, voice
from agent_tui_genesys.api.client import client_for
from agent_tui_genesys.api.errors import InternalError
from agent_tui_genesys.api.message import Event
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.doubts import Doubts
from agent_tui_genesys.desktop.monitoring.calls import CallWatch
from agent_tui_genesys.desktop.monitoring.watches import Watches
from agent_tui_genesys.desktop.offered import OFFERED_IN, offered_on
from agent_tui_genesys.desktop.on_demand import import_aside
from agent_tui_genesys.desktop.parts import Parts
from agent_tui_genesys.desktop.phone import Phone
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.workflows import OrsWorkflows

_DIGITAL_SERVICES = {services.ServiceType.MULTIMEDIA_STATE, services.ServiceType.CHAT}
REREAD_SECONDS = 60
"""How often the state is read again, as one event says nothing of another that never came."""

logger = logging.getLogger(__name__)


class GenesysBackend(Backend):
    def __init__(self, connection: Connection, publish: Publish) -> None:
        values = connection.settings
        self._connection = connection
        self._publish, self._publisher = publish, Publisher(publish)
        self._transport = settings.Transport(values[settings.TRANSPORT.key])
        self._client = client_for(connection)
        self._tap = Tap("genesys", self._client)
        self._seat = Seat(self._client, connection)
        self._directory = Directory(self._client)
        self._phone = Phone(self._client, self._seat, self._directory, values, publish, self._show)
        self._parts = Parts(
            self._client,
            self._seat,
            self._phone.station,
            self._directory,
            values,
            publish,
            self._show,
        )
        calls = CallWatch(self._client, self._seat, self._phone.station, self._directory)
        self._watches = Watches(self._client, self._seat, calls, self._parts)
        self._workflows = OrsWorkflows(connection) if values[settings.ORS_URL.key] else None
        self._has_been_live = False
        self._reread_at = 0.0

    @property
    def tap(self) -> Tap:
        return self._tap

    @property
    def workflows(self) -> OrsWorkflows | None:
        return self._workflows

    @property
    def commands(self) -> CommandSet:
        return offered_on(self._seat.wanted) | self._watches.commands

    def commands_in(self, media: Media) -> CommandSet:
        offered = self._watches.commands_in(media).union(OFFERED_IN.get(media, ()))
        return frozenset(each for each in offered if issubclass(each, InteractionCommand))

    async def sign_in(self) -> Sequence[str]:
        try:
            async with asyncio.TaskGroup() as meanwhile:
                self._seat.user = await self._client.authenticate()
                if self._has_been_live and self._phone.is_logged_out:
                    return ()  # whoever logged the agent out meant it, so only they may undo it
                meanwhile.create_task(self._phone.learn_reasons())
                meanwhile.create_task(self._directory.learn_queues())
                meanwhile.create_task(self._directory.learn_supervisors())
                self._parts.prepare()
                return await self._seat.log_in() + await self._watches.renew()
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None

    async def change_password(self, new_password: str) -> None:
        await self._client.call(me.ChangePassword(password=new_password))

    async def listen(self) -> NoReturn:
        async with self._client.events(self._transport) as stream:
            await self._recover()
            doubts = Doubts(self._client, self._seat, self._phone, self._parts, self._show)
            await doubts.follow(partial(self._receive, stream), self._hear)

    async def perform(self, command: Command) -> None:
        try:
            if isinstance(command, InteractionCommand):
                await self._perform_on_interaction(command)
            else:
                await self._perform_for_agent(command)
        except InternalError as error:  # which does not say how far the server had got
            raise UnansweredError(str(error)) from error
        finally:
            self._show()

    async def reasons(self) -> Sequence[Reason]:
        return await self._phone.states.load()

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        user = self._seat.user.user_name
        if media is not Media.VOICE and (channel := self._seat.channel_names.get(media)):
            return await self._directory.destinations_on(channel, without_user=user)
        numbers = await self._directory.destinations(without_user=user)
        return [
            each for each in numbers if media is not Media.IM or each.kind is DestinationKind.AGENT
        ]

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        if interaction.media is Media.OUTBOUND:
            from agent_tui_genesys.desktop.preview import CALL_RESULTS

            return CALL_RESULTS
        await import_aside("agent_tui_genesys.desktop.dispositions")  # as a call may be under way
        from agent_tui_genesys.desktop.dispositions import load_dispositions

        return await load_dispositions(self._client)

    async def reasons_for(
        self, command: type[Command], interaction: Interaction
    ) -> Sequence[Reason]:
        if command is not Reschedule:
            return ()
        from agent_tui_genesys.desktop.preview import CALLBACK_TYPES

        return CALLBACK_TYPES

    async def download(self, interaction: Interaction, attachment: Attachment) -> bytes:
        return await self._parts.inbox.get().download(interaction.id, attachment)

    async def workbins(self) -> Sequence[Workbin]:
        return await self._parts.inbox.get().workbins.browse() if Pull in self.commands else ()

    async def campaigns(self) -> Sequence[Campaign]:
        return await self._parts.records.get().campaigns.load()

    async def canned_replies(self) -> Sequence[CannedReply]:
        return await self._parts.replies.get().load()

    async def fill_in(self, reply: CannedReply, interaction: Interaction) -> str:
        _, vendor_id = self._parts.ids_of(interaction)
        return await self._parts.replies.get().fill_in(reply, interaction.media, vendor_id)

    async def history(self, interaction: Interaction) -> Sequence[EarlierContact]:
        contact_id, own_id = self._parts.ids_of(interaction)
        await import_aside("agent_tui_genesys.desktop.history")  # as a call may be under way
        history = self._parts.history.get()
        return await history.before(interaction, contact_id=contact_id, own_id=own_id)

    async def content(self, contact: EarlierContact) -> Sequence[Message]:
        return await self._parts.history.get().content(contact)

    def supervise(self, tell: Tell, now: Now) -> Supervision:
        from agent_tui_genesys.desktop.supervision.feed import GenesysSupervision

        return GenesysSupervision(self._connection, tell, now)

    async def sign_out(self) -> None:
        with suppress(SessionExpiredError):  # a lapsed session must not leave the agent in routing
            await self._client.call(me.Get())
        if records := self._parts.records.made:
            await records.hand_back()
        try:
            await self._watches.stop()
        except ServerError as error:
            logger.warning("A watch was not stopped before the sign-out: %s", error)
        await self._client.call(voice.EndContactCenterSession())

    async def close(self) -> None:
        await self._watches.close()
        await self._phone.close()
        if inbox := self._parts.inbox.made:
            await inbox.close()
        if self._workflows:
            await self._workflows.close()
        await self._client.close()

    async def _perform_on_interaction(self, command: InteractionCommand) -> None:
        for part in (self._parts.inbox.made, self._parts.records.made):
            if part and command.interaction_id in part:
                await part.perform(command)
                return
        await self._phone.perform(command)

    async def _perform_for_agent(self, command: Command) -> None:
        match command:
            case commands.GoReady():
                await self._choose_everywhere(AgentState(Availability.READY))
            case commands.GoNotReady(reason):
                await self._choose_everywhere(AgentState(Availability.NOT_READY, reason))
            case commands.GoWrapUp(reason):
                await self._choose_everywhere(AgentState(Availability.WRAP_UP, reason))
            case commands.SetChannel(Media.VOICE, ready):
                await self._phone.choose(
                    AgentState(Availability.READY if ready else Availability.NOT_READY)
                )
            case commands.SetChannel(media, ready):
                await self._seat.set_channel(media, ready=ready)
            case commands.SetDoNotDisturb(on):
                await self._seat.set_do_not_disturb(on=on)
            case commands.SetForwarding(number):
                await self._seat.forward(number)
            case commands.Dial(destination):
                await self._phone.dial(destination)
            case StartMonitoring(watch):
                await self._watches.start(watch)
            case StopMonitoring():
                await self._watches.stop()
            case StartChat() | StartEmail() | Pull():
                await self._parts.inbox.get().perform(command)
            case RequestRecord():
                await self._parts.records.get().request(command)
            case SetFavourite():
                await self._parts.replies.get().set_favourite(command)
            case _:
                raise RefusedError("Genesys does not offer that.")

    async def _choose_everywhere(self, state: AgentState) -> None:
        await self._phone.choose(state)
        await self._seat.set_digital_channels(ready=state.availability is Availability.READY)

    async def _recover(self) -> None:
        calls = await self._seat.recover()
        await self._parts.recover()
        self._watches.follow_channels()
        self._phone.recover(calls)
        await self._watches.calls.follow()
        self._has_been_live = True
        self._reread_at = asyncio.get_running_loop().time() + REREAD_SECONDS
        self._publisher.snapshot(*self._view())
        self._phone.follow_up()

    async def _receive(self, stream: AsyncIterator[Event[Any]]) -> Event[Any]:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout_at(self._reread_at):
                    self._tap.tell(event := await anext(stream))
                    return event
            await self._recover()

    async def _hear(self, event: Event[Any]) -> None:
        self._phone.hear(event)
        self._parts.hear(event)
        match event.data:
            case voice.DeviceReport():
                await self._watches.calls.follow()
            case channels.ChannelReport(channels=reported):
                self._seat.see_channels(reported)
                self._watches.follow_channels()
            case services.ServiceChange(service=each) if each.type is services.ServiceType.VOICE:
                if each.state is services.ServiceState.ACTIVE:
                    await self._recover()  # nothing was reported while the switch was away
                else:
                    lost = "The server has lost its switch; calls can't be controlled for now."
                    self._publish(events.CommandFailed(lost))
            case services.ServiceChange(service=each) if each.type in _DIGITAL_SERVICES:
                if each.state is services.ServiceState.ACTIVE:
                    await self._parts.recover()
        self._show()

    def _view(self) -> tuple[Agent, list[Interaction]]:
        holders = (self._parts.records.made, self._phone, self._parts.inbox.made)
        interactions = [each for holder in holders if holder for each in holder.interactions]
        return self._seat.agent(self._phone.station.state, self._watches.watch), interactions

    def _show(self) -> None:
        self._publisher.changes(*self._view())
        self._phone.follow_up()
