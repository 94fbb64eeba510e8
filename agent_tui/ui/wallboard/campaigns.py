"""The campaigns, the results of their calls as they come, and the counts of those."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content

from agent_tui.board.board import Board
from agent_tui.board.campaigns import Campaigns, Gap, Heard
from agent_tui.desk.numbers import format_address
from agent_tui.desk.state import LinkStatus
from agent_tui.domain.campaigns import CampaignRow, DialResult
from agent_tui.domain.text import natural
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wallboard.columns import figure
from agent_tui.ui.wallboard.dialogs import Act, Question
from agent_tui.ui.wallboard.drawing import DASH
from agent_tui.ui.wallboard.sheet import Box, Sheet
from agent_tui.ui.widgets.live_table import Cell, Ink, LiveTable, Slot
from agent_tui.ui.widgets.readout import Readout

CAMPAIGN_SLOTS = (
    *(Slot("Campaign", 14, stretch=2), Slot("Mode", 10, stretch=1, worth=0)),
    *(Slot("State", 11, stretch=1), Slot("Why it stopped", 26, stretch=3)),
    *(Slot("Reached", 7, worth=2), Slot("Failed", 6, worth=1)),
)
RESULT_SLOTS = (
    *(Slot("Time", 8), Slot("Campaign", 10, stretch=1, worth=2), Slot("Contact", 14, stretch=2)),
    *(Slot("Number", 16, stretch=1, worth=1), Slot("Result", 18, stretch=1)),
    Slot("Try", 3, worth=0),
)
COUNT_SLOTS = (Slot("Result", 16, stretch=99), Slot("Calls", 5), Slot("Share", 5, worth=0))
STATES: dict[bool | None, Cell] = {
    True: ("\N{BLACK CIRCLE} Running", Ink.READY),
    False: ("\N{WHITE CIRCLE} Stopped", Ink.CAUTION),
    None: (DASH, Ink.MUTED),
}
PENDING = {True: f"Starting{ELLIPSIS}", False: f"Stopping{ELLIPSIS}"}
TABLE_FRAME = 3


class CampaignsSheet(Sheet):
    OPENED_BY = BoardAction.CAMPAIGNS

    def __init__(
        self, board: Board, campaigns: Campaigns, open_dialog: Callable[[Modal], object]
    ) -> None:
        super().__init__(board)
        self._campaigns, self._open_dialog = campaigns, open_dialog
        self.table: LiveTable[CampaignRow] = LiveTable(
            self._campaign_cells,
            lambda row: row.id,
            on_open=self._open_row,
            on_select=board.changed.set,
        )
        self._results: LiveTable[Heard | Gap] = LiveTable(
            self._result_cells, _key_of, on_select=board.changed.set
        )
        self._counts: LiveTable[tuple[DialResult, int]] = LiveTable(
            self._count_cells, lambda _: None
        )
        self._news = Readout(classes="news")
        self._campaigns_box = Box("campaigns", self.table)
        self._results_box = Box("results", self._results)
        self._counts_box = Box("counts", self._counts)
        self._counts.can_focus = False
        self._rows: Sequence[CampaignRow] = ()
        self._log: Sequence[Heard | Gap] = ()
        self._tally: Counter[DialResult] = Counter()
        self._arranged_for: object = None

    def compose(self) -> ComposeResult:
        yield from (self._news, self._campaigns_box)
        yield Horizontal(self._results_box, self._counts_box)

    def steps(self) -> Mapping[BoardAction, Act | None]:
        row, is_here = self.table.selected, self.screen.focused is self.table
        is_free = row and is_here and row.id not in self._campaigns.pending
        ask = partial(self._ask, row) if row and is_free else None
        is_running = row is not None and row.is_running
        other = self._results if is_here else self.table
        return {
            BoardAction.START_CAMPAIGN: None if is_running else ask,
            BoardAction.STOP_CAMPAIGN: ask if is_running else None,
            BoardAction.OPEN: self._open_row if is_here and self._rows and not row else None,
            BoardAction.ALL_CAMPAIGNS: self._show_all if row or self._results.selected else None,
            BoardAction.NEXT_TABLE: partial(self.screen.set_focus, other),
            BoardAction.LAST_TABLE: partial(self.screen.set_focus, other),
        }

    def show(self) -> None:
        campaigns, chosen = self._campaigns, self.table.selected
        if (wanted := (campaigns.revision, chosen and chosen.id)) != self._arranged_for:
            self._arranged_for = wanted
            self._arrange(chosen)
        grey, since = campaigns.is_stale, campaigns.counted_since
        waiting = "" if campaigns.link.status is LinkStatus.LOST else f"Loading{ELLIPSIS}"
        empty = "The server lists none." if since else waiting
        self.table.show(CAMPAIGN_SLOTS, self._rows, grey=grey, empty=empty)
        none_yet = "Each call shows here as it ends." if since else ""
        self._results.show(RESULT_SLOTS, self._log, grey=grey, empty=none_yet)
        self._counts.show(COUNT_SLOTS, self._tally.most_common(), grey=grey)
        self._news.show_or_hide(self._news_in_words())
        self._campaigns_box.styles.height = max(len(self._rows), 1) + TABLE_FRAME
        stale = "stale" * grey
        self._campaigns_box.entitle(f"Campaigns {len(self._rows)}" if since else "Campaigns", stale)
        self._results_box.entitle("Results", chosen.name if chosen else "all campaigns", stale)
        counted = f"{self._tally.total()} since {since.astimezone():%H:%M}" if since else "Counts"
        self._counts_box.entitle(counted, "gaps" * campaigns.has_gaps)

    def _arrange(self, chosen: CampaignRow | None) -> None:
        campaigns = self._campaigns
        ids = {chosen.id} if chosen else set(campaigns.counts)
        self._rows = sorted(campaigns.rows.values(), key=lambda row: natural(row.name))
        self._log = [
            each
            for each in campaigns.log
            if isinstance(each, Gap) or each.dialed.campaign_id in ids
        ]
        counts = (each for key, each in campaigns.counts.items() if key in ids)
        self._tally = sum(counts, Counter())

    def _news_in_words(self) -> Content:
        campaigns, link = self._campaigns, self._campaigns.link
        if link.status is LinkStatus.LOST:
            return plain(link.problem, "bold $danger")
        if campaigns.is_stale and campaigns.freshness:
            as_of = f"{campaigns.freshness.as_of.astimezone():%H:%M:%S}"
            return plain(f"STALE: the dialer was last heard at {as_of}. {link.problem}")
        if problem := link.problem or campaigns.unconfirmed:
            return plain(problem)
        return plain(campaigns.dialer.why_read_only, "$muted")

    def _show_all(self) -> None:
        """A selected result keeps its place, and so holds back those that come after it."""
        for table in (self.table, self._results):
            table.select(None)
            table.scroll_to_row(0)

    def _open_row(self) -> None:
        """With nothing selected, the first Enter selects."""
        steps = self.steps()
        if self.table.selected is None:
            self.table.action_move(1)
        elif step := steps[BoardAction.START_CAMPAIGN] or steps[BoardAction.STOP_CAMPAIGN]:
            step()

    def _ask(self, row: CampaignRow) -> None:
        if refusal := self._campaigns.dialer.why_read_only:
            self.terminal.complain(refusal)
            return
        carry_out = partial(self._campaigns.set_running, row.id, running=not row.is_running)
        if row.is_running:
            words = f"Stop {row.name}?", "It makes no more calls until it is started again."
        else:
            words = f"Start {row.name}?", "It begins to call its contacts, for agents to take."
        self._open_dialog(Question(*words, carry_out))

    def _campaign_cells(self, row: CampaignRow) -> Sequence[Cell]:
        pending = self._campaigns.pending.get(row.id)
        return [
            *((row.name, Ink.PLAIN), (row.mode, Ink.PLAIN)),
            (PENDING[pending.running], Ink.PRIMARY) if pending else STATES[row.is_running],
            ("" if row.is_running else row.why_stopped, Ink.PLAIN),
            *((figure(n), Ink.PLAIN if n else Ink.MUTED) for n in (row.reached, row.failed)),
        ]

    def _result_cells(self, entry: Heard | Gap) -> Sequence[Cell]:
        if isinstance(entry, Gap):
            start, end = (f"{each.astimezone():%H:%M:%S}" for each in (entry.start, entry.end))
            return [(f"Not followed from {start} to {end}", Ink.MUTED)]
        dialed = entry.dialed
        campaign = self._campaigns.rows.get(dialed.campaign_id)
        number = format_address(dialed.number)
        return [
            (f"{entry.at.astimezone():%H:%M:%S}", Ink.MUTED),
            (campaign.name if campaign else dialed.campaign_id, Ink.PLAIN),
            *((dialed.name or number, Ink.PLAIN), (number, Ink.PLAIN)),
            *(_result(dialed.result), (figure(dialed.tries), Ink.PLAIN)),
        ]

    def _count_cells(self, counted: tuple[DialResult, int]) -> Sequence[Cell]:
        result, count = counted
        share = figure(100 * count / max(self._tally.total(), 1))
        return [_result(result), (str(count), Ink.PLAIN), (share, Ink.MUTED)]


def _key_of(entry: Heard | Gap) -> str | None:
    return str(entry.number) if isinstance(entry, Heard) else None


def _result(result: DialResult) -> Cell:
    return result.name, Ink.READY if result.is_success else Ink.PLAIN
