"""The thirteen types of query: what the keys of each name, and what it reports of them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from enum import Enum, auto
from functools import partial
from typing import Protocol, TypeAlias, TypeVar

from agent_tui.simulator.centre import Centre
from agent_tui_openscape.mock.callbacks import Callbacks
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.groupings import Aggregate, served_queues
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.statistics.cumulative import Cumulative, Span
from agent_tui_openscape.mock.statistics.ledger import Ledger
from agent_tui_openscape.mock.statistics.staff import Staff
from agent_tui_openscape.mock.statistics.traffic import Traffic


class QueryType(Enum):
    """The name goes on the wire."""

    USER_REALTIME = auto()
    QUEUE_REALTIME = auto()
    GROUP_REALTIME = auto()
    AGGREGATE_REALTIME = auto()
    CONTACT_REALTIME = auto()
    CALLBACK_REALTIME = auto()
    USER_CUMULATIVE = auto()
    QUEUE_CUMULATIVE = auto()
    GROUP_CUMULATIVE = auto()
    AGGREGATE_CUMULATIVE = auto()
    USER_WRAPUP_REASON_CUMULATIVE = auto()
    QUEUE_WRAPUP_REASON_CUMULATIVE = auto()
    AGGREGATE_WRAPUP_REASON_CUMULATIVE = auto()

    @property
    def is_cumulative(self) -> bool:
        return self.name.endswith("_CUMULATIVE")

    @property
    def event(self) -> str:
        return f"{self.name.replace('WRAPUP_REASON', 'WRAPUPREASON')}_EVENT"


class _Keyed(Protocol):
    @property
    def key(self) -> int: ...


R = TypeVar("R", bound=_Keyed)
Report: TypeAlias = Callable[[Span], Iterable[Json]]
"""Gives the elements of a query's next event."""
Reporter: TypeAlias = Callable[[Collection[int]], Report]
"""Takes a query's keys, and passes over those that name nothing."""


def reporters(
    centre: Centre,
    contacts: Contacts,
    callbacks: Callbacks,
    ledger: Ledger,
    aggregates: list[Aggregate],
) -> dict[QueryType, Reporter]:
    floor = centre.floor
    users = floor.agents.values
    queues, pools = partial(served_queues, floor), aggregates.copy
    staff, traffic = Staff(floor, contacts, ledger), Traffic(centre, contacts, callbacks)
    totals = Cumulative(centre, ledger)
    return {
        QueryType.USER_REALTIME: _live(users, staff.users),
        QueryType.QUEUE_REALTIME: _live(queues, traffic.queues),
        QueryType.GROUP_REALTIME: _live(queues, staff.groups),
        QueryType.AGGREGATE_REALTIME: _live(pools, traffic.aggregates),
        QueryType.CONTACT_REALTIME: _live(queues, traffic.contacts),
        QueryType.CALLBACK_REALTIME: _live(queues, traffic.callbacks),
        QueryType.USER_CUMULATIVE: _over(users, totals.users),
        QueryType.QUEUE_CUMULATIVE: _over(queues, totals.queues),
        QueryType.GROUP_CUMULATIVE: _over(queues, totals.groups),
        QueryType.AGGREGATE_CUMULATIVE: _over(pools, totals.aggregates),
        QueryType.USER_WRAPUP_REASON_CUMULATIVE: _over(users, totals.user_reasons),
        QueryType.QUEUE_WRAPUP_REASON_CUMULATIVE: _over(queues, totals.queue_reasons),
        QueryType.AGGREGATE_WRAPUP_REASON_CUMULATIVE: _over(pools, totals.aggregate_reasons),
    }


def _over(
    resources: Callable[[], Iterable[R]], describe: Callable[[Sequence[R], Span], Iterable[Json]]
) -> Reporter:
    """The keys are looked up for each event, since an administrator may add and delete."""

    def report(keys: Collection[int], span: Span) -> Iterable[Json]:
        return describe([each for each in resources() if each.key in keys], span)

    return lambda keys: partial(report, keys)


def _live(
    resources: Callable[[], Iterable[R]], describe: Callable[[Sequence[R]], Iterable[Json]]
) -> Reporter:
    return _over(resources, lambda chosen, _: describe(chosen))
