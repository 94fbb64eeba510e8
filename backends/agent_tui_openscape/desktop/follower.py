"""Keeps the seat, the station and the inbox in step with the server.

Nothing tells a webhook that it has missed an event. So with each keep-alive the agent's state and
line are read, and a difference that no event explains leads to a fresh snapshot.
"""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NoReturn

from agent_tui.domain.errors import ProtocolError, RefusedError, ServerError
from agent_tui.domain.events import CommandFailed
from agent_tui.wire.operation import Operation
from agent_tui.wire.pulse import with_pulse
from agent_tui.wire.traffic import routine
from agent_tui_openscape.api import posts, presence, routing, telephony
from agent_tui_openscape.api.calls import CallChange, LineReply
from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.definitions import PresenceState
from agent_tui_openscape.api.events import read_event
from agent_tui_openscape.api.message import Event, Reply
from agent_tui_openscape.api.relay_errors import EventsDelayedError
from agent_tui_openscape.desktop import recovery
from agent_tui_openscape.desktop.case import Phase
from agent_tui_openscape.desktop.channels import Channels
from agent_tui_openscape.desktop.details import Details
from agent_tui_openscape.desktop.findings import Findings, ids_on
from agent_tui_openscape.desktop.latecomers import Latecomers
from agent_tui_openscape.desktop.lists import Lists
from agent_tui_openscape.desktop.seat import Seat
from agent_tui_openscape.desktop.shared_session import SharedSession
from agent_tui_openscape.desktop.station import Station
from agent_tui_openscape.desktop.switchover import Switchover
from agent_tui_openscape.desktop.tracker import Tracker

GRACE_SECONDS = 0.5
"""How long an event may lag behind the change that it reports."""
LIST_SECONDS = 2.0
"""How long a snapshot waits for the list of the agent's contacts."""
QUIET_SECONDS = 60
"""How long open work may go without such a list. If it is all calls, the queries do instead."""

logger = logging.getLogger(__name__)


