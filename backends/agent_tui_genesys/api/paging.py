"""Reading a list a page at a time (Pagination)."""

from collections.abc import AsyncIterator

from agent_tui.wire.operation import Client
from agent_tui_genesys.api.message import LARGEST_PAGE, Located, P, Page, Paged


async def pages(client: Client, query: Paged[P]) -> AsyncIterator[P]:
    """Each page from the query's `offset` on. Its `limit` is the size of one.

    A site without its search index ignores paging, and gives the same list every time.
    """
    offset, limit = query.offset or 0, query.limit or LARGEST_PAGE
    before: list[str] = []
    while True:
        page = await client.call(query.model_copy(update={"offset": offset, "limit": limit}))
        entries = _entries(page)
        names = [name for each in entries if (name := _name_of(each))]
        if names and names == before:
            return
        yield page
        # A partial page lacks entries that the server has counted.
        step = max(len(entries), limit if page.is_partial else 0)
        offset, before = offset + step, names
        if page.total_count is None:
            has_more = step == limit and bool(names)  # without names, a repeat would not show
        else:
            has_more = step > 0 and offset < page.total_count
        if not has_more:
            return


def _entries(page: Page) -> tuple[object, ...]:
    """The wire names the list for its resource, unless it is only of URIs."""
    return max((value for _, value in page if isinstance(value, tuple)), key=len)


def _name_of(entry: object) -> str:
    if isinstance(entry, Located):
        return entry.id or entry.path or entry.uri
    return entry if isinstance(entry, str) else ""
