"""Waiting for the event that answers a request."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

from agent_tui.wire import limits

T = TypeVar("T")


class Answers(Generic[T]):
    """Hands each event to everyone who is waiting, who then picks out their own."""

    def __init__(self) -> None:
        self._waiting: set[asyncio.Queue[T]] = set()

    def hear(self, answer: T) -> None:
        for queue in self._waiting:
            if not queue.full():  # or else its waiter runs out of time
                queue.put_nowait(answer)

    @contextmanager
    def expected(self) -> Iterator[asyncio.Queue[T]]:
        """Send the request inside this, as the event can beat the reply."""
        queue = asyncio.Queue[T](limits.QUEUED_EVENTS)
        self._waiting.add(queue)
        try:
            yield queue
        finally:
            self._waiting.remove(queue)
