"""A watch on an agent's phone. The server keeps it, and reports it with the supervisor's device."""

import asyncio

from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui_genesys.api import me, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.presence import State
from agent_tui_genesys.api.telephony import CallState, Device, MonitoringMode, MonitoringScope
from agent_tui_genesys.api.voice import monitoring
from agent_tui_genesys.desktop.answers import Answers
from agent_tui_genesys.desktop.call_control import actions_for
from agent_tui_genesys.desktop.case import Case, id_in
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.monitoring.modes import SWITCH_TO, allowed_on_call, mode_in
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.station import Station

CANCEL_SECONDS = 10.0
UNNAMED = "an agent"

_REQUESTS: dict[Monitoring, type[monitoring.ListenIn | monitoring.Coach | monitoring.BargeIn]] = {
    Monitoring.LISTEN: monitoring.ListenIn,
    Monitoring.COACH: monitoring.Coach,
    Monitoring.BARGE: monitoring.BargeIn,
}


class CallWatch:
    def __init__(
        self, client: GenesysClient, seat: Seat, station: Station, directory: Directory
    ) -> None:
        self._client, self._seat, self._station = client, seat, station
        self._directory = directory
        self._asked: dict[str, Watch] = {}
        """The last watch that was asked for on each device."""
        self._news = Answers[None]()

    @property
    def watch(self) -> Watch | None:
        state = self._seat.monitoring_state
        if not (state and (mode := mode_in(state))):
            return None
        if asked := self._asked.get(id_in(state.target_device_uri)):
            return Watch(asked.agent_id, Media.VOICE, mode, asked.name)
        number = state.phone_number
        name = self._directory.name_at(number) or number or UNNAMED
        return Watch(self._directory.id_at(number), Media.VOICE, mode, name)

    async def follow(self) -> None:
        """Take news of the device. A watch that began elsewhere is known by its number alone."""
        self._news.hear(None)
        state = self._seat.monitoring_state
        is_new = state and id_in(state.target_device_uri) not in self._asked
        if state and is_new and (unknown := self._directory.claim_unknown([state.phone_number])):
            await self._directory.look_up(unknown)

    async def start(self, watch: Watch, target: Device) -> None:
        """A call of the same agent is kept if it can be switched, and is otherwise joined anew."""
        standing, device_id = self.watch, self._seat.device_id
        is_same_agent = standing is not None and standing.agent_id == watch.agent_id
        for case in self._monitored:
            if not (is_same_agent and await self._switch(case, watch.mode)):
                await self._leave(case)
        await self._cancel()
        await self._until_cancelled()
        self._asked[target.id] = watch
        request = _REQUESTS[watch.mode](
            id=device_id,
            target_device_uri=target.uri or self._client.uri(f"/devices/{target.id}"),
            supervisor_monitoring_scope=MonitoringScope.AGENT,
            supervisor_monitoring_mode=MonitoringMode.ALL_CALLS,
        )
        await self._client.call(request)

    async def stop(self) -> None:
        for case in self._monitored:
            await self._leave(case)
        await self._cancel()

    @property
    def _monitored(self) -> list[Case]:
        return [case for case in self._station.cases.values() if case.monitoring]

    async def _switch(self, case: Case, mode: Monitoring) -> bool:
        """Returns whether the call is, or will be, in that mode."""
        if case.monitoring and SWITCH_TO[mode] in allowed_on_call(case.call, case.monitoring):
            for action in actions_for(SWITCH_TO[mode](case.id), case):
                await self._client.call(action)
            return True
        return case.monitoring is mode

    async def _leave(self, case: Case) -> None:
        is_unanswered = case.call.state is CallState.RINGING and not case.is_picked_up
        case.is_picked_up = True
        action = voice.Reject if is_unanswered else voice.Hangup
        try:
            await self._client.call(action(id=case.call.id))
        except RefusedError:
            if case in self._monitored:
                raise

    async def _cancel(self) -> None:
        if self._seat.monitoring_state:
            await self._client.call(monitoring.CancelSupervisorMonitoring(id=self._seat.device_id))

    async def _until_cancelled(self) -> None:
        """A device takes one supervisor at a time, so a request that came sooner might fail."""
        try:
            with self._news.expected() as news:
                async with asyncio.timeout(CANCEL_SECONDS):
                    while self._seat.monitoring_state:
                        await news.get()
        except TimeoutError:
            silence = "The server did not confirm the end of the last watch; try again."
            raise UnreachableError(silence) from None


def phone_of(agent: me.User) -> Device:
    """Of several, the one at which they are logged in."""
    devices = sorted(agent.devices, key=lambda each: each.user_state.state is State.LOGGED_OUT)
    if not devices:
        raise RefusedError("That agent has no phone to monitor.")
    return devices[0]
