"""Channels: the open HTTP replies on which events travel as Server-Sent Events."""

import asyncio
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from functools import partial

from aiohttp import web

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.courier import Courier
from agent_tui.simulator.floor import Floor
from agent_tui_interact.mock.event_names import ControlEvent
from agent_tui_interact.mock.formats import HEARTBEAT, Format, write_event

CHANNEL_IDS = range(1, 10_000)
UNUSED_SECONDS = 60
BACKLOG_LIMIT = 64_000_000
"""A client that is this many bytes behind has stopped reading, and loses its channel."""
STILL_CLOCK_PATIENCE = 1.5
"""In heartbeats of real time. A client would give up on a simulator whose clock stands still."""
_SOON = 0.001
"""In seconds. A timer may fire a little early."""


class Channel:
    def __init__(self, channel_id: int, form: Format) -> None:
        self.id = channel_id
        self.format = form
        self.packets: asyncio.Queue[bytes | None] = asyncio.Queue()
        """None ends the stream."""
        self.backlog = 0
        self.closing: Timer | None = None
        """Runs while no subscription names this channel."""
        self.beating: Timer | None = None
        self.sent_at: datetime | None = None


class Channels:
    def __init__(
        self, floor: Floor, courier: Courier, heartbeat: float, spellings: Mapping[str, str]
    ) -> None:
        self.courier = courier
        self._floor = floor
        self._heartbeat = heartbeat
        self._spellings = spellings
        self._open: dict[int, Channel] = {}

    def __contains__(self, channel_id: object) -> bool:
        return channel_id in self._open

    def __iter__(self) -> Iterator[int]:
        return iter(self._open)

    def open(self, channel_id: int, form: Format) -> Channel:
        channel = self._open[channel_id] = Channel(channel_id, form)
        self._announce(channel, ControlEvent.OPEN_CHANNEL)
        channel.beating = self._floor.later(self._heartbeat, lambda: self._beat(channel))
        return channel

    def send(self, channel_id: int, name: str, data: object) -> None:
        """Nothing is kept for a channel that is not open."""
        if channel := self._open.get(channel_id):
            packet = write_event(self.spelt(name), data, channel.format)
            self.courier.carry(channel, partial(self._queue, channel, packet))

    def spelt(self, name: str) -> str:
        return self._spellings.get(name, name)

    def set_used(self, channel_id: int, *, used: bool) -> None:
        """Say whether a subscription names the channel. After a minute with none, it closes."""
        if channel := self._open.get(channel_id):
            _keep_open(channel)
            if not used:
                channel.closing = self._floor.later(UNUSED_SECONDS, lambda: self.close(channel_id))

    def close(self, channel_id: int) -> None:
        if channel := self._open.get(channel_id):
            self._announce(channel, ControlEvent.CLOSE_CHANNEL)
            self._drop(channel)

    def drop_all(self) -> None:
        """End every stream without a word."""
        for channel in list(self._open.values()):
            self._drop(channel)

    async def stream(self, channel: Channel, request: web.Request) -> web.StreamResponse:
        """Write the channel's events to its client, until either side closes it."""
        response = web.StreamResponse(
            headers={"Content-Type": "text/event-stream", "Cache-Control": "no-cache"}
        )
        try:
            with suppress(ConnectionError):
                await response.prepare(request)
                while packet := await self._next_packet(channel):
                    await self.courier.wait_out_stall()
                    await response.write(packet)
        finally:
            self._drop(channel)
        return response

    def _announce(self, channel: Channel, event: ControlEvent) -> None:
        """A stream's first and last words are part of it, and no fault of events touches them."""
        packet = write_event(self.spelt(event), {"channel_id": channel.id}, channel.format)
        self._queue(channel, packet)

    def _queue(self, channel: Channel, packet: bytes) -> None:
        channel.packets.put_nowait(packet)
        channel.backlog += len(packet)
        channel.sent_at = self._floor.clock.now()
        if channel.backlog > BACKLOG_LIMIT:
            self._drop(channel)

    def _beat(self, channel: Channel) -> None:
        """Send a heartbeat if one is due, and come back when the next may be."""
        now = self._floor.clock.now()
        left = self._heartbeat - (now - channel.sent_at).total_seconds() if channel.sent_at else 0
        if left < _SOON:
            left, channel.sent_at = self._heartbeat, now
            if channel.packets.empty():
                channel.packets.put_nowait(HEARTBEAT)
                channel.backlog += len(HEARTBEAT)
        channel.beating = self._floor.later(left, lambda: self._beat(channel))

    async def _next_packet(self, channel: Channel) -> bytes | None:
        try:
            async with asyncio.timeout(STILL_CLOCK_PATIENCE * self._heartbeat):
                packet = await channel.packets.get()
        except TimeoutError:
            return HEARTBEAT
        channel.backlog -= len(packet or b"")
        return packet

    def _drop(self, channel: Channel) -> None:
        if self._open.get(channel.id) is channel:  # a new channel may have taken the id
            del self._open[channel.id]
            _keep_open(channel)
            if channel.beating:
                channel.beating.cancel()
            channel.packets.put_nowait(None)


def _keep_open(channel: Channel) -> None:
    if channel.closing:
        channel.closing.cancel()
        channel.closing = None
