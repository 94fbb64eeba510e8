"""A dialer's campaigns and results, followed only while somebody looks at them."""

import asyncio
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NoReturn

from agent_tui.backend.supervision import Dialer, Now
from agent_tui.board.freshness import Freshness
from agent_tui.desk.link import LinkKeeper
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.domain.campaigns import (
    CampaignRow,
    CampaignsRead,
    Dialed,
    DialerConfirmed,
    DialerReport,
    DialResult,
)
from agent_tui.domain.errors import AgentTuiError, RefusedError

MOST_RESULTS = 1000
PATIENCE = timedelta(seconds=5)


@dataclass(frozen=True, slots=True)
class Heard:
    number: int
    at: datetime
    dialed: Dialed


@dataclass(frozen=True, slots=True)
class Gap:
    """A time in which results may have been missed."""

    start: datetime
    end: datetime


@dataclass(slots=True)
class Pending:
    running: bool
    due: datetime | None = None
    """When to ask the server about it. None until it is accepted."""
    is_overdue: bool = False


class Campaigns:
    def __init__(self, dialer: Dialer, now: Now, on_change: Callable[[], object]) -> None:
        self.dialer = dialer
        self.rows: dict[str, CampaignRow] = {}
        self.pending: dict[str, Pending] = {}
        self.log: deque[Heard | Gap] = deque(maxlen=MOST_RESULTS)
        """The latest first."""
        self.counts: defaultdict[str, Counter[DialResult]] = defaultdict(Counter)
        """By campaign, of every result that has been heard."""
        self.counted_since: datetime | None = None
        self.has_gaps = False
        self.unconfirmed = ""
        """A sentence on the last start or stop, if it came to nothing, until the next news."""
        self.revision = 0
        """Rises when a row or the log changes."""
        self.link = Link(LinkStatus.CONNECTING)
        self.freshness: Freshness | None = None
        self._now, self._on_change = now, on_change
        self._keeper: LinkKeeper | None = None
        self._following: asyncio.Task[None] | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        self._turn = asyncio.Lock()
        self._is_unbroken = self._is_closed = False

    @property
    def is_stale(self) -> bool:
        return self.freshness is not None and (
            self.link.status is not LinkStatus.LIVE or self._now() > self.freshness.stale_at
        )

    def update(self, *, is_wanted: bool) -> None:
        """Takes or gives back the subscription, and asks after an order that shows no effect."""
        if not is_wanted or self._is_closed:
            self._rest()
        elif self._following is None:
            self.link = Link(LinkStatus.CONNECTING)
            self._following = asyncio.create_task(self._follow(), name="campaigns")
            self._tasks.add(self._following)
            self._following.add_done_callback(self._tasks.discard)
        for pending in self.pending.values():
            if pending.due and pending.due <= self._now() and not pending.is_overdue:
                pending.is_overdue = True
                self.resync()

    def resync(self) -> None:
        if self.link.status is LinkStatus.LOST:
            self._rest()
        elif self._keeper:
            self._keeper.resync()

    async def set_running(self, campaign_id: str, *, running: bool) -> None:
        """Returns once the server has accepted it. It is pending until its effect is reported."""
        if self.dialer.why_read_only:
            raise RefusedError(self.dialer.why_read_only)
        pending = self.pending[campaign_id] = Pending(running)
        self.unconfirmed = ""
        try:
            await self.dialer.set_running(campaign_id, running=running)
        except BaseException:
            self.pending.pop(campaign_id, None)
            raise
        pending.due = self._now() + PATIENCE

    async def close(self) -> None:
        self._is_closed = True
        self._rest()
        if self._tasks:
            await asyncio.wait(self._tasks)

    async def sign_in(self) -> None:
        """For the `LinkKeeper`. The board's own sign-in serves."""

    async def listen(self) -> NoReturn:
        self._is_unbroken = False
        await self.dialer.listen(self._hear)

    def _rest(self) -> None:
        if self._following:
            self._following.cancel()
            self._following = None

    async def _follow(self) -> None:
        async with self._turn:  # the one before may still be giving its subscription back
            keeper = self._keeper = LinkKeeper(self, self._show_link, self._now)
            try:
                await keeper.start(patient=True)
                await asyncio.Future()
            except AgentTuiError as error:
                self._show_link(Link(LinkStatus.LOST, str(error)))
            finally:
                await keeper.stop()
                await self.dialer.release()

    def _hear(self, report: DialerReport) -> None:
        now = self._now()
        match report:
            case CampaignsRead(rows, complete):
                self.rows = ({} if complete else self.rows) | {row.id: row for row in rows}
                self.unconfirmed = ""
                for row in rows:
                    self._settle(row, is_news=not complete)
            case Dialed():
                self.log.appendleft(Heard(self.revision, now, report))
                self.counts[report.campaign_id][report.result] += 1
            case DialerConfirmed(next_within):
                self._confirm(now, next_within)
        self.revision += 1
        self._on_change()

    def _confirm(self, now: datetime, next_within: timedelta) -> None:
        if self.freshness and not self._is_unbroken:
            self.log.appendleft(Gap(self.freshness.as_of, now))
            self.has_gaps = True
        self.counted_since = self.counted_since or now
        self.freshness = Freshness.confirmed(now, now, next_within)
        self.link, self._is_unbroken = Link(LinkStatus.LIVE), True
        if self._keeper:
            self._keeper.saw_snapshot()

    def _settle(self, row: CampaignRow, *, is_news: bool) -> None:
        """A running campaign is often in the news, but a stopped one only for a reason."""
        if (pending := self.pending.get(row.id)) is None:
            return
        if row.is_running is pending.running:
            del self.pending[row.id]
        elif pending.is_overdue or (is_news and pending.running):
            del self.pending[row.id]
            state = "not" if pending.running else "still"
            self.unconfirmed = f"The server took the order, but {row.name} is {state} running."

    def _show_link(self, link: Link) -> None:
        self.link = link
        self._on_change()
