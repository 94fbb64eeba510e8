"""The agent's login: who they are, which device is theirs, and which channels take work."""

import logging
from collections.abc import Mapping, Sequence

from agent_tui.backend.settings import read_channels
from agent_tui.domain.agent import Agent, AgentState, Availability
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Watch
from agent_tui_genesys import settings
from agent_tui_genesys.api import channels, me, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.errors import because
from agent_tui_genesys.api.presence import Channel, State
from agent_tui_genesys.api.telephony import Call, Device, MonitoringState, OnOff
from agent_tui_genesys.desktop.case import id_in

EVERY_DIGITAL_CHANNEL = "multimedia"
_CHANNEL_NAMES = {
    Media.VOICE: "voice",
    Media.CHAT: "chat",
    Media.SMS: "smssession",
    Media.MESSENGER: "facebooksession",
    Media.EMAIL: "email",
    Media.FACEBOOK: "facebook",
    Media.TWITTER: "twitter",
    Media.WORKITEM: "workitem",
}
"""Instant messages and outbound records have no channel: they come with the phone."""

logger = logging.getLogger(__name__)


def channel_names(connection: Connection) -> dict[Media, str]:
    return _CHANNEL_NAMES | {Media.OPEN_MEDIA: connection.settings[settings.OPEN_MEDIA_TYPE.key]}


