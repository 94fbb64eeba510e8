"""A supervisor's view of the centre, by polling."""

from collections.abc import Sequence
from typing import NoReturn

from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part
from agent_tui.domain.supervisor_commands import SetAgentState, SignAgentOut
from agent_tui_genesys import settings
from agent_tui_genesys.api import me, supervisor, users
from agent_tui_genesys.api.client import client_for
from agent_tui_genesys.desktop.seat import channel_names
from agent_tui_genesys.desktop.supervision.activity import VOICE, logged_in
from agent_tui_genesys.desktop.supervision.agents import Agents
from agent_tui_genesys.desktop.supervision.polling import Rounds, together
from agent_tui_genesys.desktop.supervision.queues import Queues
from agent_tui_genesys.desktop.supervision.server_clock import ServerClock

_MAY_WATCH = {me.Role.SUPERVISOR, me.Role.ADMIN, me.Role.API_USER}
_AGENT_CONTROL = "api-supervisor-agent-control"
_MONITORING_TAKES = {
    Media.VOICE: ("api-voice", "api-supervisor-monitoring"),
    Media.CHAT: ("api-multimedia",),
    Media.SMS: ("api-multimedia",),
}


class GenesysSupervision(Supervision):
    def __init__(self, connection: Connection, tell: Tell, now: Now) -> None:
        self._tell, self._now = tell, now
        self._pause = float(connection.settings[settings.POLL_SECONDS.key])
        self._client = client_for(connection)
        self._user = me.User()
        clock = ServerClock(now)
        self._client.http.client.event_hooks["response"].append(clock.hear)
        media = {name: each for each, name in channel_names(connection).items()}
        self._queues = Queues(self._client, tell, clock, media)
        self._agents = Agents(self._client, tell, now, media)

    @property
    def commands(self) -> CommandSet:
        return frozenset({SetAgentState, SignAgentOut} if self._may(_AGENT_CONTROL) else ())

    @property
    def monitored_media(self) -> Sequence[Media]:
        return [media for media, features in _MONITORING_TAKES.items() if self._may(*features)]

    async def sign_in(self) -> None:
        user = await self._client.authenticate()
        if _MAY_WATCH.isdisjoint(user.roles):
            raise RefusedError(
                "The wallboard takes the supervisor role; ask your administrator for it."
            )
        self._user = (await self._client.call(me.GetWithSubresources())).user

    async def listen(self) -> NoReturn:
        self._agents.note_gap()
        queues = Rounds(Part.QUEUES, self._queues.read, self._tell, self._now, self._pause)
        agents = Rounds(Part.AGENTS, self._agents.read, self._tell, self._now, self._pause)
        await queues.take_one()  # alone, so that the first figures don't wait behind the pages
        while True:
            await together(queues.repeat(after=self._pause), agents.repeat(after=0))

    async def perform(self, command: Command) -> None:
        match command:
            case SetAgentState(agent_id, AgentState(Availability.READY)):
                await self._on_every_channel(agent_id, supervisor.Ready)
            case SetAgentState(agent_id, AgentState(Availability.NOT_READY, None)):
                await self._on_every_channel(agent_id, supervisor.NotReady)
            case SignAgentOut(agent_id):
                await self._on_every_channel(agent_id, supervisor.Offline)
            case _:
                raise RefusedError("Genesys does not offer that.")

    async def close(self) -> None:
        await self._client.close()

    def _may(self, *features: str) -> bool:
        """A server that lists no features at all is left to refuse for itself."""
        listed = {each.id for each in self._user.features}
        return me.Role.SUPERVISOR in self._user.roles and (not listed or listed >= set(features))

    async def _on_every_channel(
        self,
        agent_id: str,
        order: type[supervisor.Ready | supervisor.NotReady | supervisor.Offline],
    ) -> None:
        """They are read afresh, since an order for a channel might log the agent in to it."""
        user = await self._client.call(users.GetUser(id=agent_id, subresources=["statistics"]))
        channels = user.found.statistics.channels if user.found.statistics else {}
        names = logged_in(channels) if channels else [VOICE]
        if not names:
            raise RefusedError("That agent is signed out.")
        for name in names:
            await self._client.call(order(user_id=agent_id, channel_id=name))
