"""Asks the server whenever events may have come out of order, which nothing in them shows."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from typing import Any, NoReturn

from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.domain.media import Media
from agent_tui.wire.disorder import Bursts
from agent_tui.wire.operation import Client
from agent_tui_genesys.api import channels, me, voice
from agent_tui_genesys.api.message import Event
from agent_tui_genesys.api.multimedia import Change, Report
from agent_tui_genesys.api.telephony import Call
from agent_tui_genesys.desktop.case import is_same
from agent_tui_genesys.desktop.digital.media import media_of
from agent_tui_genesys.desktop.parts import Parts
from agent_tui_genesys.desktop.phone import Phone
from agent_tui_genesys.desktop.seat import Seat

logger = logging.getLogger(__name__)


class Doubts:
    def __init__(
        self, client: Client, seat: Seat, phone: Phone, parts: Parts, on_change: Callable[[], None]
    ) -> None:
        self._client, self._seat, self._phone, self._parts = client, seat, phone, parts
        self._on_change = on_change
        self._bursts = Bursts[Media]()
        self._turn = asyncio.Lock()
        """No event is heard between a question and its answer, which would undo it."""

    async def follow(
        self,
        receive: Callable[[], Awaitable[Event[Any]]],
        hear: Callable[[Event[Any]], Awaitable[None]],
    ) -> NoReturn:
        """Pass on each event, unless it would bring back something that has ended."""
        try:
            async with asyncio.TaskGroup() as tasks:
                tasks.create_task(self._keep_checking())
                while True:
                    event = await receive()
                    async with self._turn:
                        if not await self._is_late(event):
                            await hear(event)
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None

    async def _is_late(self, event: Event[Any]) -> bool:
        match event.data:
            case voice.DeviceReport() | channels.ChannelReport():
                self._bursts.note(Media.VOICE)
            case voice.CallReport(call=call):
                self._bursts.note(Media.VOICE)
                if self._phone.station.would_revive(call) and not await self._is_listed(call):
                    self._phone.station.see_late(call)
                    self._on_change()
                    return True
            case Report() as report if report.notification_type is not Change.ERROR:
                self._bursts.note(media := media_of(report))
                return await self._parts.inbox.get().is_gone(media, report.item)
        return False

    async def _is_listed(self, call: Call) -> bool:
        listed = (await self._client.call(me.GetWithSubresources())).user.calls
        return any(is_same(call, each) for each in listed)

    async def _keep_checking(self) -> NoReturn:
        while True:
            for media in await self._bursts.in_doubt():
                async with self._turn:
                    await self._check(media)
                    self._on_change()

    async def _check(self, media: Media) -> None:
        try:
            if media is Media.VOICE:
                self._phone.recover(await self._seat.recover())
            else:
                await self._parts.inbox.get().check(media)
        except (RefusedError, ProtocolError) as error:
            logger.warning("Could not check the open work in %s: %s", media, error)
