"""Long text that stays quick: only the rows in view are drawn, and only new blocks are wrapped."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import ClassVar, TypeAlias

from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.geometry import Size
from textual.strip import Strip

from agent_tui.domain.text import many_lines, one_line
from agent_tui.ui.widgets.kept_styles import KeptStyles
from agent_tui.ui.widgets.row_view import RowView


class Look(StrEnum):
    """Each is a style class."""

    PLAIN = "look--plain"
    MUTED = "look--muted"
    CUSTOMER = "look--customer"
    SELF = "look--self"
    PRIVATE = "look--private"
    FAILED = "look--failed"
    LINK = "look--link"


Span: TypeAlias = tuple[str, Look]


@dataclass(frozen=True, slots=True)
class Block:
    heading: tuple[Span, ...] = ()
    text: str = ""
    look: Look = Look.PLAIN
    margin: Span = ("", Look.PLAIN)
    """At the start of each of its rows, or only of the first if it is a word."""
    spaced: bool = True
    """Whether an empty row comes before it."""
    on_click: Callable[[], object] | None = None


def wrapped(text: str, width: int) -> Iterator[str]:
    """Breaks after a space where there is one, and drops nothing. Its cost is linear."""
    for line in many_lines(text).split("\n"):
        start = 0
        while True:
            row = line[start : start + width]
            while len(row) > 1 and not row.isascii() and (over := cell_len(row) - width) > 0:
                row = row[: -max(over // 2, 1)]
            if start + len(row) < len(line):
                row = row[: row.rfind(" ") + 1 or None]
            yield row
            start += len(row)
            if start >= len(line):
                break


@dataclass
class _Sheet:
    """One page's blocks, as they are wrapped, and the reader's place in them."""

    follows_end: bool
    place: float | None
    """How far it is scrolled. None follows its end."""
    blocks: Sequence[Block] = ()
    width: int = 0
    starts: list[int] = field(default_factory=list)
    """The first row of each block that has been wrapped."""
    rows: list[tuple[Block, tuple[Span, ...]]] = field(default_factory=list)

    def set_out(self, blocks: Sequence[Block], width: int) -> bool:
        """Wraps only from the first block that differs. Returns whether anything changed."""
        kept = 0
        if width == self.width:
            kept = _alike_at_first(self.blocks, blocks)
            if kept == len(blocks) == len(self.blocks):
                return False
        if kept < len(self.starts):
            del self.rows[self.starts[kept] :], self.starts[kept:]
        self.blocks, self.width = blocks, width
        for block in blocks[kept:] if width > 0 else ():
            self.starts.append(len(self.rows))
            self.rows += [(block, row) for row in _rows_of(block, width, is_first=not self.rows)]
        return True


def _alike_at_first(old: Sequence[Block], new: Sequence[Block]) -> int:
    if new[: len(old)] == old:  # as it mostly is, and much quicker to find out
        return len(old)
    pairs = enumerate(zip(old, new, strict=False))
    return next((i for i, (a, b) in pairs if a is not b and a != b), min(len(old), len(new)))


def _rows_of(block: Block, width: int, *, is_first: bool) -> Iterator[tuple[Span, ...]]:
    if block.spaced and not is_first:
        yield ()
    margin = block.margin
    if block.heading:
        yield (margin, *((one_line(text), look) for text, look in block.heading))
    for row in wrapped(block.text, max(width - cell_len(margin[0]), 2)) if block.text else ():
        yield (margin, (row, block.look))
        if margin[0][:1].isalpha():
            margin = (" " * len(margin[0]), margin[1])


class Pager(RowView, KeptStyles, can_focus=True):
    COMPONENT_CLASSES: ClassVar[set[str]] = set(Look)

    def __init__(self) -> None:
        super().__init__()
        self._sheet = _Sheet(follows_end=False, place=0)
        self._sheets: dict[str, _Sheet] = {}
        self._is_settling = False
        """While the layout moves the scroll, which is not the reader choosing a place."""

    def show(self, page: str, blocks: Sequence[Block], *, from_end: bool = False) -> None:
        """Each page keeps its own place."""
        if page not in self._sheets:
            self._sheets[page] = _Sheet(follows_end=from_end, place=None if from_end else 0)
        before, self._sheet = self._sheet, self._sheets[page]
        if self._sheet.set_out(blocks, self._room) or self._sheet is not before:
            if self._has_room_as_it_is:
                self.set_extent(Size(self._sheet.width, len(self._sheet.rows)), self._top)
            else:
                self._settle()

    def keep_only(self, pages: Container[str]) -> None:
        self._sheets = {page: sheet for page, sheet in self._sheets.items() if page in pages}

    def follow_the_end(self) -> None:
        self._sheet.place = None
        self._restore_place()

    @property
    def is_at_end(self) -> bool:
        return self._sheet.place is None

    def on_resize(self) -> None:
        self._sheet.set_out(self._sheet.blocks, self._room)
        self._settle()

    def on_click(self, event: events.Click) -> None:
        index, rows = event.y + self.scroll_offset.y, self._sheet.rows
        if 0 <= index < len(rows) and (act := rows[index][0].on_click):
            act()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if not self._is_settling:
            at_end = self._sheet.follows_end and new_value >= self.max_scroll_y
            self._sheet.place = None if at_end else new_value

    def row_at(self, index: int) -> tuple[Span, ...]:
        rows = self._sheet.rows
        return rows[index][1] if index < len(rows) else ()

    def render_line(self, y: int) -> Strip:
        spans = self.row_at(y + self.scroll_offset.y)
        styled = (Segment(text, self.get_component_rich_style(look)) for text, look in spans)
        return Strip(styled).crop_extend(0, self.size.width, self.visual_style.rich_style)

    @property
    def _room(self) -> int:
        """Less one for the scroll bar, so that its coming wraps nothing anew."""
        return self.size.width - 1 if self.size.width else self._sheet.width

    @property
    def _has_room_as_it_is(self) -> bool:
        """Whether it is laid out, and the scroll bar need neither come nor go."""
        overflows = len(self._sheet.rows) > self.size.height
        return (
            bool(self.size) and not self._is_settling and overflows == self.show_vertical_scrollbar
        )

    @property
    def _top(self) -> float:
        """The row that belongs at the top."""
        place, end = self._sheet.place, max(len(self._sheet.rows) - self.size.height, 0)
        return end if place is None else min(place, end)

    def _settle(self) -> None:
        self._is_settling = True
        self.virtual_size = Size(self._sheet.width, len(self._sheet.rows))
        self._restore_place()
        self.call_after_refresh(self._restore_place, then_settled=True)
        self.refresh()

    def _restore_place(self, *, then_settled: bool = False) -> None:
        self.scroll_to(y=self._top, animate=False, immediate=True, force=True)
        self._is_settling = self._is_settling and not then_settled
