"""Recorded interactions, as a supervisor searches for them and fetches them."""

from collections.abc import AsyncIterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from agent_tui.domain.media import Media


@dataclass(frozen=True, slots=True)
class Search:
    agent: str
    """A login."""
    day: date
    skip: int
    count: int


@dataclass(frozen=True, slots=True, kw_only=True)
class RecordingRow:
    id: str
    agent: str
    customer: str = ""
    queue: str = ""
    media: Media | None = None
    started_at: datetime | None = None
    length: timedelta | None = None


@dataclass(frozen=True, slots=True)
class Found:
    """One page of recordings, the earliest first."""

    rows: Sequence[RecordingRow]
    has_more: bool = False
    total: int | None = None


@dataclass(frozen=True, slots=True)
class RecordingFile:
    """Its content can be read once."""

    suffix: str
    """Such as ".wav". The server has no other say in the file's name."""
    pieces: AsyncIterable[bytes]
    size: int | None = None
