"""Reads and writes the rows of one agent on one server. All of it blocks."""

import logging
import sqlite3
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path

from agent_tui.backend.settings import KEEP_HOURS
from agent_tui.desk.store.database import transaction
from agent_tui.desk.store.records import Record, digest, read_record
from agent_tui.domain.connection import Connection

logger = logging.getLogger(__name__)

_PUT_DRAFT = """
    INSERT INTO drafts VALUES (:owner, :key, :writer, :record, :expires_at)
    ON CONFLICT (owner, key) DO UPDATE
    SET writer = :writer, record = :record, expires_at = :expires_at
    WHERE :takes_over OR writer = :writer
"""
_DROP_ENDING = "DELETE FROM past WHERE owner = ? AND record = ?"


@dataclass(frozen=True, slots=True)
class Change:
    """What has become of one interaction."""

    draft: Record | None
    endings: tuple[Record, ...] = ()
    takes_over: bool = False
    """Two desks of one agent both hear of it, and only the one that last worked on it is heeded."""
    outdated: tuple[Record, ...] = ()
    """Earlier endings, whose place these take."""

    def then(self, later: "Change") -> "Change":
        return Change(
            later.draft,
            endings=(*(e for e in self.endings if e not in later.outdated), *later.endings),
            takes_over=self.takes_over or later.takes_over,
            outdated=self.outdated + later.outdated,
        )


@dataclass(frozen=True, slots=True)
class Kept:
    drafts: Mapping[str, Record] = field(default_factory=dict)
    """By key."""
    past: tuple[Record, ...] = ()


class Rows:
    def __init__(self, path: Path, connection: Connection) -> None:
        self.keep_for = timedelta(hours=int(connection.settings[KEEP_HOURS.key]))
        self._path = path
        self._owner = digest(connection.backend, connection.url, connection.user)
        self._writer = uuid.uuid4().hex

    def read(self, now: datetime) -> Kept:
        with self._pruned(now) as database:
            drafts = database.execute(
                "SELECT key, record FROM drafts WHERE owner = ? AND record NOT NULL", [self._owner]
            )
            past = database.execute("SELECT rowid, record FROM past WHERE owner = ?", [self._owner])
            return Kept(_readable(drafts), tuple(_readable(past).values()))

    def write(self, changes: Mapping[str, Change], now: datetime) -> None:
        expires_at = (now + self.keep_for).timestamp()
        with self._pruned(now) as database:
            for key, change in changes.items():
                row = {
                    "owner": self._owner,
                    "key": key,
                    "writer": self._writer,
                    "record": change.draft and change.draft.as_json(),
                    "expires_at": expires_at,
                    "takes_over": change.takes_over,
                }
                if database.execute(_PUT_DRAFT, row).rowcount:
                    outdated = ((self._owner, each.as_json()) for each in change.outdated)
                    database.executemany(_DROP_ENDING, outdated)
                    endings = ((self._owner, each.as_json(), expires_at) for each in change.endings)
                    database.executemany("INSERT INTO past VALUES (?, ?, ?)", endings)

    def forget(self, now: datetime) -> None:
        """It makes no file where there is none."""
        if self._path.exists():
            with self._pruned(now) as database:
                database.execute("DELETE FROM drafts WHERE owner = ?", [self._owner])
                database.execute("DELETE FROM past WHERE owner = ?", [self._owner])

    @contextmanager
    def _pruned(self, now: datetime) -> Iterator[sqlite3.Connection]:
        with transaction(self._path) as database:
            database.execute("DELETE FROM drafts WHERE expires_at <= ?", [now.timestamp()])
            database.execute("DELETE FROM past WHERE expires_at <= ?", [now.timestamp()])
            yield database


def _readable(rows: Iterable[tuple[str, str]]) -> dict[str, Record]:
    records = {}
    for key, text in rows:
        try:
            records[key] = read_record(text)
        except (ValueError, TypeError):  # whose message would put the agent's text in the log
            logger.warning("Skipped a record of the local data that can't be read.")
    return records
