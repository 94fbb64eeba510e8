"""One agent's sign-in on OpenScape Contact Center."""

from collections.abc import Sequence
from typing import NoReturn

from agent_tui.backend.listening import PULSE
from agent_tui.backend.protocol import Backend, Publish
from agent_tui.backend.publisher import Publisher
from agent_tui.backend.settings import NAME_KEY, read_channels
from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.backend.tap import Tap
from agent_tui.domain import commands, events, task_commands
from agent_tui.domain.agent import Agent, Availability, Reason
from agent_tui.domain.commands import Command, CommandSet, InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError, SessionExpiredError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.records import Workbin
from agent_tui_openscape import settings
from agent_tui_openscape.desktop.call_control import CALL_COMMANDS, CallControl
from agent_tui_openscape.desktop.channels import Channels
from agent_tui_openscape.desktop.contact import MEDIA_TYPES
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.follower import Follower
from agent_tui_openscape.desktop.interactions import Interactions
from agent_tui_openscape.desktop.lists import Lists
from agent_tui_openscape.desktop.reasons import Reasons
from agent_tui_openscape.desktop.seat import Seat
from agent_tui_openscape.desktop.shared_session import SharedSession
from agent_tui_openscape.desktop.station import Station
from agent_tui_openscape.desktop.tracker import Tracker

VOICE_COMMANDS: CommandSet = CALL_COMMANDS | {
    commands.GoReady,
    commands.GoNotReady,
    commands.GoWrapUp,
    commands.SetForwarding,
}


class OpenScapeBackend(Backend):
    def __init__(self, connection: Connection, publish: Publish) -> None:
        values = connection.settings
        self._publish, self._publisher = publish, Publisher(publish)
        self._session = SharedSession(connection)
        self._interval = float(values[settings.KEEP_ALIVE.key])
        client = self._session.client
        self._tap = Tap("openscape", client)
        queue_numbers = settings.queue_numbers(values[settings.QUEUE_NUMBERS.key])
        self._directory = Directory(client, queue_numbers)
        self._reasons = Reasons(client)
        self._seat = Seat(client, self._reasons, connection)
        self._station = Station(connection.extension)
        tracker = Tracker(self._station)
        self._call_control = CallControl(client, self._seat, self._station, tracker)
        media = read_channels(values[settings.CHANNELS.key])
        self._channels = Channels(client, self._seat, self._directory, media)
        self._interactions = Interactions(
            self._station, self._channels, self._directory, self._reasons, values[NAME_KEY.key]
        )
        self._follower = Follower(
            self._session,
            self._seat,
            self._station,
            tracker,
            self._channels,
            Lists(client, self._seat, self._directory, self._reasons, self._show_lists),
            interval=self._interval,
            pulse=None if values[settings.RELAY_TOKEN.key] else float(values[PULSE.key]),
            on_event=self._tap.tell,
            on_snapshot=self._show_all,
            on_change=self._show,
        )

    @property
    def tap(self) -> Tap:
        return self._tap

    @property
    def commands(self) -> CommandSet:
        return VOICE_COMMANDS.union(*(each.COMMANDS for each in self._channels.by_media.values()))

    def commands_in(self, media: Media) -> CommandSet:
        offered = {key: each.COMMANDS for key, each in self._channels.by_media.items()}
        in_it = VOICE_COMMANDS if media is Media.VOICE else offered.get(media, frozenset())
        return frozenset(each for each in in_it if issubclass(each, InteractionCommand))

    async def sign_in(self) -> Sequence[str]:
        self._follower.switchover.note_sign_out()
        warnings = [*await self._seat.take(await self._session.log_on())]
        self._station.extension = self._seat.extension
        await self._reasons.learn()
        await self._directory.learn(self._session.link.users)
        await self._follower.subscribe()
        if not self._seat.is_kept_off:
            await self._seat.log_on()
        warnings += await self._channels.sign_in()
        if self._session.link.is_out_of_reach:
            warnings.append(
                f"The server can't post events to {self._session.link.address}, so calls will "
                "show late; set the listen address to one that it can reach."
            )
        return warnings

    async def listen(self) -> NoReturn:
        await self._follower.follow()

    async def perform(self, command: Command) -> None:
        match command:
            case commands.GoReady():
                await self._seat.choose(Availability.READY)
                await self._channels.log_on()  # after a logoff that was not the agent's doing
            case commands.GoNotReady(reason):
                await self._seat.choose(Availability.NOT_READY, reason)
            case commands.GoWrapUp(reason):
                await self._seat.choose(Availability.WRAP_UP, reason)
            case commands.SetForwarding(number):
                await self._seat.forward(number)
            case commands.Dial(destination):
                await self._call_control.dial(destination.address)
            case task_commands.Pull(item=item):
                from agent_tui_openscape.desktop.posts import Posts

                await self._channels.require(Posts).pull(item)
            case task_commands.CreateCallback(callback):
                from agent_tui_openscape.desktop.callbacks import Callbacks

                await self._channels.require(Callbacks).create(callback)
            case InteractionCommand():
                await self._perform_on(command)
            case _:
                raise RefusedError("OpenScape does not offer that.")
        self._show()

    async def reasons(self) -> Sequence[Reason]:
        return await self._reasons.load()

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        if media not in MEDIA_TYPES:
            return ()
        me = self._seat.user.agent_key
        return await self._directory.destinations(MEDIA_TYPES[media], without_key=me)

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        return await self._reasons.dispositions()

    async def reasons_for(
        self, command: type[Command], interaction: Interaction
    ) -> Sequence[Reason]:
        return await self._reasons.for_closing(command, interaction.media)

    async def workbins(self) -> Sequence[Workbin]:
        channels = self._channels.by_media.values()
        return [workbin for each in channels for workbin in await each.workbins()]

    def supervise(self, tell: Tell, now: Now) -> Supervision:
        from agent_tui_openscape.desktop.supervision.feed import OpenScapeSupervision

        return OpenScapeSupervision(self._session, tell, now, interval=self._interval)

    async def sign_out(self) -> None:
        try:
            await self._log_off()
        except SessionExpiredError:  # a lapsed session must not leave the agent in routing
            await self._session.log_on()
            await self._log_off()

    async def close(self) -> None:
        await self._session.close()

    async def _perform_on(self, command: InteractionCommand) -> None:
        contact = self._channels.inbox.contacts.get(command.interaction_id)
        if contact is None:
            await self._call_control.perform(command)
        elif isinstance(command, task_commands.CallCustomer):
            await self._call_control.dial(contact.number)
        else:
            await self._channels.perform(contact, command)

    async def _log_off(self) -> None:
        await self._channels.log_off()
        await self._seat.log_off()

    def _view(self) -> tuple[Agent, list[Interaction]]:
        return self._seat.agent, self._interactions.describe_all()

    def _show_all(self) -> None:
        self._publisher.silence(self._follower.is_silent)
        self._publisher.snapshot(*self._view())

    def _show_lists(self, change: events.ListsChanged) -> None:
        self._show()
        self._publish(change)

    def _show(self, failure: events.CommandFailed | None = None) -> None:
        self._publisher.changes(*self._view())
        if failure:
            self._publish(failure)
