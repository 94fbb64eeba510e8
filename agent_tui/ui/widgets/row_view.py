"""A scrolling view of rows, in which one more row costs little more than that row."""

from collections.abc import Hashable
from math import ceil

from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

EIGHTHS = 8
"""A scroll bar is drawn in these parts of a cell."""


class RowView(ScrollView):
    """Keeps the rows in view as they were painted, so that a scroll paints only the new ones."""

    def __init__(self) -> None:
        super().__init__()
        self._painted: dict[Hashable, Strip] = {}
        self._painted_in: Region | None = None

    def row_at(self, index: int) -> Hashable:
        """Rows that are equal must look the same."""
        raise NotImplementedError

    def render_lines(self, crop: Region) -> list[Strip]:
        if self.styles.gutter.height:  # a border does not scroll with the rows
            return super().render_lines(crop)
        kept, top = self._painted if crop == self._painted_in else {}, self.scroll_offset.y
        rows = [self.row_at(top + y) for y in crop.line_range]
        if new := [y for y, row in enumerate(rows) if row not in kept]:
            first, last = new[0], new[-1] + 1
            strips = super().render_lines(Region(crop.x, crop.y + first, crop.width, last - first))
            kept.update(zip(rows[first:last], strips, strict=True))
        self._painted, self._painted_in = {row: kept[row] for row in rows}, crop
        return [kept[row] for row in rows]

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._painted_in = None

    def set_extent(self, size: Size, top: float) -> None:
        """Textual's own way lays out the screen, and repaints a scroll bar that looks the same."""
        thumb = self._thumb
        self.set_reactive(RowView.virtual_size, size)
        self.set_reactive(RowView.scroll_y, top)
        self.set_reactive(RowView.scroll_target_y, top)
        if self.show_vertical_scrollbar:
            bar = self.vertical_scrollbar
            bar.set_reactive(type(bar).window_virtual_size, size.height)
            bar.set_reactive(type(bar).position, top)
            if self._thumb != thumb:
                bar.refresh()
        self.refresh()

    @property
    def _thumb(self) -> tuple[int, int]:
        """Where the scroll bar's thumb starts, and its length."""
        height, rows = self.size.height, max(self.virtual_size.height, 1)
        length = max(height * height / rows, 1)
        start = (height - length) * self.scroll_y / max(rows - height, 1)
        return int(start * EIGHTHS), ceil(length * EIGHTHS)
