"""What a PBX does for one extension: each voice leg of its agent's is one SIP call to it."""

import asyncio
import logging
from collections.abc import Callable
from typing import NoReturn, Protocol

from agent_tui.domain.media import Media
from agent_tui.domain.phone import SipCall
from agent_tui.pbx.extension import Extension
from agent_tui.phone.protocol import Phone, PhoneError
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import Face, FaceType
from agent_tui.simulator.records import Interaction, Leg, LegState

log = logging.getLogger(__name__)


class Trunk(Phone, Protocol):
    """The PBX's end of each call."""

    async def dial(self, uri: str) -> str: ...

    def hear_tones(self, listener: Callable[[str], None]) -> object: ...


class Switch:
    """It compares the legs with the calls after each change to either, in whatever order."""

    def __init__(self, trunk: Trunk, extension: Extension) -> None:
        self._trunk, self._extension = trunk, extension
        self._centre: Centre | None = None
        self._legs: dict[str, Leg] = {}
        """By the id of their SIP call."""
        self._changed = asyncio.Event()
        trunk.subscribe(lambda _state: self._changed.set())
        trunk.hear_tones(self._pass_on_tone)

    def behind(self, face: FaceType) -> FaceType:
        """Follow each centre that the face is made for. So a reset ends the old one's calls."""

        def make(centre: Centre) -> Face:
            self._centre = centre
            centre.floor.subscribe(self._hear)
            self._changed.set()
            return face(centre)

        return make

    async def run(self) -> NoReturn:
        while True:
            await self._changed.wait()
            self._changed.clear()
            if self._centre:
                await self._settle(self._centre)

    @property
    def _live_legs(self) -> list[Leg]:
        agent = self._centre.floor.agents.get(self._extension.user) if self._centre else None
        return [leg for leg in agent.legs_in(Media.VOICE) if leg.is_live] if agent else []

    def _hear(self, change: changes.Change) -> None:
        if isinstance(change, changes.Transferred | changes.Conferenced):
            for leg in (change.joined, *change.brought):
                if leg:
                    self._carry_over(change.consult, leg)
        self._changed.set()

    def _carry_over(self, consult: Interaction | None, joined: Leg) -> None:
        """Whoever was consulted stays on the same SIP call when the two calls become one."""
        for call_id, leg in self._legs.items():
            if leg.interaction is consult and leg.agent is joined.agent:
                self._legs[call_id] = joined

    async def _settle(self, centre: Centre) -> None:
        for call_id in list(self._legs):
            try:
                await self._tend(centre, call_id)
            except PhoneError as error:
                log.warning("The PBX could not change a call: %s", error)
        for leg in self._live_legs:
            if self._trunk.state.status.can_ring and leg not in self._legs.values():
                try:
                    self._legs[await self._trunk.dial(self._extension.uri)] = leg
                except PhoneError as error:
                    log.warning("The PBX could not ring the phone: %s", error)
                else:
                    self._changed.set()

    async def _tend(self, centre: Centre, call_id: str) -> None:
        leg, call = self._legs[call_id], self._call(call_id)
        if leg not in self._live_legs:
            del self._legs[call_id]
            await self._trunk.hang_up(call_id)
        elif call is None:
            del self._legs[call_id]
            centre.keeper_of(leg).leave(leg)
        else:
            if call.is_up and leg.state is LegState.RINGING:
                centre.keeper_of(leg).answer(leg)
            if call.muted != (is_silent := not _hears_someone(leg)):
                await self._trunk.set_muted(call_id, muted=is_silent)

    def _call(self, call_id: str) -> SipCall | None:
        return next((call for call in self._trunk.state.calls if call.id == call_id), None)

    def _pass_on_tone(self, digit: str) -> None:
        """An agent talks on one leg at a time. On hold, nobody is there to hear it."""
        for leg in self._live_legs:
            if self._centre and leg.state is LegState.CONNECTED:
                self._centre.calls.send_tones(leg, digit)


def _hears_someone(leg: Leg) -> bool:
    is_anyone_on = any(each.state is LegState.CONNECTED and not each.muted for each in leg.others)
    return leg.state is LegState.CONNECTED and is_anyone_on
