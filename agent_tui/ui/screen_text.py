"""Reads a screen as someone in front of it would."""

from typing import Any

from textual.screen import Screen


def lines_of(screen: Screen[Any]) -> list[str]:
    """Without what shows dimmed behind a dialog."""
    strips = screen._compositor.render_strips()  # Textual exports a screen only as SVG
    if not screen.is_modal:
        return [strip.text for strip in strips]
    shown = [child.region for child in screen.children if child.display]
    return [
        strip.crop(part.x, part.right).text.rjust(part.right)
        if (part := next((each for each in shown if each.y <= y < each.bottom), None))
        else ""
        for y, strip in enumerate(strips)
    ]
