"""A session's query, and the server's query that stands behind several of them."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from agent_tui.domain.errors import ServerError
from agent_tui_openscape.api.statistics import QueryType, StartQuery


@dataclass(eq=False)
class Subscription:
    """What one session takes for a query of its own."""

    session: str
    query_id: int
    kind: QueryType
    keys: frozenset[int]
    since: datetime | None
    """None for a real-time query."""
    reached: datetime | None = None
    """The last quarter of an hour that it has been told of."""
    failure: ServerError | None = None
    is_ended: bool = False
    settled: asyncio.Event = field(default_factory=asyncio.Event)
    """Set once the server has taken it on, or it has ended."""

    @property
    def owed_from(self) -> datetime | None:
        """Where the history that it lacks begins."""
        return max(self.since, self.reached) if self.since and self.reached else self.since

    def end(self, failure: ServerError | None = None) -> None:
        self.is_ended, self.failure = True, failure
        self.settled.set()


@dataclass(eq=False)
class SharedQuery:
    """One of the places that the server has for a type of query, and those whom it serves."""

    members: list[Subscription] = field(default_factory=list)
    joining: list[Subscription] = field(default_factory=list)
    query_id: int = 0
    """The server's, or 0 while none runs."""
    is_lost: bool = False
    """Whether the server may have forgotten it."""
    is_fresh: bool = False
    """Whether its first result is still to come."""
    left_alone_until: float = 0
    """By the loop's clock. It is not started again before then."""

    @property
    def keys(self) -> frozenset[int]:
        return keys_of([each for each in (*self.members, *self.joining) if not each.is_ended])

    @property
    def needs_starting(self) -> bool:
        return bool(self.joining or (self.members and not self.query_id))

    def drop_ended(self) -> None:
        self.members = [each for each in self.members if not each.is_ended]
        self.joining = [each for each in self.joining if not each.is_ended]


def keys_of(subscriptions: Sequence[Subscription]) -> frozenset[int]:
    return frozenset[int]().union(*(each.keys for each in subscriptions))


def request_for(subscriptions: Sequence[Subscription]) -> StartQuery:
    """The least that gives each of them what it lacks."""
    return StartQuery(
        query_type=subscriptions[0].kind,
        key_list=tuple(sorted(keys_of(subscriptions))),
        from_time=min(filter(None, (each.owed_from for each in subscriptions)), default=None),
    )


def best_for(keys: frozenset[int], queries: Sequence[SharedQuery]) -> SharedQuery:
    """One with the same keys, or else an idle one, or else the most alike: results stay small."""

    def unlikeness(query: SharedQuery) -> tuple[bool, bool, int]:
        theirs = query.keys
        return theirs != keys, bool(theirs), len(theirs ^ keys)

    return min(queries, key=unlikeness)
