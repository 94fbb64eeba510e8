"""A watch on an agent's chats or SMS sessions. The server never reports it, so it is kept here."""

import logging
from collections.abc import Mapping

from agent_tui.domain.errors import RefusedError
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui_genesys.api import interactions, session_monitoring, sessions
from agent_tui_genesys.api.multimedia import ItemState
from agent_tui_genesys.desktop.digital.cases import Case, Cases
from agent_tui_genesys.desktop.digital.chats import SWITCHES
from agent_tui_genesys.desktop.digital.requests import Requests
from agent_tui_genesys.desktop.monitoring.modes import SWITCH_TO
from agent_tui_genesys.desktop.monitoring.session_modes import SESSION_MODES
from agent_tui_genesys.desktop.seat import Seat

_REQUESTS: Mapping[Monitoring, type[session_monitoring.Subscription]] = {
    Monitoring.LISTEN: session_monitoring.Monitor,
    Monitoring.COACH: session_monitoring.Coach,
    Monitoring.BARGE: session_monitoring.BargeIn,
}

logger = logging.getLogger(__name__)


class SessionWatch:
    def __init__(self, requests: Requests, seat: Seat, cases: Cases) -> None:
        self._requests, self._seat, self._cases = requests, seat, cases
        self.watch: Watch | None = None

    def follow(self) -> None:
        """Take news of the channels. The server ends a watch at logout."""
        if self.watch and self.watch.media in self._seat.logged_out:
            self.watch = None

    async def start(self, watch: Watch) -> None:
        """The sessions of the same agent are kept, and switched to the new mode."""
        standing = self.watch
        if standing and (standing.agent_id, standing.media) == (watch.agent_id, watch.media):
            await self.cancel()
        else:
            await self.stop()
        for case in self._monitored:
            if case.monitoring is not watch.mode and case.item.state is ItemState.CHATTING:
                switch = SWITCHES[SWITCH_TO[watch.mode]]
                await self._requests.send(case.media, switch(id=case.id))
        await self._subscribe(watch)
        self.watch = watch
        await self._intrude(watch)

    async def stop(self) -> None:
        await self.cancel()
        for case in self._monitored:
            is_unanswered = case.item.state is ItemState.INVITED and not case.is_picked_up
            case.is_picked_up = True
            action = interactions.Reject if is_unanswered else sessions.Leave
            try:
                await self._requests.send(case.media, action(id=case.id))
            except RefusedError:
                if case in self._monitored:
                    raise

    async def cancel(self) -> None:
        if watch := self.watch:
            await self._unsubscribe(watch)
            self.watch = None

    async def renew(self) -> None:
        """After a new sign-in, since the server may have ended it with the old one."""
        if watch := self.watch:
            try:
                await self._subscribe(watch)
            except RefusedError:
                self.watch = None
                raise

    @property
    def _monitored(self) -> list[Case]:
        return [case for case in self._cases.shown if case.monitoring]

    async def _subscribe(self, watch: Watch) -> None:
        """One from an earlier sign-in may stand in the way, and there is no way to ask."""
        request = _REQUESTS[watch.mode](user_id=watch.agent_id, nickname=self._seat.nickname)
        try:
            await self._requests.send(watch.media, request)
        except RefusedError:
            await self._unsubscribe(watch)
            await self._requests.send(watch.media, request)

    async def _unsubscribe(self, watch: Watch) -> None:
        request = session_monitoring.CancelSupervisorMonitoring(user_id=watch.agent_id)
        try:
            await self._requests.send(watch.media, request)
        except RefusedError as error:
            logger.info("The server had already ended the watch: %s", error)

    async def _intrude(self, watch: Watch) -> None:
        """The list need not give states, so it may hold an offer, or a session that is over."""
        query = session_monitoring.GetAgentInteractions(user_id=watch.agent_id)
        refusal = None
        for each in (await self._requests.send(watch.media, query)).sessions:
            is_joined = any(case.id == each.id for case in self._cases.shown)
            if each.id and each.state in {None, ItemState.CHATTING} and not is_joined:
                request = session_monitoring.Intrude(
                    user_id=watch.agent_id,
                    id=each.id,
                    supervisor_visibility_mode=SESSION_MODES[watch.mode],
                )
                try:
                    await self._requests.send(watch.media, request)
                except RefusedError as error:
                    refusal = error
        if refusal:
            raise RefusedError(f"Monitoring has begun, but not of all that is open. {refusal}")
