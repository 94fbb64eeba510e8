"""A desk's latest events. Its stream reads them at its own pace, and holds up nobody."""

import asyncio
import json
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, takewhile

from pydantic import JsonValue

MOST_FRAMES = 1000
MOST_BYTES = 128 * 1024 * 1024
"""Besides the oldest frame. A large centre's day comes to a wallboard in four results at once."""
WRITE_BYTES = 64 * 1024


@dataclass(frozen=True, slots=True)
class Frame:
    """An event as it goes on the wire. All the desks that get it share the one copy."""

    id: int
    pieces: Sequence[bytes]
    size: int


class Frames:
    """Numbers the events of the whole relay, so a desk's own ids rise with gaps."""

    def __init__(self) -> None:
        self._ids: Iterator[int] = count(1)

    def of(self, message: JsonValue) -> Frame:
        return self.of_line([json.dumps(message, separators=(",", ":")).encode()])

    def of_line(self, encoded: Sequence[bytes]) -> Frame:
        return _frame(next(self._ids), b"sdk", encoded)

    def resync(self) -> Frame:
        return _resync(next(self._ids))


class Backlog:
    def __init__(self) -> None:
        self.is_closed = False
        self._frames: deque[Frame] = deque()
        self._bytes = 0
        self._dropped_id = self._latest_id = 0
        self._stirred = asyncio.Event()

    def add(self, frame: Frame) -> None:
        frames = self._frames
        frames.append(frame)
        self._bytes += frame.size
        self._latest_id = frame.id
        while len(frames) > MOST_FRAMES or self._bytes - frames[0].size > MOST_BYTES:
            self._drop_oldest()
        self._stirred.set()

    def close(self) -> None:
        """A stream gets nothing more but the word to resync."""
        self.is_closed = True
        self._frames.clear()
        self._stirred.set()

    def after(self, last_id: int) -> list[Frame]:
        """What a reader lacks, or the word to resync if that is not all here."""
        if self.is_closed or not self._dropped_id <= last_id <= self._latest_id:
            return [_resync(self._latest_id + self.is_closed)]
        return [*takewhile(lambda frame: frame.id > last_id, reversed(self._frames))][::-1]

    async def wait_beyond(self, last_id: int) -> None:
        while last_id == self._latest_id and not self.is_closed:
            self._stirred.clear()
            await self._stirred.wait()

    def _drop_oldest(self) -> None:
        dropped = self._frames.popleft()
        self._bytes -= dropped.size
        self._dropped_id = dropped.id


def writes_of(frames: Iterable[Frame]) -> Iterator[bytes]:
    """Small frames go together, and a large one in parts."""
    text = bytearray()
    for piece in (piece for frame in frames for piece in frame.pieces):
        text += piece
        if len(text) >= WRITE_BYTES:
            yield bytes(text)
            text.clear()
    if text:
        yield bytes(text)


def _resync(number: int) -> Frame:
    return _frame(number, b"resync", [b"{}"])


def _frame(number: int, name: bytes, data: Sequence[bytes]) -> Frame:
    pieces = b"id: %d\nevent: %s\ndata: " % (number, name), *data, b"\n\n"
    return Frame(number, pieces, sum(map(len, pieces)))
