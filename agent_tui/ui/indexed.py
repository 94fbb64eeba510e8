"""Paints with a terminal's 256 colours. Rich's own rounding makes navy and teal of dark greys."""

from functools import lru_cache

from rich.color import Color as RichColor
from rich.color_triplet import ColorTriplet
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

LEVELS = (0, 95, 135, 175, 215, 255)
FIRST_OF_CUBE, GREYS = 16, range(232, 256)
GREYISH = 56
"""A colour whose channels are closer than this is a tinted grey, which the cube would overdo."""


class Indexed(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text, style and _indexed(style), code) for text, style, code in segments]


@lru_cache(1024)
def nearest(colour: ColorTriplet) -> RichColor:
    if max(colour) - min(colour) < GREYISH:
        greys = map(RichColor.from_ansi, (FIRST_OF_CUBE, GREYS[0] - 1, *GREYS))
        level = 0.3 * colour.red + 0.59 * colour.green + 0.11 * colour.blue
        return min(greys, key=lambda grey: abs(grey.get_truecolor().red - level))
    red, green, blue = (LEVELS.index(_nearest_level(channel)) for channel in colour)
    return RichColor.from_ansi(FIRST_OF_CUBE + 36 * red + 6 * green + blue)


def _nearest_level(channel: int) -> int:
    return min(LEVELS, key=lambda level: abs(level - channel))


@lru_cache(1024)
def _indexed(style: Style) -> Style:
    ink, ground = (
        nearest(each.triplet) if each and each.triplet else None
        for each in (style.color, style.bgcolor)
    )
    return style + Style.from_color(ink, ground)
