"""The queues' rows. Each takes a request of its own (Get most recent statistic values)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial

from agent_tui.backend.supervision import Tell
from agent_tui.domain.errors import ProtocolError, RefusedError, ServerError
from agent_tui.domain.figures import Figures
from agent_tui.domain.media import Media
from agent_tui.domain.reports import QueueRow, QueuesRead
from agent_tui.wire.operation import Client
from agent_tui_genesys.api import queues
from agent_tui_genesys.api.message import LARGEST_PAGE
from agent_tui_genesys.api.statistics import GetRecentValues, Value, amount
from agent_tui_genesys.desktop.supervision.polling import for_each, is_withheld
from agent_tui_genesys.desktop.supervision.server_clock import ServerClock

AT_ONCE = 8
LEFT_BEHIND = timedelta(minutes=5)
"""Even an unchanged value is saved again every 150 s, for as long as Stat Server is there."""


@dataclass(frozen=True, slots=True)
class _Tally:
    """How many of a queue's waits have ended today, and when that number was first read."""

    settled: int
    since: datetime
    has_risen: bool = False


class Queues:
    def __init__(
        self, client: Client, tell: Tell, clock: ServerClock, media: Mapping[str, Media]
    ) -> None:
        self._client, self._tell, self._clock, self._media = client, tell, clock, media
        self._listed: Sequence[queues.Queue] = ()
        self._tallies: dict[str, _Tally] = {}

    async def read(self, *, with_lists: bool) -> str:
        """One round. Returns a sentence on what is missing."""
        try:
            if with_lists or not self._listed:
                self._listed = await self._list()
                kept = self._tallies.keys() & {each.id for each in self._listed}
                self._tallies = {key: self._tallies[key] for key in kept}
        except ServerError as error:
            if not is_withheld(error):
                raise
            self._listed = ()
            self._tell(QueuesRead((), complete=True))
            return f"The queues can't be listed. {error}"
        figures: dict[str, Figures] = {}
        await for_each(self._listed, partial(self._read_into, figures), at_once=AT_ONCE)
        self._tell(QueuesRead([self._row(each, figures[each.id]) for each in self._listed], True))
        if blank := sum(each == Figures() for each in figures.values()):
            return f"The server has no current statistics for {blank} of {len(figures)} queues."
        return ""

    async def _list(self) -> list[queues.Queue]:
        """The manual says both that every list is paged, and that this one is not."""
        found: dict[str, queues.Queue] = {}
        query = queues.List()
        while True:
            before, page = len(found), await self._client.call(query)
            found |= {each.id: each for each in page.queues if each.id}
            if len(found) == before or len(found) >= (page.total_count or 0):
                return list(found.values())
            query = queues.List(offset=len(found), limit=LARGEST_PAGE)

    async def _read_into(self, figures: dict[str, Figures], queue: queues.Queue) -> None:
        try:
            values = (await self._client.call(GetRecentValues(object_id=queue.id))).statistics
        except (RefusedError, ProtocolError):
            values = ()
        newest = max(filter(None, (each.taken_at for each in values)), default=None)
        is_current = newest is None or self._clock.now() - newest < LEFT_BEHIND
        figures[queue.id] = self._figures(queue.id, values) if is_current else Figures()

    def _row(self, queue: queues.Queue, figures: Figures) -> QueueRow:
        media = self._media.get(queue.channel)
        return QueueRow(
            id=queue.id,
            name=queue.name or queue.id,
            figures=figures,
            by_media={media: figures} if media else {},
        )

    def _figures(self, queue_id: str, values: Sequence[Value]) -> Figures:
        named = {_plain(each.statistic): each for each in values}

        def number(name: str) -> float | None:
            return amount(named[_plain(name)].value) if _plain(name) in named else None

        def count(name: str) -> int | None:
            return None if (found := number(name)) is None else round(found)

        waiting, waiting_since = count("Current_In_Queue"), None
        if waiting != 0 and (longest := number("CurrMaxCallWaitingTime")) is not None:
            taken_at = self._clock.local(named[_plain("CurrMaxCallWaitingTime")].taken_at)
            waiting_since = taken_at - timedelta(seconds=longest) if waiting or longest else None
        answered, abandoned = count("Total_Answered"), count("Total_Abandoned")
        settled, wait = (answered or 0) + (abandoned or 0), number("AverageWaitingTime")
        return Figures(
            waiting=waiting,
            waiting_since=waiting_since,
            service_level=self._level(queue_id, number("ServiceLevel"), settled),
            answered=answered,
            abandoned=abandoned,
            average_wait=timedelta(seconds=wait) if wait is not None and settled else None,
        )

    def _level(self, queue_id: str, level: float | None, settled: int) -> float | None:
        """It starts again on the hour, unlike the counts, and has a value even for an empty hour.

        So it is believed only as far as the counts show that a wait has ended in this one.
        """
        now = self._clock.now()
        tally = self._tallies.setdefault(queue_id, _Tally(settled, now))
        if settled != tally.settled:
            tally = self._tallies[queue_id] = _Tally(settled, now, has_risen=True)
        hour = now.astimezone().replace(minute=0, second=0, microsecond=0)
        if level is None or level > 100 or not settled or tally.since < hour:
            return None
        return level if level or tally.has_risen else None


def _plain(name: str) -> str:
    """The manual spells the names both with underscores and with spaces."""
    return name.replace("_", "").replace(" ", "").casefold()
