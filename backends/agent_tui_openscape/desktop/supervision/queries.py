"""The queries that a wallboard has running, within the server's limit."""

import asyncio
import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.model import log_once
from agent_tui.wire.operation import Client
from agent_tui_openscape.api.statistics import QUERIES_OF_A_TYPE, QueryType, StartQuery, StopQuery

SHARES = QUERIES_OF_A_TYPE - 1
"""One place is left for a query whose id was lost with its reply, until an event names it."""
SMALLEST_SHARE = 500


@dataclass(eq=False)
class Query:
    kind: QueryType
    keys: frozenset[int]
    refusal: str = ""
    heard_at: datetime | None = None

    @property
    def is_awaited(self) -> bool:
        return not (self.heard_at or self.refusal)


def shares_of(keys: Sequence[int]) -> list[frozenset[int]]:
    """Many keys are spread over several queries, so that each result is quick to read."""
    size = max(SMALLEST_SHARE, math.ceil(len(keys) / SHARES))
    return [frozenset(keys[start : start + size]) for start in range(0, len(keys), size)]


class Queries:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._running: dict[int, Query] = {}
        self._stopped: set[int] = set()
        """Lately, so their last results may still be on the way."""
        self._starting: asyncio.Task[None] | None = None

    async def start(self, query: Query, since: datetime | None = None) -> None:
        """A start outlives its caller, or a closed wallboard would leave it running unknown."""
        self._starting = asyncio.create_task(self._start(query, since))
        await asyncio.shield(self._starting)

    async def find(self, query_id: int) -> Query | None:
        """Any other that posts to this webhook is a stray of ours, and is stopped."""
        if query_id not in self._running and query_id not in self._stopped:
            await self._stop(query_id)
        return self._running.get(query_id)

    async def stop_all(self) -> None:
        if self._starting:
            await asyncio.gather(self._starting, return_exceptions=True)
            self._starting = None
        self._stopped.clear()
        for query_id in list(self._running):
            await self._stop(query_id)
            del self._running[query_id]

    def forget_all(self) -> None:
        """They have ended with their registration."""
        self._running.clear()

    async def _start(self, query: Query, since: datetime | None) -> None:
        keys = tuple(sorted(query.keys))
        try:
            started = await self._client.call(
                StartQuery(query_type=query.kind, key_list=keys, from_time=since)
            )
        except (RefusedError, ProtocolError) as error:
            query.refusal = str(error)
            return
        if started.query_id > 0:
            self._running[started.query_id] = query
        else:
            query.refusal = "The server did not start the query."

    async def _stop(self, query_id: int) -> None:
        try:
            await self._client.call(StopQuery(query_id=query_id))
        except (RefusedError, ProtocolError) as error:
            log_once(f"A query could not be stopped: {error}")
        self._stopped.add(query_id)
