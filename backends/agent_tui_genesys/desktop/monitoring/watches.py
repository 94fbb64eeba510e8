"""The one watch of a supervisor's desk, in whichever medium it is."""

import asyncio
import logging
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from agent_tui.domain.commands import CommandSet
from agent_tui.domain.errors import AgentTuiError, RefusedError
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Watch
from agent_tui.domain.supervisor_commands import StartMonitoring, StopMonitoring
from agent_tui.wire.operation import Client
from agent_tui_genesys.desktop.monitoring.calls import CallWatch, phone_of
from agent_tui_genesys.desktop.monitoring.modes import COMMANDS_IN
from agent_tui_genesys.desktop.parts import Parts
from agent_tui_genesys.desktop.seat import Seat, name_of

if TYPE_CHECKING:
    from agent_tui_genesys.desktop.monitoring.sessions import SessionWatch

CLOSING_SECONDS = 2.0

_COMMANDS: CommandSet = frozenset({StartMonitoring, StopMonitoring}).union(*COMMANDS_IN.values())

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Watches:
    client: Client
    seat: Seat
    calls: CallWatch
    parts: Parts
    _one_at_a_time: asyncio.Lock = field(default_factory=asyncio.Lock)

    @property
    def commands(self) -> CommandSet:
        return _COMMANDS if self.seat.is_supervisor else frozenset()

    def commands_in(self, media: Media) -> CommandSet:
        return self.commands.intersection(COMMANDS_IN.get(media, ()))

    @property
    def watch(self) -> Watch | None:
        return (self._sessions.watch if self._sessions else None) or self.calls.watch

    def follow_channels(self) -> None:
        if self._sessions:
            self._sessions.follow()

    async def start(self, watch: Watch) -> None:
        """What is wrong with the new watch is found before the old one is ended."""
        from agent_tui_genesys.api import users

        if watch.media not in COMMANDS_IN:
            raise RefusedError("Genesys monitors only calls, chats and SMS.")
        if watch.agent_id == self.seat.user.id:
            raise RefusedError("You can't monitor yourself.")
        async with self._one_at_a_time:
            query = users.GetUser(id=watch.agent_id, subresources=["devices"])
            agent = (await self.client.call(query)).found
            watch = replace(watch, name=watch.name or name_of(agent))
            if watch.media is Media.VOICE:
                target = phone_of(agent)
                if self._sessions:
                    await self._sessions.stop()
                await self.calls.start(watch, target)
            else:
                await self.seat.borrow(watch.media)
                await self.calls.stop()
                await self.parts.inbox.get().watch.start(watch)

    async def stop(self) -> None:
        async with self._one_at_a_time:
            await self.calls.stop()
            if self._sessions:
                await self._sessions.stop()

    async def renew(self) -> list[str]:
        """Returns a sentence if the watch is lost."""
        try:
            if self._sessions:
                await self._sessions.renew()
        except RefusedError as error:
            return [f"Monitoring has stopped. {error}"]
        return []

    async def close(self) -> None:
        """No later desk could see a watch on sessions, and so none could stop it."""
        if not (sessions := self._sessions):
            return
        try:
            async with asyncio.timeout(CLOSING_SECONDS):
                await sessions.cancel()
        except (AgentTuiError, TimeoutError) as error:
            logger.warning("A watch may go on until the next sign-out: %r", error)
        sessions.watch = None

    @property
    def _sessions(self) -> "SessionWatch | None":
        inbox = self.parts.inbox.made
        return inbox.watch if inbox else None
