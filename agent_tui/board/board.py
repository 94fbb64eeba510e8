"""One wallboard's feed: reports come in, and rows that follow the server come out."""

import asyncio
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import TypeVar

from agent_tui.backend.protocol import Backend
from agent_tui.backend.supervision import Now
from agent_tui.board.campaigns import Campaigns
from agent_tui.board.freshness import Freshness
from agent_tui.board.recordings import Recordings
from agent_tui.board.revisions import Revisions
from agent_tui.desk.link import LinkKeeper, ShowLink
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.domain.commands import Command
from agent_tui.domain.errors import RefusedError, SessionExpiredError, UnreachableError
from agent_tui.domain.reports import (
    AgentRow,
    AgentsRead,
    Alarm,
    AlarmsRead,
    Confirmed,
    Part,
    QueueRow,
    QueuesRead,
    Report,
    steadied,
)

Row = TypeVar("Row", AgentRow, QueueRow)


class Board:
    """It is changed in place, since a copy of 10,000 rows for each report would not keep up."""

    def __init__(self, backend: Backend, now: Now) -> None:
        self.now = now
        self.queues: dict[str, QueueRow] = {}
        self.agents: dict[str, AgentRow] = {}
        self.alarms: Sequence[Alarm] = ()
        self.freshness: dict[Part, Freshness] = {}
        """Of the parts that have been read whole."""
        self.revisions = {part: Revisions() for part in Part}
        self.link = Link(LinkStatus.CONNECTING)
        self.changed = asyncio.Event()
        """Set at each report, for the one who follows the board to clear."""
        self.supervision = backend.supervise(self._hear, now)
        """For its lists and its capabilities. Orders go through `perform`."""
        dialer, archive = self.supervision.dialer, self.supervision.archive
        self.campaigns = Campaigns(dialer, now, self.changed.set) if dialer else None
        self.recordings = Recordings(archive, now, self.changed.set) if archive else None
        self._keeper = LinkKeeper(self.supervision, self._show_link, now)

    async def open(self, on_wait: ShowLink | None = None, *, patient: bool = False) -> None:
        """Return once one part has been read. After a failure, nothing is left open.

        With `on_wait`, it waits for a server that still holds an earlier sign-in. If `patient`, it
        waits for that and for a server that can't be reached, and shows either in `link`.
        """
        try:
            if not patient:
                await self._keeper.sit_out(self.supervision.sign_in, on_wait)
            await self._keeper.start(patient=patient)
        except BaseException:
            await self.close()
            raise

    async def until_whole(self) -> None:
        """Return once both parts have been read, or raise if the link goes down first."""
        while self.freshness.keys() != set(Part):
            if self.link.status is not LinkStatus.LIVE:
                raise UnreachableError(self.link.problem)
            self.changed.clear()
            await self.changed.wait()

    async def close(self) -> None:
        await self._keeper.stop()
        await asyncio.gather(*(each.close() for each in (self.campaigns, self.recordings) if each))
        await self.supervision.close()

    def resync(self) -> None:
        self._keeper.resync()
        if self.campaigns:
            self.campaigns.resync()

    async def perform(self, command: Command) -> None:
        if type(command) not in self.supervision.commands:
            raise RefusedError("This server does not offer that to this account.")
        try:
            await self.supervision.perform(command)
        except SessionExpiredError:
            self._keeper.resync(sign_in=True)
            raise

    def is_stale(self, part: Part, now: datetime) -> bool:
        fresh = self.freshness.get(part)
        return fresh is not None and (
            self.link.status is not LinkStatus.LIVE or now > fresh.stale_at
        )

    def moment_of(self, part: Part, now: datetime) -> datetime:
        """What a part's timers count to. Once it is stale, they show what was last known."""
        return self.freshness[part].as_of if self.is_stale(part, now) else now

    def _hear(self, report: Report) -> None:
        match report:
            case QueuesRead(queues, complete):
                _merge(self.queues, queues, complete, self.revisions[Part.QUEUES])
            case AgentsRead(agents, complete):
                steady = [_steadied(row, self.agents.get(row.id)) for row in agents]
                _merge(self.agents, steady, complete, self.revisions[Part.AGENTS])
            case AlarmsRead(alarms):
                self.alarms = alarms
            case Confirmed(part, as_of, next_within, remark):
                self.freshness[part] = Freshness.confirmed(as_of, self.now(), next_within, remark)
                self.link = Link(LinkStatus.LIVE)
                self._keeper.saw_snapshot()
        self.changed.set()

    def _show_link(self, link: Link) -> None:
        self.link = link
        self.changed.set()


def _merge(
    known: dict[str, Row], rows: Iterable[Row], complete: bool, revisions: Revisions
) -> None:
    read = {row.id: row for row in rows}
    changed = {key: row for key, row in read.items() if row != known.get(key)}
    gone = known.keys() - read.keys() if complete else set()
    known.update(changed)
    revisions.note(changed)
    for key in gone:
        del known[key]
        revisions.start_again()


def _steadied(row: AgentRow, before: AgentRow | None) -> AgentRow:
    if before is None or row.since == before.since or row.state != before.state:
        return row
    return replace(row, since=steadied(row.since, before.since))
