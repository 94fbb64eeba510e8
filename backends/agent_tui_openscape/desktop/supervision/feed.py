"""A supervisor's view of the centre.

It runs in stints: read the lists, start the queries, follow their results, and stop them. A stint
ends with each quarter of an hour, or when the results stop coming. The server may have lost its
figures in any gap, and says nothing of a quarter that is now empty, so the day is then read again.
"""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NoReturn

from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.domain.agent import Availability, Reason
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.errors import (
    ProtocolError,
    RefusedError,
    ServerError,
    UnreachableError,
    UsageError,
)
from agent_tui.domain.supervisor_commands import SetAgentState, SignAgentOut
from agent_tui.wire import limits
from agent_tui_openscape.api import admin, presence, statistics
from agent_tui_openscape.api.definitions import UserType
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.desktop.reasons import Reasons
from agent_tui_openscape.desktop.service import PRESENCE_TOPICS
from agent_tui_openscape.desktop.shared_session import Delivery, SharedSession, Tray
from agent_tui_openscape.desktop.supervision import orders
from agent_tui_openscape.desktop.supervision.agents import AgentTable, Person, Roster
from agent_tui_openscape.desktop.supervision.queries import Queries
from agent_tui_openscape.desktop.supervision.queues import QueueTable
from agent_tui_openscape.desktop.supervision.results import paced, result_in

LONGEST_STINT = timedelta(minutes=16)
"""In a quiet centre no new quarter shows, and the lists must still be read again."""
LONGEST_SILENCE = timedelta(seconds=90)
"""A switchover ends the queries, and need not say so (chapter 6)."""
FIRST_RESULT_SECONDS = 30
LONGEST_GRACE_SECONDS = 5
STOP_SECONDS = 3

_GIVE_ORDERS = {UserType.SUPERVISOR, UserType.ADMINISTRATOR, UserType.MASTER}
_NEEDS_RIGHTS = (
    "A wallboard takes a supervisor's account, with queues or users ticked on its Monitor tab in "
    "the Manager."
)

logger = logging.getLogger(__name__)


