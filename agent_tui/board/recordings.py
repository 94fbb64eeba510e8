"""A search of the recordings, a page at a time, and the download that runs behind the board."""

import asyncio
from collections.abc import AsyncIterator, Callable, Collection
from dataclasses import dataclass, replace
from pathlib import Path

from agent_tui.backend.supervision import Archive, Now
from agent_tui.board.days import read_day
from agent_tui.desk import files
from agent_tui.domain.errors import RefusedError, UsageError
from agent_tui.domain.recordings import Found, RecordingFile, RecordingRow, Search
from agent_tui.domain.reports import AgentRow
from agent_tui.domain.text import folded, natural

PAGE_SIZE = 25
MOST_NAMED = 4


@dataclass(slots=True)
class Download:
    recording: RecordingRow
    received: int = 0
    size: int | None = None


class Recordings:
    def __init__(self, archive: Archive, now: Now, on_change: Callable[[], object]) -> None:
        self.archive = archive
        self.search: Search | None = None
        """The one that gave `found`. A search that fails changes neither."""
        self.found = Found(())
        self.download: Download | None = None
        self._now, self._on_change = now, on_change
        self._saving: asyncio.Task[Path] | None = None

    def read_search(self, agent: str, day: str, known: Collection[AgentRow]) -> Search:
        today = self._now().astimezone().date()
        return Search(_login_of(agent.strip(), known), read_day(day, today), 0, PAGE_SIZE)

    def neighbour(self, step: int) -> Search | None:
        """The search for the next page or the one before, if there is such a page."""
        if self.search and (self.found.has_more if step > 0 else self.search.skip):
            return replace(self.search, skip=self.search.skip + step * self.search.count)
        return None

    async def look_up(self, search: Search) -> None:
        if self.archive.why_closed:
            raise RefusedError(self.archive.why_closed)
        self.found, self.search = await self.archive.search(search), search

    async def save(self, recording: RecordingRow, folder: Path) -> Path | None:
        """One at a time. Returns None if it is cancelled."""
        if self.download:
            raise UsageError("Another recording is on its way; wait for it, or cancel it.")
        self.download = Download(recording)
        saving = self._saving = asyncio.create_task(self._save(self.download, folder))
        try:
            await asyncio.wait([saving])
        finally:
            saving.cancel()
            self.download = None
            self._on_change()
        return None if saving.cancelled() else saving.result()

    def cancel(self) -> None:
        if self._saving:
            self._saving.cancel()

    async def close(self) -> None:
        self.cancel()
        if self._saving:
            await asyncio.wait([self._saving])

    async def _save(self, download: Download, folder: Path) -> Path:
        recording = download.recording
        start = recording.started_at
        when = f"{start.astimezone():%Y-%m-%d-%H%M%S}" if start else "undated"
        async with self.archive.fetch(recording) as file:
            name = f"{recording.agent}-{when}{file.suffix}"
            return await files.save_pieces(folder, name, self._counted(file, download))

    async def _counted(self, file: RecordingFile, download: Download) -> AsyncIterator[bytes]:
        download.size = file.size
        async for piece in file.pieces:
            download.received += len(piece)
            self._on_change()
            yield piece


def _login_of(typed: str, known: Collection[AgentRow]) -> str:
    """By a login, a name, or their beginnings. One that the board lacks goes as it was typed."""
    if not typed:
        raise UsageError("Type the agent whose recordings you want.")
    wanted = folded(typed)
    matches = (
        [each.user for each in known if each.user == typed]
        or [each.user for each in known if wanted in {folded(each.user), folded(each.name)}]
        or [each.user for each in known if f" {wanted}" in folded(f" {each.user} {each.name}")]
    )
    if len(matches) > 1:
        named = ", ".join(sorted(matches, key=natural)[:MOST_NAMED])
        rest = f" and {len(matches) - MOST_NAMED} more" if len(matches) > MOST_NAMED else ""
        raise UsageError(f"{typed!r} fits {named}{rest}; type more of the name.")
    return matches[0] if matches else typed
