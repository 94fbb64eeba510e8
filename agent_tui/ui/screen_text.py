"""Reads a screen as someone in front of it would."""

from collections.abc import Sequence
from typing import Any

from rich.cells import cell_len
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget


def lines_of(screen: Screen[Any]) -> list[str]:
    """Without what shows dimmed behind a dialog."""
    compositor = screen._compositor  # Textual exports a screen only as SVG
    width, height = compositor.size
    rows = [[" "] * width for _ in range(height)]
    for widget, (region, clip) in reversed(compositor.visible_widgets.items()):  # back to front
        if part := region.intersection(clip):
            drawn = _draw(widget, part.translate(-region.offset))
            for row, cells in zip(rows[part.y : part.bottom], drawn, strict=False):
                row[part.x : part.x + len(cells)] = cells
    if not screen.is_modal:
        return ["".join(row) for row in rows]
    shown = [child.region for child in screen.children if child.display]
    return [
        " " * around.x + "".join(row[around.x : around.right])
        if (around := next((each for each in shown if each.y <= y < each.bottom), None))
        else ""
        for y, row in enumerate(rows)
    ]


def _draw(widget: Widget, crop: Region) -> list[Sequence[str]]:
    if widget.is_container and not widget.styles.border:  # its background is slow to draw
        return [" " * crop.width] * crop.height
    return [_cells(strip)[: crop.width] for strip in widget.render_lines(crop)]


def _cells(strip: Strip) -> Sequence[str]:
    """One string a column. The second column of a wide character is empty."""
    text = strip.text
    if len(text) == strip.cell_length:
        return text
    cells: list[str] = []
    for end, character in enumerate(text, 1):
        if (gained := cell_len(text[:end]) - len(cells)) > 0:
            cells += [character, *[""] * (gained - 1)]
        elif cells:
            cells[-1] += character
    return cells
