"""The SQLite file that all of one user's desks share: its privacy, its schema and its failures.

No connection outlasts a transaction, so a desk holds no lock while it idles, and follows another
that has replaced a damaged file.
"""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from agent_tui.config.state import state_folder
from agent_tui.domain.errors import AgentTuiError

LOCK_SECONDS = 1.0
MIGRATIONS = (
    (
        """CREATE TABLE drafts (
            owner TEXT, key TEXT, writer TEXT NOT NULL, record TEXT, expires_at REAL NOT NULL,
            PRIMARY KEY (owner, key)
        )""",
        "CREATE TABLE past (owner TEXT NOT NULL, record TEXT NOT NULL, expires_at REAL NOT NULL)",
        "CREATE INDEX past_by_expiry ON past (expires_at)",
        "CREATE INDEX drafts_by_expiry ON drafts (expires_at)",
    ),
)
"""The statements that lead to each version of the schema, from 1 on. Only ever append to it."""
_DAMAGE = {sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR}
"""The last is what a missing table gives."""


class StoreError(AgentTuiError):
    """The local data can't be used, for now or for good."""


class SetAsideError(StoreError):
    """The file was damaged, and the next transaction starts a new one."""


def default_path() -> Path:
    return state_folder() / "store" / "desk.sqlite"


@contextmanager
def transaction(path: Path) -> Iterator[sqlite3.Connection]:
    """It blocks, so it belongs in a thread."""
    try:
        with _setting_damage_aside(path), closing(_connect(path)) as database, database:
            # The default journal is deleted at each commit; a write-ahead log would keep old text.
            database.execute("PRAGMA secure_delete = ON")
            database.execute("BEGIN IMMEDIATE")
            _migrate(database, path)
            yield database
    except (OSError, sqlite3.Error) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise StoreError(f"Drafts are not being saved to {path}: {cause}.") from error


def _connect(path: Path) -> sqlite3.Connection:
    """SQLite gives a journal the mode of its database."""
    path.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    path.parent.mkdir(mode=0o700, exist_ok=True)
    if not path.exists():  # closing a file would drop the locks that this process holds on it
        path.touch(mode=0o600)
    for each in (path.parent, path):
        if (mode := each.stat().st_mode) & 0o077:
            each.chmod(mode & 0o700)
    return sqlite3.connect(path, timeout=LOCK_SECONDS, isolation_level=None)


def _migrate(database: sqlite3.Connection, path: Path) -> None:
    [version] = database.execute("PRAGMA user_version").fetchone()
    if version > len(MIGRATIONS):
        raise StoreError(f"Drafts are not being saved, since a newer agent-tui wrote {path}.")
    for reached, statements in enumerate(MIGRATIONS[version:], start=version + 1):
        for statement in statements:
            database.execute(statement)
        database.execute(f"PRAGMA user_version = {reached}")


@contextmanager
def _setting_damage_aside(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF not in _DAMAGE:  # the higher bits only add detail
            raise
        descriptor, aside = tempfile.mkstemp(path.suffix, "damaged-", path.parent)
        os.close(descriptor)
        path.replace(aside)
        raise SetAsideError(f"The saved drafts were damaged, and are now in {aside}.") from error
