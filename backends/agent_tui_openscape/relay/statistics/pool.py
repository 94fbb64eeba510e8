"""Runs the server's queries of one type.

Only a query's first result has the history, so whoever joins a query has it started again, for
everybody's keys and from the earliest time that anybody lacks. Nothing is cached, so nothing is
stale. One task does it all in turn, so a result that overtakes the reply to its start just waits.
"""

import asyncio
import logging
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NoReturn, TypeAlias

from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.wire import limits
from agent_tui.wire.operation import Client
from agent_tui_openscape.api.statistics import QUERIES_OF_A_TYPE, StopQuery
from agent_tui_openscape.relay.statistics.queries import (
    SharedQuery,
    Subscription,
    best_for,
    request_for,
)
from agent_tui_openscape.relay.statistics.results import Form, RawResult, Result

PLACES = QUERIES_OF_A_TYPE - 1
"""One is left, so that a query can run on until the server has accepted its successor."""
FIRST_RESULT_SECONDS = 3
"""How long newcomers wait for an earlier start's first result, which may never come."""
RETRY_SECONDS = 2

Deliver: TypeAlias = Callable[[str, Sequence[bytes]], None]
"""Takes a session, and an event for it as the pieces of one line of JSON."""

logger = logging.getLogger(__name__)


class Pool:
    def __init__(
        self, form: Form, client: Client, deliver: Deliver, running: dict[int, SharedQuery]
    ) -> None:
        """`running` is by the server's id. All types share it, as they share the ids."""
        self._form, self._client, self._deliver, self._running = form, client, deliver, running
        self._queries = [SharedQuery() for _ in range(PLACES)]
        self._results: deque[RawResult] = deque()
        self._stirred = asyncio.Event()

    def join(self, subscription: Subscription) -> None:
        best_for(subscription.keys, self._queries).joining.append(subscription)
        self._stirred.set()

    def leave(self, subscription: Subscription) -> None:
        subscription.end()
        self._stirred.set()

    def hear(self, result: RawResult) -> None:
        if len(self._results) < limits.QUEUED_RESULTS:
            self._results.append(result)
        else:
            self.restart()  # a query's first result has all that was missed
        self._stirred.set()

    def restart(self) -> None:
        for query in self._queries:
            query.is_lost = True
        self._stirred.set()

    async def run(self) -> NoReturn:
        while True:
            due = (each.left_alone_until for each in self._queries if each.needs_starting)
            with suppress(TimeoutError):
                async with asyncio.timeout_at(min(due, default=None)):
                    await self._stirred.wait()
            self._stirred.clear()
            for _ in range(len(self._results)):
                await self._pass_on(self._results.popleft())
            for query in self._queries:
                await self._tend(query)

    async def _pass_on(self, raw: RawResult) -> None:
        query = self._running.get(raw.query_id)
        if query is None:  # the reply to its start was lost, or its stop was
            await self._stop(raw.query_id)
        elif query in self._queries:
            result = await Result.read(self._form, raw)
            for each in query.members:
                since = each.owed_from if query.is_fresh else each.since
                event = await result.cut(each.query_id, each.keys, since)
                each.reached = result.latest or each.reached
                if not each.is_ended:
                    self._deliver(each.session, event)
            query.is_fresh, query.left_alone_until = False, 0

    async def _tend(self, query: SharedQuery) -> None:
        query.drop_ended()
        if query.is_lost or (query.query_id and not query.members):
            query.is_lost, query.left_alone_until = False, 0
            await self._replace(query, 0)
        if query.needs_starting and _clock() >= query.left_alone_until:
            joining = list(query.joining)
            await self._start(query, joining)
            del query.joining[: len(joining)]

    async def _start(self, query: SharedQuery, joining: Sequence[Subscription]) -> None:
        """If the server will not have the newcomers, the members go on as they were."""
        try:
            started = await self._client.call(request_for([*query.members, *joining]))
            if started.query_id <= 0:
                raise RefusedError("The server did not start the query.")
        except ServerError as error:
            await self._fail(query, joining, error)
            return
        query.members += joining
        query.is_fresh, query.left_alone_until = True, _clock() + FIRST_RESULT_SECONDS
        for each in joining:
            each.settled.set()
        await self._replace(query, started.query_id)

    async def _fail(
        self, query: SharedQuery, joining: Sequence[Subscription], error: ServerError
    ) -> None:
        if len(joining) > 1 and isinstance(error, RefusedError):
            for each in joining:  # one's bad key must not cost the others their queries
                await self._start(query, [each])
            return
        for each in joining:
            each.end(error)
        if query.members and not query.query_id:
            logger.warning("Could not start a statistics query again: %s", error)
            query.left_alone_until = _clock() + RETRY_SECONDS

    async def _replace(self, query: SharedQuery, query_id: int) -> None:
        """After a switchover, the server may have given the former id to another query."""
        former, query.query_id = query.query_id, query_id
        if query_id:
            self._running[query_id] = query
        if former != query_id and self._running.get(former) is query:
            del self._running[former]
            await self._stop(former)

    async def _stop(self, query_id: int) -> None:
        try:
            await self._client.call(StopQuery(query_id=query_id))
        except ServerError as error:
            logger.info("Could not stop a statistics query: %s", error)


def _clock() -> float:
    return asyncio.get_running_loop().time()
