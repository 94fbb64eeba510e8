"""For events that carry no number: tells when one may be a repeat, or may have come late."""

import asyncio
from collections import Counter, deque
from collections.abc import Hashable
from datetime import datetime, timedelta
from typing import Generic, TypeVar

LULL_SECONDS = 1.0
ENDINGS_KEPT = 200
REPEAT_WITHIN = timedelta(seconds=0.25)
"""Nobody writes the same words twice in less."""

S = TypeVar("S", bound=Hashable)


async def lull() -> None:
    """Wait for as long as an event may lag behind what it reports."""
    await asyncio.sleep(LULL_SECONDS)


class Bursts(Generic[S]):
    """A late event comes on the heels of the one that overtook it, and leaves a stale state."""

    def __init__(self) -> None:
        self._heard = Counter[S]()
        self._stirred = asyncio.Event()

    def note(self, subject: S) -> None:
        self._heard[subject] += 1
        self._stirred.set()

    async def in_doubt(self) -> set[S]:
        """Wait for a lull after several events about one subject, and return all such subjects."""
        while True:
            await self._stirred.wait()
            self._stirred.clear()
            await lull()
            if self._stirred.is_set():
                continue
            heard, self._heard = self._heard, Counter()
            if doubts := {subject for subject, times in heard.items() if times > 1}:
                return doubts


class Endings:
    """The ids of what has lately ended. Only the server can say that one has come back."""

    def __init__(self) -> None:
        self._ids: deque[str] = deque(maxlen=ENDINGS_KEPT)

    def __contains__(self, key: str) -> bool:
        return key in self._ids

    def add(self, key: str) -> None:
        if key and key not in self._ids:
            self._ids.append(key)


class Repeats:
    """For messages that have no id, and can't be read again."""

    def __init__(self) -> None:
        self._last: tuple[object, datetime] | None = None

    def is_repeat(self, message: object, at: datetime) -> bool:
        last, self._last = self._last, (message, at)
        return last is not None and last[0] == message and at - last[1] < REPEAT_WITHIN
