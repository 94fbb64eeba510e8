"""A supervisor's view of an Interact centre: ties the grants, the feeds and the orders together."""

import asyncio
from collections.abc import Sequence
from datetime import timedelta
from typing import NoReturn

from agent_tui.backend.supervision import Archive, Dialer, Now, Supervision, Tell
from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import CredentialsError, RefusedError
from agent_tui.domain.reports import Part
from agent_tui.domain.supervisor_commands import ResetAgentFigures
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.grants import SupervisionGrant
from agent_tui_interact.api.lease import AGENT_MONITOR
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.supervisor import SUPERVISOR_MONITOR, GetUserGrants
from agent_tui_interact.desktop import agent_control, choice
from agent_tui_interact.desktop.feed import Feed
from agent_tui_interact.desktop.supervision import orders, rights, terms
from agent_tui_interact.desktop.supervision.campaigns import InteractDialer
from agent_tui_interact.desktop.supervision.picture import Picture
from agent_tui_interact.desktop.supervision.recordings import InteractArchive
from agent_tui_interact.desktop.supervision.states_reader import StatesReader
from agent_tui_interact.desktop.supervision.statistics_reader import StatisticsReader
from agent_tui_interact.settings import HEARTBEAT, UPDATE_SECONDS

_GRANTS = {Part.QUEUES: rights.TO_SEE_SERVICES, Part.AGENTS: rights.TO_SEE_AGENTS}


class InteractSupervision(Supervision):
    def __init__(
        self, client: InteractClient, lists: Lists, connection: Connection, tell: Tell, now: Now
    ) -> None:
        self._client, self._lists, self._connection = client, lists, connection
        self._tell, self._now = tell, now
        lifetime = choice.lifetime(connection.settings)
        self._statistics = Feed(client, SUPERVISOR_MONITOR, lifetime, now)
        self._states = Feed(client, AGENT_MONITOR, lifetime, now)
        self._grants: frozenset[SupervisionGrant] = frozenset()
        self._dialer = InteractDialer(client, lists, connection, lambda: self._grants, now)
        self._archive = InteractArchive(client, connection, lambda: self._grants)

    @property
    def commands(self) -> CommandSet:
        return orders.granted(self._grants)

    @property
    def dialer(self) -> Dialer:
        return self._dialer

    @property
    def archive(self) -> Archive:
        return self._archive

    async def sign_in(self) -> None:
        """No password is checked: the server takes one only with a command that changes a state."""
        user = self._connection.user
        try:
            reply = await self._client.call(GetUserGrants(name=user))
        except InteractError as error:
            if error.type in {ErrorType.NOT_FOUND, ErrorType.INVALID_ITEM}:
                raise CredentialsError(f"Interact has no user {user!r}; check the user.") from None
            raise
        self._grants = frozenset(reply.grants.supervision if reply.grants else ())
        if not self._parts:
            raise RefusedError(
                f"{user} is not a supervisor on Interact; ask your administrator for the grant "
                "services_supervision or agents_supervision."
            )

    async def listen(self) -> NoReturn:
        settings, parts = self._connection.settings, self._parts
        interval = timedelta(seconds=int(settings[UPDATE_SECONDS.key]))
        heartbeat = timedelta(seconds=float(settings[HEARTBEAT.key]))
        picture = Picture(self._tell, max(interval, heartbeat), has_states=Part.AGENTS in parts)
        states = StatesReader(picture, self._lists, self._now)
        statistics = StatisticsReader(picture, parts, interval, self._now, states.review)
        choices = list(terms.for_statistics(settings, parts))
        try:
            async with asyncio.TaskGroup() as tasks:
                if Part.AGENTS in parts:
                    tasks.create_task(self._states.follow([terms.for_states(settings)], states))
                    tasks.create_task(states.date_earlier_states())
                await self._statistics.follow(choices, statistics)
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None

    async def perform(self, command: Command) -> None:
        await orders.perform(command, self._client, self._lists, self._connection)
        if isinstance(command, ResetAgentFigures):  # no delta tells of a service that drops out
            self._statistics.start_over()

    async def reasons(self) -> Sequence[Reason]:
        return await agent_control.reasons(self._lists)

    async def close(self) -> None:
        await asyncio.gather(self._statistics.release(), self._states.release())

    @property
    def _parts(self) -> set[Part]:
        return {part for part, grants in _GRANTS.items() if self._grants.intersection(grants)}
