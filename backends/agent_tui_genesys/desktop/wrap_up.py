"""Begins and ends the wrap-up of calls. Any request for a state ends it, so those come here too."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import FinishWrapUp
from agent_tui.domain.errors import (
    AgentTuiError,
    InDoubtError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire.operation import Client
from agent_tui_genesys.api.errors import InternalError
from agent_tui_genesys.desktop.case import Case, Phase
from agent_tui_genesys.desktop.chores import Chores
from agent_tui_genesys.desktop.interactions import Interactions
from agent_tui_genesys.desktop.outcomes import Notes, save_disposition
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.states import States
from agent_tui_genesys.desktop.station import AFTER_CALL_WORK, Station

GRACE_SECONDS = 0.5
"""How long after a release the switch may take to put the agent into AfterCallWork."""
PROMISED_GRACE_SECONDS = 3
"""The same, where wrap-up is known to be on its way."""
LEAD_SECONDS = 1
"""How long before timed wrap-up ends the next state is sent, so that no call rings in between."""


@dataclass(frozen=True)
class WrapUps:
    client: Client
    seat: Seat
    station: Station
    states: States
    interactions: Interactions
    notes: Notes
    chores: Chores

    async def choose(self, state: AgentState) -> None:
        """Ask for a state on the voice channel: now, or else once wrap-up is over."""
        if self.station.must_defer(state):
            self.station.deferred = state
            return
        self.station.note_request(state)
        try:
            await self._request(state)
        except AgentTuiError:
            self.station.drop_request()
            raise

    async def finish(self, case: Case, command: FinishWrapUp) -> None:
        """After a failure, wrap-up goes on, and a second try repeats nothing that was saved."""
        station = self.station
        if command.disposition and command.disposition != case.disposition:
            await save_disposition(self.client, case.call, command.disposition, self.seat.device.id)
            case.disposition = command.disposition
        if command.notes.strip():
            await self.notes.save(case, command.notes)
        if station.state == station.reported or station.shares_wrap_up(case):
            station.end(case)  # the state is to stay as it is, so no event will come
        else:
            await self._request(station.state)
            case.is_handed_in = True

    def follow_up(self) -> None:
        """Start whatever the station now waits for."""
        station = self.station
        for case in station.in_phase(Phase.RELEASED):
            self.chores.start((Phase.RELEASED, case), partial(self._await_wrap_up, case))
        if station.deferred is None:
            return
        if not station.must_defer(station.deferred):
            self.chores.start("deferred", self._send_deferred)
        elif station.deferred != AFTER_CALL_WORK:
            for case in station.in_phase(Phase.WRAP_UP):
                if ends_at := case.wrap_up_ends_at:
                    chore = partial(self._send_deferred_before, case, ends_at)
                    self.chores.start((Phase.WRAP_UP, case), chore)

    async def _await_wrap_up(self, case: Case) -> None:
        """Where the switch gives no wrap-up, ask for it if the call needs a disposition."""
        await asyncio.sleep(PROMISED_GRACE_SECONDS if case.wrap_up_time else GRACE_SECONDS)
        logged_in = self.station.reported.availability is not Availability.OFFLINE
        try:
            if case.phase is Phase.RELEASED and logged_in and self.interactions.is_strict(case):
                await self._ask_for_wrap_up(case)
        finally:
            if case.phase is Phase.RELEASED:
                self.station.end(case)

    async def _ask_for_wrap_up(self, case: Case) -> None:
        case.wrap_up_time = None
        try:
            await self._request(AFTER_CALL_WORK)
        except (InDoubtError, InternalError):
            await self._look_for_wrap_up(case)
            if case.phase is Phase.RELEASED:
                raise
        else:
            await self._look_for_wrap_up(case)

    async def _look_for_wrap_up(self, case: Case) -> None:
        """If only the event was lost, giving up would leave the agent in wrap-up with no call."""
        await asyncio.sleep(PROMISED_GRACE_SECONDS)
        while case.phase is Phase.RELEASED:
            with suppress(UnreachableError, InDoubtError, InternalError, SessionExpiredError):
                await self.seat.recover()
                self.station.see_state(self.states.read(self.seat.device.user_state))
                return
            await asyncio.sleep(PROMISED_GRACE_SECONDS)

    async def _send_deferred_before(self, case: Case, deadline: datetime) -> None:
        await asyncio.sleep((deadline - datetime.now(UTC)).total_seconds() - LEAD_SECONDS)
        if case in self.station.in_phase(Phase.WRAP_UP):
            await self._send_deferred()

    async def _send_deferred(self) -> None:
        """Once only: if the switch refuses, asking again would not help."""
        if state := self.station.deferred:
            try:
                await self._request(state)
            finally:
                if self.station.deferred is state:
                    self.station.deferred = None

    async def _request(self, state: AgentState) -> None:
        await self.client.call(self.states.operation_for(state))
