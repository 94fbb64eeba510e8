"""A table of the wallboard in its frame, with its own sorting and filter."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Generic, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import Input

from agent_tui.board.alerts import Alert
from agent_tui.board.export import Table
from agent_tui.board.overview import Overview
from agent_tui.board.revisions import Revisions
from agent_tui.domain.reports import AgentRow, Part, QueueRow
from agent_tui.ui.text import DOT, ELLIPSIS, plain
from agent_tui.ui.wallboard import columns
from agent_tui.ui.wallboard.arrangement import Arrangement, Rank
from agent_tui.ui.wallboard.columns import Column, Share
from agent_tui.ui.wallboard.ranking import Ranking
from agent_tui.ui.widgets.field import TextBox
from agent_tui.ui.widgets.live_table import Cell, Ink, LiveTable, Slot
from agent_tui.ui.wording import AVAILABILITIES

R = TypeVar("R", QueueRow, AgentRow, Alert)

ARROWS = {False: "\N{UPWARDS ARROW}", True: "\N{DOWNWARDS ARROW}"}


@dataclass(frozen=True)
class Heading:
    team: str
    members: Sequence[AgentRow]

    @cached_property
    def text(self) -> str:
        counts = Counter(row.state.availability for row in self.members if row.state)
        states = (each for each in columns.STATE_ORDER if counts[each])
        summary = ", ".join(f"{counts[each]} {AVAILABILITIES[each][1].lower()}" for each in states)
        return DOT.join(filter(None, (self.team or "No team", summary)))


class TablePane(Vertical, Generic[R]):
    KIND: ClassVar[Table]
    PART = Part.QUEUES
    EMPTY = "The server lists none."
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,up,pagedown", "leave_filter"),
        Binding("escape", "clear"),
    ]

    def __init__(
        self,
        overview: Overview,
        its_columns: Sequence[Column[R]],
        on_open: Callable[[], object] | None,
    ) -> None:
        """With nothing to open, it is read-only."""
        super().__init__(id=self.KIND, classes="pane side")
        self.overview = overview
        self.columns: Sequence[Column[R]] = its_columns
        self.arrangement = Arrangement()
        self.is_read_only = on_open is None
        self.table: LiveTable[R | Heading] = LiveTable(
            self._cells_of,
            _key_of,
            on_open=on_open,
            on_title=self.sort_by if on_open else None,
            earliest=lambda key: self._ranking.index_of(key),
        )
        self.table.can_focus = not self.is_read_only
        self._box = TextBox(placeholder="Filter")
        self._box.display = False
        self._lines: Sequence[R | Heading] = ()
        self._ranking: Ranking[R] = Ranking(self.rank_of)
        self._arranged_for: object = None
        self._revision: int | None = None

    def rows(self) -> Mapping[str, R]:
        raise NotImplementedError

    def words_of(self, row: R) -> str:
        raise NotImplementedError

    def revisions(self) -> Revisions:
        return self.overview.board.revisions[self.PART]

    def rank_of(self, row: R) -> Rank | None:
        """None for one that is not to be shown."""
        is_shown = self.arrangement.admits(row, self.words_of)
        return self.arrangement.rank(row, self.columns) if is_shown else None

    def lines_of(self, rows: Sequence[R]) -> Iterable[R | Heading]:
        return rows

    def compose(self) -> ComposeResult:
        yield from (self._box, self.table)

    @property
    def shown(self) -> Sequence[R]:
        """In order, without headings."""
        return self._ranking.rows

    @property
    def selected(self) -> R | None:
        row = self.table.selected
        return None if isinstance(row, Heading) else row

    def show(self) -> None:
        overview, arrangement = self.overview, self.arrangement
        self.catch_up()
        is_read = self.PART in overview.board.freshness
        empty = "Nothing matches." if arrangement.filter else self.EMPTY
        self.table.show(
            list(self._slots()),
            self._lines,
            grey=overview.is_stale(self.PART),
            empty=empty if is_read else f"Loading{ELLIPSIS}",
        )
        title = plain(self._title(is_read=is_read))
        if self.border_title != title.markup:
            self.border_title = title

    def catch_up(self) -> None:
        """Only the rows that have changed are ranked again, unless the arrangement has too."""
        rows, revisions = self.rows(), self.revisions()
        changed = revisions.since(self._revision)
        if changed is None or self.arrangement != self._arranged_for:
            self._ranking = Ranking(self.rank_of, rows.values())
        elif not changed:
            return
        else:
            for key in changed:
                self._ranking.put(rows[key])
        self._arranged_for, self._revision = self.arrangement, revisions.latest
        self._lines = list(self.lines_of(self.shown))

    def rearrange(self, arrangement: Arrangement) -> None:
        self.arrangement = arrangement
        if self.selected is None:
            self.table.scroll_to_row(0)
        self.show()

    def sort_by(self, index: int) -> None:
        self.rearrange(self.arrangement.by(index, self.columns[index]))

    def sort_by_neighbour(self, step: int) -> None:
        shown = self.table.columns_in_view
        here = shown.index(self.arrangement.column) if self.arrangement.column in shown else 0
        self.sort_by(shown[(here + step) % len(shown)])

    def turn_page(self) -> bool:
        """Returns False on going back to the first."""
        top = self.table.scroll_offset.y + self.table.room
        has_more = self.table.scroll_offset.y < self.table.max_scroll_y
        self.table.scroll_to_row(top if has_more else 0)
        return has_more

    def open_filter(self) -> None:
        self._box.display = True
        self.screen.set_focus(self._box)

    def on_input_changed(self, event: Input.Changed) -> None:
        self.rearrange(replace(self.arrangement, filter=event.value))

    def on_input_submitted(self) -> None:
        self.action_leave_filter()

    def action_leave_filter(self) -> None:
        self._box.display = bool(self._box.value)
        self.screen.set_focus(self.table)
        if self.selected is None:
            self.table.action_move(1)

    def action_clear(self) -> None:
        """The filter, or else the selection."""
        if not self._box.display:
            self.table.select(None)
            self.table.scroll_to_row(0)
        self._box.value, self._box.display = "", False
        self.screen.set_focus(self.table)

    def _slots(self) -> Iterator[Slot]:
        for index, column in enumerate(self.columns):
            slot = column.slot
            if index == self.arrangement.column and not self.is_read_only:
                title = slot.title + ARROWS[self.arrangement.descending]
                slot = replace(slot, title=title, width=max(slot.width, len(title)))
            yield slot

    def _title(self, *, is_read: bool) -> str:
        table = self.table
        parts = [self.KIND.title()]
        if is_read:
            parts[0] += f" {len(self.shown)}" + (" found" if self.arrangement.filter else "")
        if self.is_read_only and table.size.height and len(self._lines) > table.room:
            page = math.ceil(table.scroll_offset.y / table.room) + 1
            parts.append(f"page {page} of {math.ceil(len(self._lines) / table.room)}")
        if self.overview.is_stale(self.PART):
            parts.append("stale")
        return DOT.join(parts)

    def _cells_of(self, row: R | Heading) -> Sequence[Cell]:
        if isinstance(row, Heading):
            return [(row.text, Ink.HEADING)]
        return [column.cell(row, self.overview) for column in self.columns]


def _key_of(row: QueueRow | AgentRow | Alert | Heading) -> str | None:
    return None if isinstance(row, Heading | Share) else row.id
