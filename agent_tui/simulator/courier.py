"""The way of every event from a face to a client, and what can befall it there."""

import asyncio
from collections import Counter
from collections.abc import Callable, Hashable
from functools import partial

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.faults import FaultKind, FaultOrder, Spell
from agent_tui.simulator.floor import Floor


class Courier:
    """An event that goes to two clients counts as two."""

    def __init__(self, floor: Floor) -> None:
        self.events = 0
        """How many have been put on their way."""
        self._floor = floor
        self._flowing = asyncio.Event()
        self._flowing.set()
        self.stall = Spell(floor, begin=self._flowing.clear, end=self._flowing.set)
        self.outage = Spell(floor)
        self._left = Counter[str]()
        self._hold_seconds = 0.0
        self._followers: list[Callable[[FaultKind, Callable[[], None]], None]] = []
        self._held: dict[Hashable, tuple[Callable[[], None], Timer]] = {}

    @property
    def is_silent(self) -> bool:
        """While it is, every event is lost."""
        return self.outage.is_on or self.stall.is_on

    async def wait_out_stall(self) -> None:
        """A stream calls this before it says what is no event, such as a heartbeat."""
        await self._flowing.wait()

    def follow(self, follower: Callable[[FaultKind, Callable[[], None]], None]) -> None:
        """It is told of each event that a fault hits, by the `deliver` that it came with."""
        self._followers.append(follower)

    def arm(self, order: FaultOrder) -> None:
        """Have the next events lost, duplicated or reordered."""
        self._left[order.kind] = order.times
        if order.kind == FaultKind.REORDER:
            self._hold_seconds = order.seconds
            for client in list(self._held):
                self._release(client)

    def carry(self, client: Hashable, deliver: Callable[[], None]) -> None:
        """`deliver` puts one event on its way to `client`, each time that it is called."""
        if self._swallows(deliver) or self._strikes(FaultKind.LOSE_EVENTS, deliver):
            return
        if client not in self._held and self._strikes(FaultKind.REORDER, deliver):
            timer = self._floor.later(self._hold_seconds, partial(self._release, client))
            self._held[client] = deliver, timer
        else:
            self._hand_over(deliver)
            self._release(client)

    def _release(self, client: Hashable) -> None:
        if client in self._held:
            deliver, timer = self._held.pop(client)
            timer.cancel()
            if not self._swallows(deliver):
                self._hand_over(deliver)

    def _hand_over(self, deliver: Callable[[], None]) -> None:
        self.events += 1
        deliver()
        if self._strikes(FaultKind.DUPLICATE, deliver):
            deliver()

    def _swallows(self, deliver: Callable[[], None]) -> bool:
        if self.is_silent:
            self._tell(FaultKind.OUTAGE if self.outage.is_on else FaultKind.STALL, deliver)
        return self.is_silent

    def _strikes(self, kind: FaultKind, deliver: Callable[[], None]) -> bool:
        if not self._left[kind]:
            return False
        self._left[kind] -= 1
        self._tell(kind, deliver)
        return True

    def _tell(self, kind: FaultKind, deliver: Callable[[], None]) -> None:
        for follower in self._followers:
            follower(kind, deliver)
