"""Cuts a query's result down to what one session asked for.

A result can hold many thousands of elements, so each is encoded once, a slice at a time. An event
stays in pieces, which sessions that ask alike share: even copying it whole would stall the loop.
"""

import asyncio
import json
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from pydantic import JsonValue

from agent_tui_openscape.api import statistics
from agent_tui_openscape.api.statistics import QueryType

QUARTER = timedelta(minutes=15)
SLICE = 100


class Form(NamedTuple):
    """How the results of one type of query look."""

    topic: str | None
    key: str
    """The field of an element that holds one of the query's keys."""


FORMS = {
    QueryType.USER_REALTIME: Form(statistics.UserRealTimeEvent.TOPIC, "userKey"),
    QueryType.QUEUE_REALTIME: Form(statistics.QueueRealTimeEvent.TOPIC, "queueKey"),
    QueryType.GROUP_REALTIME: Form(statistics.GroupRealTimeEvent.TOPIC, "groupKey"),
    QueryType.AGGREGATE_REALTIME: Form(statistics.AggregateRealTimeEvent.TOPIC, "aggregateKey"),
    QueryType.CONTACT_REALTIME: Form(statistics.ContactRealTimeEvent.TOPIC, "queueKey"),
    QueryType.CALLBACK_REALTIME: Form(statistics.CallbackRealTimeEvent.TOPIC, "queueKey"),
    QueryType.USER_CUMULATIVE: Form(statistics.UserCumulativeEvent.TOPIC, "userKey"),
    QueryType.QUEUE_CUMULATIVE: Form(statistics.QueueCumulativeEvent.TOPIC, "queueKey"),
    QueryType.GROUP_CUMULATIVE: Form(statistics.GroupCumulativeEvent.TOPIC, "groupKey"),
    QueryType.AGGREGATE_CUMULATIVE: Form(statistics.AggregateCumulativeEvent.TOPIC, "aggregateKey"),
    QueryType.USER_WRAPUP_REASON_CUMULATIVE: Form(
        statistics.UserWrapUpReasonCumulativeEvent.TOPIC, "userKey"
    ),
    QueryType.QUEUE_WRAPUP_REASON_CUMULATIVE: Form(
        statistics.QueueWrapUpReasonCumulativeEvent.TOPIC, "queueKey"
    ),
    QueryType.AGGREGATE_WRAPUP_REASON_CUMULATIVE: Form(
        statistics.AggregateWrapUpReasonCumulativeEvent.TOPIC, "aggregateKey"
    ),
}


@dataclass(frozen=True, slots=True)
class RawResult:
    query_id: int
    elements: list[JsonValue]


class Result:
    """A result that is ready to be cut. Reading it uses up the raw one."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._elements: list[tuple[int, datetime | None, bytes]] = []
        self._cuts: dict[tuple[frozenset[int], datetime | None], list[bytes]] = {}
        self.latest: datetime | None = None
        """The start of the last quarter of an hour in it."""

    @classmethod
    async def read(cls, form: Form, raw: RawResult) -> "Result":
        result = cls(form)
        raw.elements.reverse()
        while raw.elements:  # even freeing a day's worth at once would hold up the loop
            result._add(raw.elements.pop())
            if len(raw.elements) % SLICE == 0:
                await asyncio.sleep(0)
        return result

    async def cut(self, query_id: int, keys: frozenset[int], since: datetime | None) -> list[bytes]:
        """The event of a query that has this id, with these keys and the quarters from then on."""
        if (keys, since) not in self._cuts:
            self._cuts[keys, since] = await self._pieces(keys, since)
        realm, _, name = str(self._form.topic).partition("/")
        content = {"queryId": query_id, "elements": []}
        empty = {"type": "EVENT", "data": {"realm": realm, "type": name, "data": content}}
        before, after = json.dumps(empty).encode().split(b"[]")
        return [before + b"[", *self._cuts[keys, since], b"]" + after]

    def _add(self, element: JsonValue) -> None:
        """One that names no key is nobody's."""
        if not isinstance(element, dict) or (key := _number(element.get(self._form.key))) is None:
            return
        interval = element.get("timeInterval")
        quarter = _moment(interval) if isinstance(interval, str) else None
        if quarter and (not self.latest or quarter > self.latest):
            self.latest = quarter
        self._elements.append((key, quarter, json.dumps(element).encode()))

    async def _pieces(self, keys: frozenset[int], since: datetime | None) -> list[bytes]:
        pieces: list[bytes] = []
        for start in range(0, len(self._elements), SLICE):
            wanted = [
                text
                for key, quarter, text in self._elements[start : start + SLICE]
                if key in keys and (not since or not quarter or since - quarter < QUARTER)
            ]
            if wanted:
                pieces.append((b"," if pieces else b"") + b",".join(wanted))
            await asyncio.sleep(0)
        return pieces


def result_in(message: JsonValue) -> RawResult | None:
    match message:
        case {"data": {"data": dict(content)}}:
            query_id, elements = _number(content.get("queryId")), content.get("elements") or []
            if query_id and isinstance(elements, list):
                return RawResult(query_id, elements)
    return None


def _number(value: JsonValue) -> int | None:
    try:
        return int(value) if isinstance(value, int | str) else None
    except ValueError:
        return None


@lru_cache(maxsize=1024)
def _moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