class Seat:
    def __init__(self, client: GenesysClient, connection: Connection) -> None:
        self._client = client
        self._connection = connection
        self.user = me.User(user_name=connection.user)
        self.device = Device()
        self.wanted = read_channels(connection.settings[settings.CHANNELS.key])
        self.digital: dict[Media, bool] = {}
        """Whether each channel but voice is ready, for those that the agent is logged in to."""
        self.borrowed: set[Media] = set()
        """The channels that a supervisor is logged in to only for monitoring. Never ready."""
        self.logged_out: set[Media] = set()
        """Those of either kind that the agent has since been logged out of."""
        self.channel_names = channel_names(connection)

    @property
    def device_id(self) -> str:
        if not self.device.id:
            raise RefusedError("You have no phone; set a place, or ask your administrator for one.")
        return self.device.id

    @property
    def name(self) -> str:
        return name_of(self.user)

    @property
    def is_supervisor(self) -> bool:
        return me.Role.SUPERVISOR in self.user.roles

    @property
    def monitoring_state(self) -> MonitoringState | None:
        """The device of an agent who is monitored may have one too, which names that device."""
        state = self.device.supervisor_monitoring_state
        is_own = state and id_in(state.target_device_uri) != self.device.id
        return state if is_own and self.is_supervisor else None

    @property
    def nickname(self) -> str:
        return self._connection.settings[settings.NICKNAME.key] or self.name

    def agent(self, state: AgentState, watch: Watch | None) -> Agent:
        user, device = self.user, self.device
        return Agent(
            user=user.user_name,
            name=self.name,
            extension=device.phone_number,
            state=state,
            channels={Media.VOICE: state.availability is Availability.READY, **self.digital},
            do_not_disturb=device.do_not_disturb is OnOff.ON,
            forward_to=device.forward_to or None,
            watch=watch,
        )

    async def log_in(self, borrowing: Media | None = None) -> list[str]:
        """Returns a sentence for each channel that failed. A state that is there is kept."""
        values = self._connection.settings
        media = {*self.wanted, *self.borrowed, borrowing}
        wanted = {name: each for each, name in self.channel_names.items() if each in media}
        place = values[settings.PLACE.key]
        start = voice.StartContactCenterSession(
            channels=list(wanted),
            place=place or None,
            login_code=values[settings.LOGIN_CODE.key] or None,
            agent_login_password=values[settings.LOGIN_PASSWORD.key] or None,
            queue=values[settings.QUEUE.key] or None,
            device_path=None if place else await self._device_path(),
        )
        failures = (await self._client.call(start)).failed
        failed = {Media.VOICE, *(each.channel for each in failures)}
        working = {} if EVERY_DIGITAL_CHANNEL in failed else wanted
        joined = [each for name, each in working.items() if name not in failed]
        self.digital = {
            each: self.digital.get(each, False) for each in joined if each in self.wanted
        }
        self.borrowed = set(joined).difference(self.wanted)
        self.logged_out.difference_update(joined)
        for each in self.borrowed:  # a site may log its agents in as ready
            await self._client.call(channels.NotReady(id=self.channel_names[each]))
        return [
            f"Could not sign in to {_title(each.channel, wanted)}{because(each)}."
            for each in failures
        ]

    async def borrow(self, media: Media) -> None:
        """Be logged in to a channel, without taking work there unless the settings name it."""
        if media in self.digital and media not in self.logged_out:
            return
        warnings = await self.log_in(borrowing=media)
        if media not in self.digital.keys() | self.borrowed:
            raise RefusedError(" ".join(warnings))

    async def recover(self) -> Sequence[Call]:
        """Read everything afresh. Returns the calls."""
        if self.digital or self.borrowed:
            await self._read_channels()
        self.user = (await self._client.call(me.GetWithSubresources())).user
        self.device = max(self.user.devices, key=self._suitability, default=Device())
        return self.user.calls

    def see(self, devices: Sequence[Device]) -> None:
        """Take news of devices, of which the agent may have several."""
        known = {device.id: device for device in (self.device, *devices) if device.id}
        self.device = max(known.values(), key=self._suitability, default=self.device)

    def see_channels(self, reported: Sequence[Channel]) -> None:
        states = {each.channel: each.user_state.state for each in reported}
        for media in self.digital.keys() | self.borrowed:
            if (state := states.get(self.channel_names[media])) is None:
                continue
            if media in self.digital:
                self.digital[media] = state is State.READY
            if state in {State.LOGGED_OUT, State.LOGOUT}:
                self.logged_out.add(media)
            else:
                self.logged_out.discard(media)

    async def set_channel(self, media: Media, *, ready: bool) -> None:
        if media not in self.digital:
            raise RefusedError(f"You are not signed in to {media}; add it to the channels setting.")
        if ready and media in self.logged_out:
            await self.log_in()
        if media not in self.logged_out:
            action = channels.Ready if ready else channels.NotReady
            await self._client.call(action(id=self.channel_names[media]))
            self.digital[media] = ready  # no event need say so
        elif ready:
            raise RefusedError(f"You are signed out of {media}, and could not be signed in again.")

    async def set_digital_channels(self, *, ready: bool) -> None:
        for media in list(self.digital):
            await self.set_channel(media, ready=ready)

    async def set_do_not_disturb(self, *, on: bool) -> None:
        if self.digital:
            await self._client.call(
                channels.AllDoNotDisturbOn() if on else channels.AllDoNotDisturbOff()
            )
        else:
            action = voice.DoNotDisturbOn if on else voice.DoNotDisturbOff
            await self._client.call(action(id=self.device_id))

    async def forward(self, number: str | None) -> None:
        if number:
            await self._client.call(voice.ForwardCallsOn(id=self.device_id, destination=number))
        else:
            await self._client.call(voice.ForwardCallsOff(id=self.device_id))

    def _suitability(self, device: Device) -> tuple[bool, bool]:
        logged_in = device.user_state.state is not State.LOGGED_OUT
        return device.phone_number == self._connection.extension, logged_in

    async def _device_path(self) -> str | None:
        """The server needs it only to choose among several devices."""
        if not (extension := self._connection.extension):
            return None
        devices = (await self._client.call(me.GetDevices())).devices
        for device in devices:
            if device.phone_number == extension:
                return (device.path or f"/devices/{device.id}") if len(devices) > 1 else None
        yours = ", ".join(device.phone_number for device in devices) or "none"
        raise RefusedError(
            f"Extension {extension} is not one of yours ({yours}); leave it out, or set its place."
        )

    async def _read_channels(self) -> None:
        try:
            self.see_channels((await self._client.call(channels.GetAllChannels())).channels)
        except (RefusedError, ProtocolError, UnreachableError) as error:
            logger.warning("Could not read the channels: %s", error)


def name_of(user: me.User) -> str:
    return f"{user.first_name} {user.last_name}".strip() or user.user_name


def _title(channel: str, wanted: Mapping[str, Media]) -> str:
    digital = [each.value for each in wanted.values() if each is not Media.VOICE]
    if channel == EVERY_DIGITAL_CHANNEL and digital:
        return " and ".join(filter(None, (", ".join(digital[:-1]), digital[-1])))
    return wanted.get(channel, channel) or "a channel"
