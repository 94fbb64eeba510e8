"""The local data as the event loop sees it: nothing blocks, and a failure is only a warning."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime

from agent_tui.desk.store.database import StoreError, default_path
from agent_tui.desk.store.rows import Change, Kept, Rows
from agent_tui.domain.connection import Connection

logger = logging.getLogger(__name__)

PAUSE_SECONDS = 0.25
"""Between writes, so that a burst of keys is one of them."""


class Store:
    def __init__(
        self, connection: Connection, now: Callable[[], datetime], warn: Callable[[str], object]
    ) -> None:
        self._rows = Rows(default_path(), connection)
        self._now, self._warn = now, warn
        self._changes: dict[str, Change] = {}
        self._writing: asyncio.Task[None] | None = None
        self._closing = asyncio.Event()
        self._told_of: set[type[StoreError]] = set()

    async def read(self) -> Kept:
        """If it is turned off, this deletes what was kept before."""
        try:
            if self._rows.keep_for:
                return await asyncio.to_thread(self._rows.read, self._now())
            await asyncio.to_thread(self._rows.forget, self._now())
        except StoreError as error:
            self._tell(error)
        return Kept()

    def put(self, key: str, change: Change) -> None:
        if self._rows.keep_for:
            self._queue(key, change)
            if self._writing is None or self._writing.done():
                self._writing = asyncio.create_task(self._keep_writing())

    async def close(self) -> None:
        """What is still waiting gets one more try."""
        self._closing.set()
        if self._writing:
            await asyncio.shield(self._writing)

    def _queue(self, key: str, change: Change) -> None:
        self._changes[key] = self._changes[key].then(change) if key in self._changes else change

    async def _keep_writing(self) -> None:
        is_last_try = False
        while self._changes and not is_last_try:
            is_last_try = self._closing.is_set()
            await self._write()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._closing.wait(), PAUSE_SECONDS)

    async def _write(self) -> None:
        batch, self._changes = self._changes, {}
        try:
            await asyncio.to_thread(self._rows.write, batch, self._now())
        except StoreError as error:
            self._tell(error)
            later, self._changes = self._changes, batch
            for key, change in later.items():
                self._queue(key, change)

    def _tell(self, error: StoreError) -> None:

        if type(error) not in self._told_of:
            self._told_of.add(type(error))
            logger.warning("%s", error)
            self._warn(str(error))
