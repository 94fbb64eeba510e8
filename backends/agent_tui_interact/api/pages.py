"""Lists that the server gives a page at a time."""

from collections.abc import AsyncIterator, Callable, Sequence
from enum import StrEnum
from typing import Annotated, Generic, TypeVar

from pydantic import Field

from agent_tui.wire.model import Model
from agent_tui.wire.operation import Client, Query
from agent_tui_interact.api.messages import Command, Maybe, Reply

T = TypeVar("T", bound=Model)

PAGE_SIZE = 100


class SortOrder(StrEnum):
    ASCENDING = "asc"
    DESCENDING = "desc"


class Page(Reply):
    total: Maybe[int] = None
    start: Maybe[int] = None
    count: Maybe[int] = None


P = TypeVar("P", bound=Page)


class PagedCommand(Command[P], Generic[P]):
    direction: Query[SortOrder | None] = None
    start: Query[Annotated[int, Field(ge=1)] | None] = None
    """Counted from 1."""
    count: Query[Annotated[int, Field(ge=1)] | None] = None
    """The most to give. The server's default is 10."""


async def walk(
    client: Client, query: PagedCommand[P], items_of: Callable[[P], Sequence[T]]
) -> AsyncIterator[T]:
    """Every item from the query's `start` on, asked for `count` at a time."""
    start, count = query.start or 1, query.count or PAGE_SIZE
    previous: Sequence[T] = ()
    while True:
        page = await client.call(query.model_copy(update={"start": start, "count": count}))
        items = items_of(page)
        # A server may give fewer than were asked for, and in XML the recorder gives no total.
        if not items or items == previous:
            return
        for item in items:
            yield item
        start, previous = start + len(items), items
        if page.total is not None and start > page.total:
            return
