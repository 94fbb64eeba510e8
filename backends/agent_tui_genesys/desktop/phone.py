"""The agent's calls and their state on the voice channel: commands go out, and news comes in."""

import logging
from collections.abc import Callable, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any

from agent_tui.backend.protocol import Publish
from agent_tui.backend.settings import NAME_KEY, names
from agent_tui.domain import commands, events
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import AgentTuiError, RefusedError, ServerError
from agent_tui.domain.interaction import Interaction
from agent_tui.wire.operation import Client
from agent_tui_genesys import settings
from agent_tui_genesys.api import ucs_voice, voice
from agent_tui_genesys.api.message import Event, KeyValues
from agent_tui_genesys.api.telephony import Call
from agent_tui_genesys.desktop.call_control import actions_for, holds_for, number_of
from agent_tui_genesys.desktop.case import Case
from agent_tui_genesys.desktop.chores import Chores
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.interactions import Interactions
from agent_tui_genesys.desktop.monitoring.modes import mode_in
from agent_tui_genesys.desktop.outcomes import Notes
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.states import States
from agent_tui_genesys.desktop.station import Station
from agent_tui_genesys.desktop.wrap_up import WrapUps

logger = logging.getLogger(__name__)


class Phone:
    """`on_change` is called when something changes that no command or event brought about."""

    def __init__(
        self,
        client: Client,
        seat: Seat,
        directory: Directory,
        values: Mapping[str, str],
        publish: Publish,
        on_change: Callable[[], None],
    ) -> None:
        self._client, self._seat, self._directory = client, seat, directory
        self._publish, self._on_change = publish, on_change
        self.states = States(client)
        self.station = Station()
        self._notes = Notes(client)
        strict_queues = names(values[settings.REQUIRE_DISPOSITION.key].casefold())
        self._interactions = Interactions(directory, values[NAME_KEY.key], frozenset(strict_queues))
        self._chores = Chores(self._after_chore)
        self._wrap_ups = WrapUps(
            client, seat, self.station, self.states, self._interactions, self._notes, self._chores
        )

    @property
    def interactions(self) -> list[Interaction]:
        return [self._interactions.describe(case) for case in self.station.cases.values()]

    @property
    def is_logged_out(self) -> bool:
        return self.station.reported.availability is Availability.OFFLINE

    async def learn_reasons(self) -> None:
        try:
            await self.states.load()
        except ServerError as error:
            logger.warning("States will show without their reasons: %s", error)

    async def choose(self, state: AgentState) -> None:
        if self.is_logged_out:
            for warning in await self._seat.log_in():
                self._publish(events.CommandFailed(warning))
        self.station.drop_claim()
        await self._wrap_ups.choose(state)

    async def dial(self, destination: Destination, user_data: KeyValues | None = None) -> None:
        dial = voice.Dial(
            id=self._seat.device_id, destination=number_of(destination), user_data=user_data
        )
        await self._free()
        await self._client.call(dial)

    async def perform(self, command: InteractionCommand) -> None:
        case = self.station.cases.get(command.interaction_id)
        if case is None:
            raise RefusedError("That interaction has ended.")
        if isinstance(command, commands.FinishWrapUp):
            await self._wrap_ups.finish(case, command)
            return
        if isinstance(command, commands.Answer | commands.Retrieve):
            await self._free()
        claims = isinstance(command, commands.Answer) and not case.monitoring
        case.is_claimed |= claims
        for action in actions_for(command, case):
            await self._client.call(action)
        case.is_answer_accepted |= claims

    def recover(self, calls: Sequence[Call]) -> None:
        state = self.states.read(self._seat.device.user_state)
        self.station.watching = mode_in(self._seat.monitoring_state)
        self.station.recover(calls, state, datetime.now(UTC))

    def hear(self, event: Event[Any]) -> None:
        match event.data:
            case voice.CallReport(call=call, extensions=extensions):
                self.station.see_call(call, extensions, datetime.now(UTC))
            case voice.DeviceReport(devices=devices):
                self._seat.see(devices)
                self.station.watching = mode_in(self._seat.monitoring_state)
                self.station.see_state(self.states.read(self._seat.device.user_state))
            case voice.Failure(call_uri=call_uri, error_message=text):
                case = self.station.named(call_uri)
                if case is None:
                    self.station.drop_request()
                else:
                    case.is_answer_accepted = False
                problem = f"The switch refused: {text.rstrip('.') or 'no reason given'}."
                self._publish(events.CommandFailed(problem, case.id if case else None))
            case ucs_voice.Outcome() as outcome:
                self._notes.hear(outcome)

    def follow_up(self) -> None:
        """Start whatever the calls now wait for."""
        self._wrap_ups.follow_up()
        if ringing := self.station.to_pick_up:
            ringing.is_picked_up = True
            self._chores.start(ringing, partial(self._pick_up, ringing))
        calls = (call for case in self.station.cases.values() for call in case.calls)
        numbers = (party.phone_number for call in calls for party in call.parties)
        if unknown := self._directory.claim_unknown(numbers):
            self._chores.start(tuple(unknown), partial(self._directory.look_up, unknown))

    async def close(self) -> None:
        await self._chores.stop()

    async def _pick_up(self, case: Case) -> None:
        try:
            await self._client.call(voice.Answer(id=case.call.id))
        except ServerError as error:
            self._publish(events.CommandFailed(f"The call was not joined. {error}", case.id))

    async def _free(self) -> None:
        for hold in holds_for(self.station.cases.values()):
            await self._client.call(hold)

    def _after_chore(self, failure: AgentTuiError | None) -> None:
        if failure:
            self._publish(events.CommandFailed(f"Your state was not changed. {failure}"))
        self._on_change()
