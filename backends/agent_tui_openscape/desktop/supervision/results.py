"""Reads a query's result a slice at a time, since it can hold many thousands of elements."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import TypeVar

from pydantic import JsonValue, ValidationError

from agent_tui.wire.model import describe, log_once
from agent_tui_openscape.api.message import Resource

SLICE = 100
LONGEST_SECONDS = 10 * 365 * 24 * 3600

T = TypeVar("T")
E = TypeVar("E", bound=Resource)


class _Envelope(Resource):
    query_id: int = 0


@dataclass(frozen=True, slots=True)
class RawResult:
    query_id: int
    elements: list[JsonValue]
    at: datetime
    """When it came, by the local clock."""

    async def read(self, model: type[E]) -> AsyncIterator[E]:
        async for element in paced(self.elements):
            if isinstance(element, dict):
                yield _readable_part(model, element)
        while self.elements:  # even freeing a day's worth at once would hold up the loop
            del self.elements[-10 * SLICE :]
            await asyncio.sleep(0)


def result_in(message: JsonValue, at: datetime) -> RawResult | None:
    match message:
        case {"data": {"data": dict(content)}}:
            query_id = _readable_part(_Envelope, content).query_id
            elements = content.get("elements") or []
            if query_id and isinstance(elements, list):
                return RawResult(query_id, elements, at)
    log_once("Skipped a statistics event that is not a query's result")
    return None


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """Gives the loop a turn after each slice."""
    for count, item in enumerate(items, 1):
        yield item
        if count % SLICE == 0:
            await asyncio.sleep(0)


def began(seconds: int | None, at: datetime) -> datetime | None:
    """The server gives lengths of time, so what its own clock says does not matter."""
    if seconds is None or not 0 <= seconds < LONGEST_SECONDS:
        return None
    return at - timedelta(seconds=seconds)


def _readable_part(model: type[E], element: dict[str, JsonValue]) -> E:
    """One bad figure costs only itself."""
    try:
        return model.model_validate(element)
    except ValidationError as error:
        log_once(f"Skipped part of a {model.__name__}: {describe(error)}")
        bad = {fault["loc"][0] for fault in error.errors()}
        rest = {name: value for name, value in element.items() if name not in bad}
        return _readable_part(model, rest if len(rest) < len(element) else {})
