"""The cumulative elements: one for each resource and quarter of an hour that has any data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from agent_tui.simulator.accounts import QUARTER, Measure, Tally, together
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Queue
from agent_tui_openscape.mock.groupings import Aggregate
from agent_tui_openscape.mock.replies import Json, timestamp
from agent_tui_openscape.mock.statistics.figures import average, percentage, service_level
from agent_tui_openscape.mock.statistics.ledger import Ledger, Mark, Page

_BLANK = Page()


@dataclass(frozen=True, slots=True)
class Span:
    """The quarters that one event of a query may report."""

    first: datetime
    current: datetime
    is_opening: bool

    def choose(self, *books: Mapping[datetime, object], falls_back: bool = True) -> list[datetime]:
        """Those of one resource: all at first, and later the current one, or else the previous."""
        if self.is_opening:
            return sorted({each for book in books for each in book if each >= self.first})
        for quarter in (self.current, self.current - QUARTER) if falls_back else (self.current,):
            if quarter >= self.first and any(quarter in book for book in books):
                return [quarter]
        return []


class Cumulative:
    def __init__(self, centre: Centre, ledger: Ledger) -> None:
        self._agent_book, self._accounts = centre.agent_book, centre.queue_book.accounts
        self._ledger = ledger

    def users(self, agents: Sequence[Agent], span: Span) -> Iterator[Json]:
        for agent in agents:
            sheet, pages = self._agent_book.sheet(agent), self._ledger.pages(agent)
            work = [each.quarters for each in sheet.work.values()]
            routed = [each.quarters for source, each in sheet.work.items() if source.queue]
            for quarter in span.choose(sheet.presence.quarters, *work):
                page = pages.get(quarter, _BLANK)
                yield {
                    "timeInterval": timestamp(quarter),
                    "userKey": agent.key,
                    **_presence(sheet.presence.quarters.get(quarter, Tally()), page),
                    **_work(_during(quarter, work), _during(quarter, routed), page),
                }

    def queues(self, queues: Sequence[Queue], span: Span) -> Iterator[Json]:
        for queue in queues:
            yield from self._waits([queue], span, {"queueKey": queue.key})

    def aggregates(self, aggregates: Sequence[Aggregate], span: Span) -> Iterator[Json]:
        for aggregate in aggregates:
            yield from self._waits(aggregate.queues, span, {"aggregateKey": aggregate.key})

    def groups(self, queues: Sequence[Queue], span: Span) -> Iterator[Json]:
        """A queue has only the one group, so nothing is offered elsewhere."""
        for queue in queues:
            tallies, pages = self._accounts[queue].quarters, self._ledger.pages(queue)
            for quarter in span.choose(tallies):
                marks = pages.get(quarter, _BLANK).marks
                yield {
                    "timeInterval": timestamp(quarter),
                    "groupKey": queue.key,
                    "callsReceived": tallies[quarter].count(Measure.RECEIVED),
                    "callsOffered": tallies[quarter].count(Measure.OFFERED),
                    "consultOut": marks[Mark.CONSULTED],
                    "transferOut": marks[Mark.HANDED_ON],
                    "receivedHereOfferedElsewhere": 0,
                }

    def user_reasons(self, agents: Sequence[Agent], span: Span) -> Iterator[Json]:
        for agent in agents:
            yield from self._reasons([agent], span, {"userKey": agent.key})

    def queue_reasons(self, queues: Sequence[Queue], span: Span) -> Iterator[Json]:
        for queue in queues:
            yield from self._reasons([queue], span, {"queueKey": queue.key})

    def aggregate_reasons(self, aggregates: Sequence[Aggregate], span: Span) -> Iterator[Json]:
        for aggregate in aggregates:
            yield from self._reasons(aggregate.queues, span, {"aggregateKey": aggregate.key})

    def _waits(self, queues: Sequence[Queue], span: Span, owner: Json) -> Iterator[Json]:
        """A wait counts in the quarter in which it ends, and the rates are of those waits."""
        tallies = [self._accounts[queue].quarters for queue in queues]
        for quarter in span.choose(*tallies):
            tally = _during(quarter, tallies)
            pages = (self._ledger.pages(queue).get(quarter, _BLANK) for queue in queues)
            redirected = [wait for page in pages for wait in page.redirected_waits]
            abandoned = tally.count(Measure.ABANDONED_WAITING, Measure.ABANDONED_RINGING)
            settled = tally.count(Measure.ANSWERED) + abandoned
            waited = tally[Measure.ANSWERED_WAIT_SECONDS] + tally[Measure.ABANDONED_WAIT_SECONDS]
            longest = tally[Measure.LONGEST_ANSWERED_WAIT], tally[Measure.LONGEST_ABANDONED_WAIT]
            yield {
                "timeInterval": timestamp(quarter),
                "receivedContacts": tally.count(Measure.RECEIVED),
                "answeredContacts": tally.count(Measure.ANSWERED),
                "abandonedContacts": abandoned,
                "redirectedOutOfScope": tally.count(Measure.DIVERTED),
                "serviceLevel": service_level(tally[Measure.ANSWERED_IN_TIME], settled),
                "abandonedRate": percentage(abandoned, settled),
                "averageWaitTime": average(waited + sum(redirected), settled + len(redirected)),
                "maximumWaitTime": round(max(*longest, *redirected)),
                **owner,
            }

    def _reasons(self, owners: Sequence[Agent | Queue], span: Span, owner: Json) -> Iterator[Json]:
        books = [self._ledger.pages(each) for each in owners]
        for quarter in span.choose(*books, falls_back=False):
            counts: Counter[int] = Counter()  # by key, since a reason may have been renamed
            for pages in books:
                counts.update(each.key for each in pages.get(quarter, _BLANK).reasons.elements())
            for key, count in sorted(counts.items()):
                interval = timestamp(quarter)
                yield {"timeInterval": interval, "wrapUpReasonKey": key, "count": count, **owner}


def _during(quarter: datetime, books: Iterable[Mapping[datetime, Tally]]) -> Tally:
    tallies = [book[quarter] for book in books if quarter in book]
    return tallies[0] if len(tallies) == 1 else together(tallies)


def _presence(tally: Tally, page: Page) -> Json:
    occupied = tally[Measure.BUSY_SECONDS] + tally[Measure.WRAPPING_UP_SECONDS]
    logged_on = occupied + tally[Measure.READY_SECONDS] + tally[Measure.NOT_READY_SECONDS]
    return {
        "utilization": percentage(max(occupied - page.busy_seconds, 0), logged_on),
        "totalIdleTime": round(tally[Measure.READY_SECONDS]),
        "totalAwayTime": round(tally[Measure.NOT_READY_SECONDS]),
        "totalBusyTime": round(page.busy_seconds),
        "totalLogonTime": round(logged_on),
    }


def _work(work: Tally, routed: Tally, page: Page) -> Json:
    """`requeue` is spelt as in the example, in which the other time is that of ringing.

    `unhandledRouted` goes by its name, since its description repeats that of `routedTransferred`.
    The simulated switch delivers whatever is assigned.
    """
    ringing = round(work[Measure.RING_SECONDS] + work[Measure.DIAL_SECONDS])
    return {
        "offered": round(work[Measure.OFFERED]),
        "requeue": page.marks[Mark.REQUEUED],
        "abandonedWhileRinging": round(routed[Measure.WITHDRAWN]),
        "handled": round(work[Measure.FINISHED]),
        "unhandledRouted": round(routed[Measure.MISSED] + routed[Measure.REJECTED]),
        "undeliveredRouted": 0,
        "disconnectedRoutedCalls": page.marks[Mark.COMPLETED],
        "routedTransferred": page.marks[Mark.HANDED_ON] - page.marks[Mark.REQUEUED],
        "routedHeld": page.marks[Mark.HELD],
        "routedConsulted": page.marks[Mark.CONSULTED],
        "totalRoutedTalkTime": round(routed[Measure.TALK_SECONDS]),
        "totalOtherTime": ringing,
        "totalRoutedHoldTime": round(routed[Measure.HOLD_SECONDS]),
        "totalPendingTime": round(routed[Measure.RING_SECONDS]),
        "totalPostProcessingTime": round(work[Measure.WRAP_UP_SECONDS]),
        "ringingTime": ringing,
        "handlingTime": round(work[Measure.HANDLE_SECONDS]),
        "maximumRoutedHandlingTime": round(routed[Measure.LONGEST_HANDLE]),
    }
