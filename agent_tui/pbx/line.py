"""What a PBX does with one SIP call to an agent's phone, which carries one of their voice legs."""

import asyncio
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from agent_tui.domain.phone import PhoneState
from agent_tui.phone.commands import GoneError
from agent_tui.phone.protocol import Phone
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Leg, LegState

WITHHELD = "anonymous"
_NUMBER = re.compile(r"\+?[0-9]{1,32}")


class Trunk(Phone, Protocol):
    """The PBX's end of the call."""

    async def dial(self, uri: str) -> str: ...

    def hear_tones(self, listener: Callable[[str], None]) -> Callable[[], None]: ...


class Line:
    """It compares the leg with the call after each change to either, in whatever order."""

    def __init__(self, centre: Centre, leg: Leg) -> None:
        self.leg = leg
        self.changed = asyncio.Event()
        self._centre = centre
        self._has_rung = False

    @property
    def caller_id(self) -> str:
        """The number that the agent dialled, or that of whoever is calling them."""
        call, others = self.leg.interaction, self.leg.others
        number = call.dialled if self.leg is call.legs[0] or not others else others[0].address
        number = re.sub(r"[ ().-]", "", number)
        return number if _NUMBER.fullmatch(number) else WITHHELD

    async def carry(self, trunk: Trunk, uri: str) -> None:
        """Ring the phone, and return once the leg and the call have both ended."""
        trunk.subscribe(self._hear)
        trunk.hear_tones(self._pass_on)
        while self.leg.is_live and not trunk.state.status.can_ring:
            await self._next_change()
        if not self.leg.is_live:
            return
        call_id = await trunk.dial(uri)
        while self.leg.is_live:
            await self._follow(trunk, call_id)
            await self._next_change()
        await trunk.hang_up(call_id)

    def _hear(self, state: PhoneState) -> None:
        self._has_rung |= bool(state.calls)
        self.changed.set()

    async def _follow(self, trunk: Trunk, call_id: str) -> None:
        call = next((each for each in trunk.state.calls if each.id == call_id), None)
        keeper = self._centre.keeper_of(self.leg)
        if call is None:
            if self._has_rung:  # a phone that was never reached has not hung up
                keeper.leave(self.leg)
            return
        if call.is_up and self.leg.state is LegState.RINGING:
            keeper.answer(self.leg)
        if call.is_up and call.muted != self._is_silent:
            with suppress(GoneError):  # the next look shows that
                await trunk.set_muted(call_id, muted=self._is_silent)

    @property
    def _is_silent(self) -> bool:
        voices = (each.state is LegState.CONNECTED and not each.muted for each in self.leg.others)
        return not (self.leg.state is LegState.CONNECTED and any(voices))

    async def _next_change(self) -> None:
        await self.changed.wait()
        self.changed.clear()

    def _pass_on(self, digit: str) -> None:
        if self.leg.state is LegState.CONNECTED:
            self._centre.calls.send_tones(self.leg, digit)