class OpenScapeSupervision(Supervision):
    def __init__(self, session: SharedSession, tell: Tell, now: Now, *, interval: float) -> None:
        self._session, self._client = session, session.client
        self._now, self._interval = now, interval
        self._tray = Tray(limits.QUEUED_RESULTS, now)
        self._queries = Queries(session.client)
        self._reasons = Reasons(session.client)
        self._queues, self._agents = QueueTable(tell, now), AgentTable(tell, now, self._reasons)
        self._tables = self._queues, self._agents
        self._user = admin.User()
        self._registration = self._listening_under = 0
        self._keep_alive_at = 0.0
        self._is_interrupted = False

    @property
    def commands(self) -> CommandSet:
        """The server would take them from any account that has the application's token."""
        return frozenset({SetAgentState, SignAgentOut} if self._user.type in _GIVE_ORDERS else ())

    async def sign_in(self) -> None:
        if self._session.link.is_out_of_reach:
            raise UsageError(
                f"The server can't post statistics to {self._session.link.address}; set the "
                "listen address to one that it can reach."
            )
        self._user = await self._session.log_on()
        if self._registration != self._session.link.registrations:
            self._registration = self._session.link.registrations
            self._queries.forget_all()
        self._session.for_wallboard = self._tray

    async def listen(self) -> NoReturn:
        self._forget_totals()
        while True:
            await self._session.keep_alive(self._registration)
            await self._require_presence()
            await self._queries.stop_all()
            await self._start()
            await self._gather()
            await self._follow()

    async def perform(self, command: Command) -> None:
        match command:
            case SetAgentState(agent_id, state):
                await orders.set_state(self._client, self._agent(agent_id), state)
            case SignAgentOut(agent_id):
                await orders.sign_out(self._client, self._agent(agent_id))
            case _:
                raise RefusedError("OpenScape does not offer that.")

    async def reasons(self) -> Sequence[Reason]:
        listed = await self._reasons.load()
        return [each for each in listed if each.availability is Availability.NOT_READY]

    async def close(self) -> None:
        if self._session.for_wallboard is self._tray:
            self._session.for_wallboard = None
        self._tray.clear()
        try:
            async with asyncio.timeout(STOP_SECONDS):
                if self._client.is_registered:
                    await self._queries.stop_all()
        except (ServerError, TimeoutError) as error:
            logger.warning("Could not stop the queries: %r", error)

    def _agent(self, row_id: str) -> admin.User:
        if user := self._agents.find(row_id):
            return user
        raise RefusedError("That agent is not one whom this account may monitor.")

    def _forget_totals(self) -> None:
        for table in self._tables:
            table.forget_totals()

    async def _require_presence(self) -> None:
        """The statistics server is not among those that tell of a switchover (chapter 6.2)."""
        if self._session.service.lacks_presence:
            await self._session.service.require()
        if self._listening_under != self._registration:
            with suppress(RefusedError, ProtocolError):  # as a repeat of the desk's may be
                await self._client.call(
                    presence.StartListenForEvents(resource=self._user.agent_key)
                )
            self._listening_under = self._registration

    async def _start(self) -> None:
        queues = {each.key: each for each in await self._list_queues()}
        departments = await self._list_departments()
        await self._reasons.learn()
        users = (await self._client.call(admin.GetUsers())).users
        people = {each.agent_key: Person.of(each, departments) async for each in paced(users)}
        self._queues.listed, self._agents.roster = queues, Roster(people, queues)
        self._tray.clear()
        self._is_interrupted = False
        await self._queues.start(self._queries, list(queues))
        await self._agents.start(self._queries, list(people))

    async def _list_queues(self) -> Sequence[admin.Queue]:
        try:
            return (await self._client.call(admin.GetQueues())).queues
        except ProtocolError:  # from a server that has only the first version
            return (await self._client.call(admin.GetQueuesV1())).queues

    async def _list_departments(self) -> dict[int, str]:
        try:
            listed = await self._client.call(admin.GetDepartments())
        except (RefusedError, ProtocolError) as error:
            logger.warning("Agents will show without their teams: %s", error)
            return {}
        return {each.key: each.name for each in listed.departments}

    async def _gather(self) -> None:
        """Wait for the first results. A query with nothing to report may never send one."""
        clock = asyncio.get_running_loop().time
        deadline = clock() + FIRST_RESULT_SECONDS
        while not self._is_interrupted and any(table.is_awaited for table in self._tables):
            if not self._tray.pending and clock() >= deadline:
                break
            if await self._hear_next(deadline) and self._heard_at():
                deadline = clock() + min(self._interval, LONGEST_GRACE_SECONDS)
        if not self._is_interrupted and all(table.is_empty for table in self._tables):
            raise self._why_nothing()

    async def _follow(self) -> None:
        began = self._now()
        while not self._is_interrupted and (heard_at := self._heard_at()):
            if any(table.is_behind for table in self._tables):
                break
            for table in self._tables:
                await table.publish(heard_at)
            await self._hear_next()
            now, oldest = self._now(), min(t.heard_at or heard_at for t in self._tables)
            if not self._tray.pending and now - oldest > LONGEST_SILENCE:
                self._is_interrupted = True
            if abs(now - began) > LONGEST_STINT:
                break
        if self._is_interrupted:
            self._forget_totals()
        else:
            for table in self._tables:
                await table.finish()

    async def _hear_next(self, deadline: float | None = None) -> bool:
        """Wait until the next keep-alive at most. Returns whether a query's first result came."""
        clock = asyncio.get_running_loop().time
        if clock() >= self._keep_alive_at:
            await self._session.keep_alive(self._registration)
            self._keep_alive_at = clock() + self._interval
        with suppress(TimeoutError):
            async with asyncio.timeout_at(min(self._keep_alive_at, deadline or float("inf"))):
                await self._tray.wait()
        return self._tray.pending and await self._hear(await self._tray.take())

    async def _hear(self, delivery: Delivery) -> bool:
        topic = topic_of(delivery.message)
        if topic == statistics.OnServerDisconnected.TOPIC:
            raise UnreachableError("The contact centre's statistics are out of service.")
        if topic in {statistics.OnServerConnected.TOPIC, *PRESENCE_TOPICS}:
            self._is_interrupted = True
            return False
        result = result_in(delivery.message, delivery.at)
        if not result or not (query := await self._queries.find(result.query_id)):
            return False
        if topic != f"REALTIME/{query.kind}_EVENT":
            return False
        is_first = query.is_awaited
        for table in self._tables:
            await table.hear(query, result)
        return is_first

    def _heard_at(self) -> datetime | None:
        return max((table.heard_at for table in self._tables if table.heard_at), default=None)

    def _why_nothing(self) -> ServerError:
        if refusal := self._queues.refusal or self._agents.refusal:
            return RefusedError(f"{refusal} {_NEEDS_RIGHTS}")
        if self._session.link.deliveries:
            return RefusedError(f"The server lets this account monitor nothing. {_NEEDS_RIGHTS}")
        return RefusedError(
            f"No statistics reached {self._session.link.address}; check that the server can "
            f"connect to it. {_NEEDS_RIGHTS}"
        )
