"""The agent's logon to voice, and their routing state."""

import asyncio
import logging
from collections.abc import Sequence

from agent_tui.domain.agent import Agent, Availability, Reason
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError
from agent_tui.wire.operation import Client
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, presence, telephony
from agent_tui_openscape.api.definitions import (
    MediaState,
    MediaType,
    PresenceState,
    RoutingState,
)
from agent_tui_openscape.api.standing import standing_of
from agent_tui_openscape.desktop.directory import name_of, names_of
from agent_tui_openscape.desktop.reasons import AVAILABILITIES, Reasons, key_of

_LOGGED_OFF = presence.Standing(routing_state=RoutingState.LOGGEDOFF)
_ROUTING_STATES = {availability: state for state, availability in AVAILABILITIES.items()}

logger = logging.getLogger(__name__)


class Seat:
    def __init__(self, client: Client, reasons: Reasons, connection: Connection) -> None:
        self._client = client
        self._reasons = reasons
        self._standing = _LOGGED_OFF
        self._last_on: presence.Standing | None = None
        self._place: presence.Standing | None = None
        """What to return to once a switchover is over."""
        self._forward_to: str | None = None
        self._choosing = asyncio.Lock()
        self._may_restate = connection.settings[settings.RESTATE.key] != "never"
        self.user = admin.User(user_name=connection.user)
        self.extension = connection.extension
        self.stays_off = False
        """Somebody has signed the agent out, so only the agent's own choice logs them on again."""

    @property
    def agent(self) -> Agent:
        return Agent(
            user=self.user.user_name,
            name=name_of(self.user),
            extension=self.extension,
            state=self._reasons.state_in(self._standing),
            forward_to=self._forward_to,
        )

    @property
    def is_logged_on(self) -> bool:
        return self._standing.routing_state is not RoutingState.LOGGEDOFF

    @property
    def is_kept_off(self) -> bool:
        """Whether signing in must leave the agent logged off."""
        return self.stays_off or self._place is not None

    def goes_by(self, name: str) -> bool:
        return name.casefold() in names_of(self.user)

    async def take(self, user: admin.User) -> Sequence[str]:
        """Find where the user stands. One who is logged on stays at their extension."""
        self.user = user
        await self.refresh()
        wanted, self.extension = self.extension, self._standing.extension or self.extension
        if self.extension == wanted:
            return []
        return [f"You are already logged on at {self.extension}, so that extension is used."]

    async def ask(self) -> presence.Standing | None:
        return await standing_of(self._client, self.user)

    async def refresh(self) -> PresenceState:
        standing = await self.ask()
        if standing is None:
            return PresenceState.UNKNOWN
        self.see(standing)
        return standing.presence_state

    def agrees(self, standing: presence.Standing) -> bool:
        state_in = self._reasons.state_in
        return state_in(self._read(standing)) == state_in(self._standing)

    def see(self, standing: presence.Standing) -> None:
        self._standing = self._read(standing)
        if self.is_logged_on:
            self._last_on, self.stays_off = self._standing, False

    def stay_off(self) -> None:
        """If the agent was logged on here and no longer is."""
        self.stays_off = self._last_on is not None and not self.is_logged_on

    def keep_place(self) -> None:
        """Remember the agent's state, through whatever logging off and on again does to it."""
        if not self.stays_off:
            self._place = self._place or self._last_on

    async def return_to_place(self) -> None:
        """Unless the agent has chosen another state since."""
        async with self._choosing:
            await self.refresh()
            if (place := self._place) and not self.agrees(place):
                try:
                    await self._set(place.routing_state, place.routing_state_reason_key)
                except RefusedError as error:  # its reason may have been deleted
                    logger.warning("The agent's state could not be restored: %s", error)
                    await self._set(RoutingState.UNAVAILABLE, 0)
                await self.refresh()
            self._place = None

    def see_media(self, change: presence.MediaChange) -> None:
        media = change.media_type if isinstance(change.media_type, tuple) else (change.media_type,)
        if MediaType.VOICE in media and change.media_state is MediaState.LOGOFF:
            self._standing = _LOGGED_OFF

    async def log_on(self) -> None:
        """Start as Not ready, even at a site that makes its agents available at logon."""
        async with self._choosing:
            if self.is_logged_on:
                return
            await self._log_on()
            await self.refresh()
            if self._standing.routing_state is RoutingState.AVAILABLE:
                await self._set(RoutingState.UNAVAILABLE, 0)

    async def log_off(self) -> None:
        try:
            await self._client.call(telephony.Logoff(agent_key=self.user.agent_key))
        except RefusedError:
            await self.refresh()
            if self.is_logged_on:
                raise

    async def choose(self, availability: Availability, reason: Reason | None = None) -> None:
        state, reason_key = _ROUTING_STATES[availability], key_of(reason) if reason else 0
        async with self._choosing:
            if not self.is_logged_on:
                await self._log_on()
            await self._set(state, reason_key)
            self._place = None
            # A switchover may come before the event does.
            self._last_on = presence.Standing(
                routing_state=state, routing_state_reason_key=reason_key
            )

    async def restate(self) -> bool:
        """Set the state that the agent has, as its event lists their contacts. False if it didn't.

        The one query that lists them takes the right to monitor (4.9.1.1). The state is read just
        before, so as not to undo a supervisor's order.
        """
        if not self._may_restate:
            return False
        async with self._choosing:
            await self.refresh()
            if not self.is_logged_on:
                return False
            await self._set(self._standing.routing_state, self._standing.routing_state_reason_key)
            return True

    async def forward(self, number: str | None) -> None:
        """No event or query tells of a preferred device, so the reply has to do."""
        key, device = self.user.agent_key, self.extension
        await self._client.call(
            telephony.SetUserPreferredDevice(
                agent_key=key, device_id=device, forward_destination=number
            )
            if number
            else telephony.RemoveUserPreferredDevice(agent_key=key, device_id=device)
        )
        self._forward_to = number or None

    async def _set(self, state: RoutingState, reason_key: int) -> None:
        user = self.user
        await self._client.call(
            presence.SetRoutingState(
                state=state, agent_id=user.agent_id, agent_key=user.agent_key, reason=reason_key
            )
        )

    async def _log_on(self) -> None:
        logon = telephony.Logon(agent_key=self.user.agent_key, extension=self.extension)
        try:
            await self._client.call(logon)
        except RefusedError as error:
            raise RefusedError(f"Can't log on at extension {self.extension}. {error}") from error

    def _read(self, standing: presence.Standing) -> presence.Standing:
        """An agent who is logged on to other media alone gets no calls."""
        if standing.routing_state is RoutingState.UNKNOWN:
            return self._standing
        media = standing.logged_on_media_types
        elsewhere = bool(media) and MediaType.VOICE not in media
        is_off = elsewhere or standing.routing_state is RoutingState.LOGGEDOFF
        return _LOGGED_OFF if is_off else standing
