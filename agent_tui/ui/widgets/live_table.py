"""A table for rows that keep changing and moving. Only those in view are ever drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from agent_tui.domain.text import one_line
from agent_tui.ui.text import ELLIPSIS

R = TypeVar("R")

GAP = 2


class Ink(StrEnum):
    """Each is a style class. Those of colours are named as in the themes."""

    PLAIN = "ink--plain"
    MUTED = "ink--muted"
    PRIMARY = "ink--primary"
    READY = "ink--ready"
    CAUTION = "ink--caution"
    DANGER = "ink--danger"
    WRAP_UP = "ink--wrap-up"
    HEADING = "ink--heading"
    CURSOR = "ink--cursor"


Cell: TypeAlias = tuple[str, Ink]


@dataclass(frozen=True, slots=True)
class Slot:
    title: str
    width: int
    """The least."""
    stretch: int = 0
    """Its share of the spare room. One that has a share holds text, and is set to the left."""
    worth: int = 9
    """When the table is too narrow, the columns that are worth least are left out."""
    name: str = ""
    """In full, where the title is short for it."""


class _Line(NamedTuple):
    cells: Sequence[Cell]
    is_selected: bool = False


class LiveTable(ScrollView, Generic[R], can_focus=True):
    """The selection is a key, so it stays on its row wherever that goes, and never on another."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = set(Ink)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("pageup", "page(-1)"),
        Binding("home", "jump(False)"),
        Binding("end", "jump(True)"),
    ]

    def __init__(
        self,
        cells_of: Callable[[R], Sequence[Cell]],
        key_of: Callable[[R], str | None],
        *,
        on_open: Callable[[], object] | None = None,
        on_title: Callable[[int], object] | None = None,
        on_select: Callable[[], object] | None = None,
        earliest: Callable[[str], int | None] = lambda _: 0,
    ) -> None:
        """A row with no key can't be selected, and one with a single cell spans the table.

        `earliest` spares a long search: it gives the first index at which a key can be, if any.
        """
        super().__init__()
        self.rows: Sequence[R] = ()
        self._cells_of, self._key_of, self._earliest = cells_of, key_of, earliest
        self._on_open, self._on_title, self._on_select = on_open, on_title, on_select
        self._slots: Sequence[Slot] = ()
        self._widths: dict[int, int] = {}
        """Of the columns that fit, by their index."""
        self._key: str | None = None
        self._cursor: int | None = None
        self._is_grey, self._when_empty = False, ""
        self._drawn: dict[int, _Line] = {}

    @property
    def selected(self) -> R | None:
        return None if self._cursor is None else self.rows[self._cursor]

    @property
    def room(self) -> int:
        """How many rows fit under the titles."""
        return max(self.size.height - 1, 1)

    @property
    def columns_in_view(self) -> list[int]:
        return list(self._widths)

    def show(
        self, slots: Sequence[Slot], rows: Sequence[R], *, grey: bool = False, empty: str = ""
    ) -> None:
        """Repaints the lines whose text differs. Give the same `rows` while only timers move."""
        if (slots, grey, empty) != (self._slots, self._is_grey, self._when_empty):
            self._slots, self._is_grey, self._when_empty = slots, grey, empty
            self._fit()
        if rows is not self.rows:
            self._take(rows)
        for y, line in list(self._drawn.items()):
            if self._line_at(y) != line:
                self.refresh(Region(0, y, self.size.width, 1))

    def select(self, index: int | None) -> None:
        self._cursor = index
        self._key = None if index is None else self._key_of(self.rows[index])
        if index is not None:
            above = index - (index > 0 and self._key_of(self.rows[index - 1]) is None)
            self.scroll_to_row(min(max(self.scroll_offset.y, index + 1 - self.room), above))
        self.refresh()
        if self._on_select:
            self._on_select()

    def scroll_to_row(self, index: int) -> None:
        self.scroll_to(y=max(index, 0), animate=False, immediate=True, force=True)

    def action_move(self, by: int) -> None:
        if self._cursor is None:
            self._select_near(self.scroll_offset.y, 1)
        else:
            self._select_near(self._cursor + by, by)

    def action_page(self, by: int) -> None:
        self._select_near((self._cursor or self.scroll_offset.y) + by * self.room, by)

    def action_jump(self, to_end: bool) -> None:
        self._select_near(len(self.rows) if to_end else 0, 1)

    def on_resize(self) -> None:
        self._fit()

    def on_click(self, event: events.Click) -> None:
        if (place := event.get_content_offset(self)) is None:
            return
        index = place.y - 1 + self.scroll_offset.y
        if place.y == 0:
            self._click_title(place.x)
        elif self.can_focus and index < len(self.rows) and self._key_of(self.rows[index]):
            is_again = index == self._cursor
            self.select(index)
            if is_again and self._on_open:
                self._on_open()

    def render_line(self, y: int) -> Strip:
        line = self._drawn[y] = self._line_at(y)
        style, segments = self.get_component_rich_style, []
        back = self.rich_style + (style(Ink.CURSOR, partial=False) if line.is_selected else None)
        for text, ink in self._set_out(line.cells):
            shade = style(Ink.MUTED if self._is_grey else ink, partial=True)
            segments.append(Segment(text, back + shade))
        mark = Segment("\N{BLACK RIGHT-POINTING SMALL TRIANGLE}" if line.is_selected else " ", back)
        return Strip([mark, *segments]).crop_extend(0, self.size.width, back)

    def _line_at(self, y: int) -> _Line:
        if y == 0:
            return _Line([(slot.title, Ink.MUTED) for slot in self._slots])
        index = y - 1 + self.scroll_offset.y
        if index >= len(self.rows):
            return _Line([(self._when_empty, Ink.MUTED)] if index == 0 else ())
        return _Line(self._cells_of(self.rows[index]), index == self._cursor)

    def _set_out(self, cells: Sequence[Cell]) -> list[Cell]:
        if len(cells) <= 1:
            return [(one_line(text), ink) for text, ink in cells]
        return [
            (
                _fitted(cells[i][0], width, left=bool(self._slots[i].stretch)) + " " * GAP,
                cells[i][1],
            )
            for i, width in self._widths.items()
        ]

    def _fit(self) -> None:
        """Two cells are kept, for the selection's mark and the scroll bar."""
        room, kept = self.size.width - 2 + GAP, dict(enumerate(self._slots))
        while len(kept) > 1 and sum(slot.width + GAP for slot in kept.values()) > room:
            del kept[min(reversed(kept), key=lambda index: kept[index].worth)]
        spare = max(room - sum(slot.width + GAP for slot in kept.values()), 0)
        shares = sum(3 * slot.stretch or 1 for slot in kept.values())
        self._widths = {
            index: slot.width + spare * (3 * slot.stretch or 1) // shares
            for index, slot in kept.items()
        }
        self._drawn.clear()
        self.refresh()

    def _take(self, rows: Sequence[R]) -> None:
        """A selected row that is in view keeps its line of the screen, as far as it can."""
        line = None if self._cursor is None else self._cursor - self.scroll_offset.y
        self.rows, self._cursor = rows, None
        if self._key is not None and (first := self._earliest(self._key)) is not None:
            found = (i for i in range(first, len(rows)) if self._key_of(rows[i]) == self._key)
            self._cursor = next(found, None)
        self.virtual_size = Size(0, len(rows) + 1)
        top = self.scroll_offset.y
        if self._cursor is not None and line is not None and 0 <= line < self.room:
            top = self._cursor - line
        self.scroll_to_row(min(top, len(rows) - self.room) if self.can_focus else top)

    def _select_near(self, index: int, direction: int) -> None:
        index, count = max(min(index, len(self.rows) - 1), 0), len(self.rows)
        onwards, back = range(index, count), range(index if count else -1, -1, -1)
        for way in (onwards, back) if direction > 0 else (back, onwards):
            for each in way:
                if self._key_of(self.rows[each]) is not None:
                    self.select(each)
                    return

    def _click_title(self, x: int) -> None:
        for index, width in self._widths.items():
            x -= width + GAP
            if x < 0 and self._on_title:
                self._on_title(index)
                return


def _fitted(text: str, width: int, *, left: bool) -> str:
    text = one_line(text)
    spare = width - cell_len(text)
    if spare < 0:
        return set_cell_size(text, width - 1) + ELLIPSIS
    return text + " " * spare if left else " " * spare + text
