"""The tap on the wire: each transport reports here what passes, before any model reads it.

A report is only a reference to the bytes. They are parsed, named and masked by `wire.entries`,
when somebody looks.
"""

from __future__ import annotations

import itertools
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from pydantic import JsonValue

    from agent_tui.wire.api import Api
    from agent_tui.wire.operation import Notification, Operation

MOST_KEPT = 500
MOST_ROUTINE_KEPT = 50
BYTES_KEPT = 4_000_000
LARGEST_KEPT = 1_000_000


class Role(StrEnum):
    REQUEST = "request"
    RESPONSE = "response"
    EVENT = "event"


@dataclass(frozen=True, slots=True, kw_only=True)
class Sighting:
    """One of the things that a backend finds in a message of its event stream."""

    body: JsonValue = None
    text: str | None = None
    """In place of `body`, for what is yet to be parsed."""
    declared: type[Notification] | None = None
    name: str = ""
    """What the server calls it."""
    raw: str | None = None
    """All that came, where the event is only a part of it."""
    role: Role = Role.EVENT
    is_control: bool = False
    """True if it is the transport's own, and so in no manual."""
    is_routine: bool = False


Recognise: TypeAlias = Callable[["Message"], Iterable[Sighting]]
"""Belongs to an API's package. It runs on any thread, and may raise at what it can't read."""

_numbers = itertools.count(1)
_is_routine = ContextVar("is_routine", default=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Message:
    role: Role
    transport: str
    content: bytes | str | None = None
    """None where it is not kept, as a file is not."""
    size: int | None = None
    media_type: str = ""
    operation: type[Operation[Any]] | None = None
    recognise: Recognise | None = None
    name: str = ""
    method: str = ""
    target: str = ""
    status: int | None = None
    error: str = ""
    """Why no reply came."""
    answers: int | None = None
    """The number of the request."""
    seconds: float | None = None
    number: int = field(default_factory=_numbers.__next__)
    at: float = field(default_factory=time.time)
    is_routine: bool = field(default_factory=_is_routine.get)


Listener: TypeAlias = Callable[[Message], object]

_listeners: list[Listener] = []


def report(message: Message) -> None:
    for listener in _listeners:
        listener(message)


def report_event(
    transport: str,
    content: bytes | str,
    recognise: Recognise | None,
    name: str = "",
    *,
    is_routine: bool = False,
) -> None:
    if _listeners:
        event = Message(
            role=Role.EVENT,
            transport=transport,
            content=content,
            size=len(content),
            recognise=recognise,
            name=name,
            is_routine=is_routine,
        )
        report(event)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """It is called on the loop, for all of the process's traffic, so it must be quick."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


@contextmanager
def routine() -> Iterator[None]:
    """The requests that this task sends meanwhile only show that all is well."""
    before = _is_routine.set(True)
    try:
        yield
    finally:
        _is_routine.reset(before)


def in_routine() -> bool:
    return _is_routine.get()


class Recent:
    """The latest messages. Routine requests are kept apart, so that they push out no others."""

    def __init__(self) -> None:
        self.apis: Mapping[str, Callable[[], Api]] = {}
        self._clear()

    @contextmanager
    def keeping(self, apis: Mapping[str, Callable[[], Api]]) -> Iterator[None]:
        """For one sign-in, so that the next user sees nothing of it."""
        self.apis = apis
        self._clear()
        with listening(self.add):
            yield

    def add(self, message: Message) -> None:
        if len(message.content or "") > LARGEST_KEPT:
            message = replace(message, content=None)
        kind = message.is_routine
        kept = self._kept[kind]
        kept.append(message)
        self._bytes[kind] += len(message.content or "")
        most = MOST_ROUTINE_KEPT if kind else MOST_KEPT
        while len(kept) > most or self._bytes[kind] > BYTES_KEPT:
            self._bytes[kind] -= len(kept.popleft().content or "")

    def __iter__(self) -> Iterator[Message]:
        return iter(sorted(itertools.chain(*self._kept.values()), key=lambda each: each.number))

    def _clear(self) -> None:
        self._kept = {False: deque[Message](), True: deque[Message]()}
        self._bytes = {False: 0, True: 0}
