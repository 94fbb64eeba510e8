"""For a widget that only holds others."""

from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget


class SeeThrough(Widget):
    """Paints nothing. Textual would cut up its background for each row that a frame touches."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return []