class Follower:
    def __init__(
        self,
        session: SharedSession,
        seat: Seat,
        station: Station,
        tracker: Tracker,
        channels: Channels,
        lists: Lists,
        *,
        interval: float,
        pulse: float | None,
        on_event: Callable[[Event[Any]], None],
        on_snapshot: Callable[[], None],
        on_change: Callable[[CommandFailed | None], None],
    ) -> None:
        """`pulse` is None behind a relay, which has one for all its desks."""
        self._session, self._client, self._tray = session, session.client, session.for_desk
        self._registration = 0
        self._seat, self._station, self._tracker = seat, station, tracker
        self._channels, self._inbox = channels, channels.inbox
        self._details = Details(session.client, station, channels.inbox)
        self._latecomers = Latecomers(session.client, seat, station, channels)
        self._lists, self._interval, self._pulse = lists, interval, pulse
        self._on_event, self._on_snapshot, self._on_change = on_event, on_snapshot, on_change
        self._in_doubt = False
        """The last check found a difference, and no event about this agent has come since."""
        self._listed_at = 0.0
        """When a list of the agent's contacts last came, or was asked for, by the loop's clock."""
        self._is_fresh = False
        """The first subscriptions have just been made, so none needs repeating."""
        self._has_begun = False
        """Listening may start halfway through a call's events, so the first snapshot only asks."""
        self.is_silent = False
        """As it was at the latest snapshot."""
        self.switchover = Switchover(session.service, seat, channels)

    async def subscribe(self) -> None:
        """A later time, the server may refuse what it still has or the wallboard has asked for."""
        self._is_fresh = not self._registration
        send = self._client.call if self._is_fresh else self._try
        if self._registration not in {0, self._session.link.registrations}:
            self._channels.note_gap()  # a command may have been the first to find the old one gone
            self._lists.note_gap()
        self._registration = self._session.link.registrations
        for request in self._subscriptions():
            await send(request)
        await self._try(routing.StartListenForEvents())  # calls work without it
        await self._lists.subscribe()

    async def follow(self) -> NoReturn:
        is_fresh, self._is_fresh = self._is_fresh, False
        try:
            if self._pulse is None:
                await self._follow(is_fresh=is_fresh)
            await self._session.link.check_echo()
            await with_pulse(self._follow(is_fresh=is_fresh), self._take_pulse, self._pulse)
        except EventsDelayedError:  # which loses nothing
            raise
        except ServerError:
            self._channels.note_gap()
            self._lists.note_gap()
            raise

    async def _take_pulse(self) -> None:
        await self._session.keep_alive(self._registration)
        await self._session.link.check_echo(closely=self._channels.has_chat)

    async def _follow(self, *, is_fresh: bool) -> NoReturn:
        await self._session.keep_alive(self._registration)
        await self._catch_up()
        await self.switchover.require_service()
        if not is_fresh:
            await self._subscribe_again()
        await self._catch_up()
        await self._recover()
        self._listed_at = asyncio.get_running_loop().time()
        while True:
            grace = min(GRACE_SECONDS, self._interval)
            await self._hear_for(grace if self._in_doubt else self._interval)
            await self._session.keep_alive(self._registration)
            with routine():
                await self._check()
            if self.is_silent != self._session.link.is_silent:
                await self._recover(must_list=True)
            elif self._is_list_due():
                self._listed_at = asyncio.get_running_loop().time()
                await self._recover(must_list=bool(self._station.in_phase(Phase.WRAP_UP)))

    async def _subscribe_again(self) -> None:
        for request in (*self._subscriptions(), routing.StartListenForEvents()):
            await self._try(request)  # a server may have lost them, or may refuse a repeat
        await self._channels.subscribe_again()

    def _subscriptions(self) -> tuple[Operation[Reply], ...]:
        return (
            telephony.StartListenForEvents(resource=self._seat.extension),
            presence.StartListenForEvents(resource=self._seat.user.agent_key),
        )

    async def _try(self, request: Operation[Reply]) -> None:
        try:
            await self._client.call(request)
        except (RefusedError, ProtocolError) as error:
            logger.info("%s failed: %s", request.ROUTE.path, error)

    async def _catch_up(self) -> None:
        while self._tray.pending:
            await self._hear_next()

    async def _hear_for(self, seconds: float) -> None:
        loop = asyncio.get_running_loop()
        deadline = loop.time() + seconds
        while loop.time() < deadline:
            if not self._tray.pending:
                await self._lists.catch_up()
            with suppress(TimeoutError):
                async with asyncio.timeout_at(deadline):
                    await self._tray.wait()
            if self._tray.pending:
                self._on_change(await self._hear_next())
            if self.switchover.is_open:
                await self._catch_up()
                await self._recover()
            elif await self._details.fill_in():
                self._on_change(None)
            await self._channels.fill_in()

    async def _hear_next(self) -> CommandFailed | None:
        delivery = await self._tray.take()
        if not (event := read_event(delivery.message)):
            return None
        self._on_event(event)
        is_late = await self._latecomers.includes(event.content, delivery.at)
        return None if is_late else self._hear(event)

    def _hear(self, event: Event[Any]) -> CommandFailed | None:
        self.switchover.hear(event)
        self._lists.hear(event)
        key = self._seat.user.agent_key
        match event.content:
            case CallChange() as change:
                self._in_doubt = False
                return self._tracker.apply(change) if self._has_begun else None
            case presence.RoutingChange() as change if change.agent_key == key:
                self._in_doubt = False
                self._seat.see(change)
                if change.handling_states is not None:
                    self._see_handling(change.handling_states)
            case presence.HandlingChange() as change if change.agent_key == key:
                self._in_doubt = False
                self._see_handling(change.handling_states)
            case presence.MediaChange() as change if change.agent_key == key:
                self._seat.see_media(change)
            case routing.QueuedContact() as contact:
                self._details.remember(contact)
            case ContactChange() | posts.Stream() as change:
                return self._channels.hear(change)
        return None

    def _see_handling(self, listed: Sequence[presence.Handling]) -> None:
        self._listed_at = asyncio.get_running_loop().time()
        self._station.see_handling(listed)
        self._inbox.see_handling(listed)

    async def _check(self) -> None:
        standing, line = await self._seat.ask(), await self._read_line()
        occupation = standing.presence_state if standing else PresenceState.UNKNOWN
        same_state = standing is None or self._seat.agrees(standing)
        same_work = self._inbox.agrees(occupation, has_calls=bool(self._station.cases))
        if same_state and same_work and await self._calls_agree(line, occupation):
            self._in_doubt = False
            if not (self._seat.is_logged_on or self._seat.stays_off):
                await self.switchover.require_service()
            if not self._tray.pending:
                self.switchover.note_sign_out()
            await self._channels.regain()
        elif self._in_doubt and not self._tray.pending:
            logger.warning("An event did not reach %s", self._session.link.address)
            self._channels.note_gap()
            await self._subscribe_again()
            await self._recover()
        else:
            self._in_doubt = True

    async def _calls_agree(self, line: LineReply, occupation: PresenceState) -> bool:
        conferences = await self._details.of(recovery.conferences(self._station, line))
        has_shrunk = recovery.has_shrunk(conferences)
        return recovery.agrees(self._station, line, occupation) and not has_shrunk

    def _is_list_due(self) -> bool:
        has_work = bool(self._station.cases or self._inbox.contacts)
        is_old = asyncio.get_running_loop().time() - self._listed_at > QUIET_SECONDS
        return has_work and is_old and self._seat.is_logged_on and not self.is_silent

    async def _recover(self, *, must_list: bool = False) -> None:
        await self.switchover.require_service()
        occupation = await self._seat.refresh()
        if self.switchover.is_open:
            await self.switchover.come_through()
            occupation = await self._seat.refresh()
        line, listed = await self._read_line(), None
        has_gaps = must_list or recovery.leaves_gaps(self._station, line, occupation)
        can_list = self._seat.is_logged_on and not self._session.link.is_silent
        if can_list and (has_gaps or self._inbox.may_have_work(occupation)):
            listed = await self._list_calls()
            line = await self._read_line()
        known = (call.id for _, call in self._station.calls())
        details = await self._details.of([*ids_on(line), *(listed or ()), *known])
        found = Findings(line, occupation, details, listed)
        recovery.recover(self._station, found, self._tracker.consulting_from)
        self._channels.recover(occupation, is_listed=listed is not None)
        await self._details.fill_in()
        await self._channels.fill_in()
        self._in_doubt, self._tracker.consulting_from = False, None
        if self._session.link.is_silent and not self.is_silent:
            self._channels.note_gap()  # the word of the loss may still be in the tray
        self._has_begun, self.is_silent = True, self._session.link.is_silent
        self._on_snapshot()

    async def _list_calls(self) -> list[str] | None:
        """None if it can't be asked for, or the server sends no event for an unchanged state."""
        self._station.listed, self._listed_at = None, asyncio.get_running_loop().time()
        with suppress(RefusedError, TimeoutError):
            if await self._seat.restate():
                async with asyncio.timeout(LIST_SECONDS):
                    while self._station.listed is None:
                        await self._hear_next()
        return self._station.listed

    async def _read_line(self) -> LineReply:
        return await self._client.call(telephony.QueryLine(extension=self._seat.extension))
