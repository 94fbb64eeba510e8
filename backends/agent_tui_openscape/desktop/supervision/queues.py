"""The wallboard's queues: what waits in each now, and how today has gone."""

from collections import defaultdict
from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from agent_tui.backend.supervision import Now, Tell
from agent_tui.domain.figures import Figures, average
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part, QueueRow, QueuesRead, Report, WaitingContact
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.definitions import MediaType
from agent_tui_openscape.api.measures import ContactNow, ContactState, QueueNow, QueueQuarter
from agent_tui_openscape.api.statistics import QueryType
from agent_tui_openscape.desktop.contact import MEDIA_TYPES
from agent_tui_openscape.desktop.supervision.ledger import Sums, amount, count, known
from agent_tui_openscape.desktop.supervision.queries import Queries, Query, shares_of
from agent_tui_openscape.desktop.supervision.results import RawResult, began
from agent_tui_openscape.desktop.supervision.table import Table

_MEDIA = {kind: media for media, kind in MEDIA_TYPES.items()} | {MediaType.EMAIL: Media.EMAIL}
_WAITING = {ContactState.QUEUED, ContactState.RESERVED, ContactState.UNANSWERED}


class QueueTable(Table[QueueRow]):
    PART = Part.QUEUES
    REAL_TIME, CUMULATIVE = QueryType.QUEUE_REALTIME, QueryType.QUEUE_CUMULATIVE
    SUMS = 5

    def __init__(self, tell: Tell, now: Now) -> None:
        super().__init__(tell, now)
        self.listed: Mapping[int, admin.Queue] = {}
        self._contact_queries: Sequence[Query] = ()
        self._contacts: dict[int, tuple[WaitingContact, ...]] = {}

    @property
    def is_awaited(self) -> bool:
        """The server need send no list of contacts while there are none."""
        has_waits = any(row.figures.waiting for row in self._present.values())
        lacks_contacts = has_waits and any(each.is_awaited for each in self._contact_queries)
        return super().is_awaited or lacks_contacts

    async def start(self, queries: Queries, keys: Sequence[int]) -> None:
        await super().start(queries, keys)
        self._contacts = {}
        self._contact_queries = [Query(QueryType.CONTACT_REALTIME, s) for s in shares_of(keys)]
        for query in self._contact_queries:
            await queries.start(query)

    async def hear(self, query: Query, result: RawResult) -> None:
        if query.kind is QueryType.CONTACT_REALTIME:
            await self._hear_contacts(query, result)
        else:
            await super().hear(query, result)

    async def _hear_contacts(self, query: Query, result: RawResult) -> None:
        found = defaultdict(list)
        async for each in result.read(ContactNow):
            if each.contact_state in _WAITING:
                found[each.queue_key].append(
                    WaitingContact(
                        id=each.unique_call_id,
                        address=each.source,
                        subject=each.description,
                        media=_MEDIA.get(each.media_type),
                        since=began(each.total_wait_time, result.at),
                    )
                )
        self._contacts |= {key: tuple(found[key]) for key in query.keys}
        self._changed |= query.keys
        query.heard_at = result.at

    async def _read_present(self, result: RawResult) -> AsyncIterator[tuple[int, QueueRow, bool]]:
        async for each in result.read(QueueNow):
            if each.queue_key is None or not (queue := self.listed.get(each.queue_key)):
                continue
            waiting = count(amount(each.queued_contacts))
            since = began(each.oldest_contact_wait_time, result.at) if waiting else None
            if waiting == 0:  # which no list of contacts may come to say
                self._contacts.pop(queue.key, None)
            figures = Figures(waiting=waiting, waiting_since=since)
            row = QueueRow(id=str(queue.key), name=queue.name, figures=figures)
            yield queue.key, row, since is not None and since >= self._tally.ledger.since

    async def _read_sums(
        self, result: RawResult
    ) -> AsyncIterator[tuple[int, datetime | None, Sums]]:
        async for each in result.read(QueueQuarter):
            if each.queue_key is not None:
                yield each.queue_key, each.time_interval, _sums(each)

    def _completed(self, key: int, row: QueueRow, total: Sums) -> QueueRow:
        answered, abandoned, level, ended, waited = total
        settled = answered + abandoned
        figures = replace(
            row.figures,
            answered=count(answered),
            abandoned=count(abandoned),
            service_level=known(level / settled) if settled else None,
            average_wait=average(known(waited), known(ended)),
        )
        media = _MEDIA.get(self.listed[key].media_type)
        return replace(
            row,
            figures=figures,
            by_media={media: figures} if media else {},
            contacts=() if figures.waiting == 0 else self._contacts.get(key) or None,
        )

    def _report(self, rows: Sequence[QueueRow], *, complete: bool) -> Report:
        return QueuesRead(rows, complete)


def _sums(quarter: QueueQuarter) -> Sums:
    """A quarter's percentage and average are each weighted by the contacts that they are over."""
    answered, abandoned = amount(quarter.answered_contacts), amount(quarter.abandoned_contacts)
    settled = answered + abandoned
    ended = settled + amount(quarter.redirected_out_of_scope or 0)
    level = settled * amount(quarter.service_level) if settled else 0
    waited = ended * amount(quarter.average_wait_time) if ended else 0
    return answered, abandoned, level, ended, waited
