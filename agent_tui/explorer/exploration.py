"""One sign-in's use of the explorer: what was typed, and what went to and fro."""

import asyncio
import json
import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto
from functools import partial
from typing import Any

from pydantic import JsonValue

from agent_tui.desk.desk import Desk
from agent_tui.desk.listing import Listing
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.secrets import masked
from agent_tui.explorer.catalogue import Entry, entries_of
from agent_tui.explorer.filling import filled, read_object
from agent_tui.wire.model import Model
from agent_tui.wire.operation import Notification, Operation, R, Request
from agent_tui.wire.redaction import redact, redacted_xml

MORE = "(more)"
"""The name of the box for whatever has no box of its own."""
CALLS_KEPT = 20
EVENTS_KEPT = 50
"""Of those that follow one call."""


class Kind(Enum):
    REQUEST = auto()
    REPLY = auto()
    FAILURE = auto()
    EVENT = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Record:
    kind: Kind
    at: datetime
    title: str
    text: str
    """With its secrets masked."""


class Exploration:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.entries: Listing[Entry] = Listing(partial(asyncio.to_thread, entries_of, desk.plugin))
        self.chosen: Entry | None = None
        self.typed: defaultdict[Entry, dict[str, str]] = defaultdict(dict)
        self.calls: deque[list[Record]] = deque(maxlen=CALLS_KEPT)
        """The latest first. Each is a request, and then its reply and events as they came."""
        self._on_record: Callable[[], object] = lambda: None

    @contextmanager
    def watched(self, on_record: Callable[[], object]) -> Iterator[None]:
        """Events are recorded only meanwhile, so that a closed explorer costs nothing."""
        tap, self._on_record = self._desk.backend.tap, on_record
        with tap.listening(self._hear) if tap else nullcontext():
            yield

    def prepare(self, entry: Entry) -> tuple[Operation[Any], Request]:
        """Raises `UsageError` for what is wrong or missing. Nothing is sent."""
        texts = {name: text for name, text in self.typed[entry].items() if text}
        more = read_object(MORE, texts.pop(MORE)) if MORE in texts else {}
        operation = filled(entry.declared, texts, more)
        return operation, entry.api.request(operation, self._desk.connection.settings)

    async def send(self, entry: Entry, operation: Operation[Any], request: Request) -> None:
        """A failure is recorded, like a reply."""
        body = "" if request.body is None else redacted_xml(request) or _as_text(dict(request.body))
        call: list[Record] = []
        self.calls.appendleft(call)
        self._record(call, Kind.REQUEST, f"{request.method} {request.target}", body)
        began = time.monotonic()
        try:
            reply = await self._call(entry, operation)
        except AgentTuiError as error:
            self._record(call, Kind.FAILURE, entry.id, str(error))
        else:
            took = f"{(time.monotonic() - began) * 1000:.0f} ms"
            self._record(call, Kind.REPLY, f"{entry.id}, in {took}", _message_as_text(reply))

    async def _call(self, entry: Entry, operation: Operation[R]) -> R:
        desk, api = self._desk, entry.api
        tap, connect, connection = desk.backend.tap, api.connect, desk.connection
        if api.is_for_customers(entry.id):
            connect = api.connect_customer or connect
            values = {**connection.settings, "url": connection.url}
            connection = desk.plugin.customer_connection(values)
        elif tap and tap.api == entry.api_name:
            return await tap.client.call(operation)
        async with connect(connection) as client:
            return await client.call(operation)

    def _hear(self, event: Notification) -> None:
        if self.calls and len(self.calls[0]) <= EVENTS_KEPT:
            self._record(self.calls[0], Kind.EVENT, type(event).__name__, _message_as_text(event))

    def _record(self, call: list[Record], kind: Kind, title: str, text: str) -> None:
        call.append(Record(kind, self._desk.now(), masked(title), masked(text)))
        self._on_record()


def _message_as_text(message: Model) -> str:
    """A file's content is told by its size."""
    values = message.model_dump(exclude_unset=True)
    plain = json.dumps(
        values, default=lambda v: f"({len(v)} bytes)" if isinstance(v, bytes) else str(v)
    )
    return _as_text(json.loads(plain))


def _as_text(value: JsonValue) -> str:
    return json.dumps(redact(value), indent=2, ensure_ascii=False)
