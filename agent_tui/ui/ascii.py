"""Turns all that is painted into ASCII, cell for cell, so that no widget need know."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

UNKNOWN = "?"
SYMBOLS = {
    "\N{BALLOT X}": "x",
    "\N{BLACK CIRCLE}": "*",
    "\N{BLACK DIAMOND}": "#",
    "\N{BLACK DOWN-POINTING SMALL TRIANGLE}": "v",
    "\N{BLACK DOWN-POINTING TRIANGLE}": "v",
    "\N{BLACK RIGHT-POINTING SMALL TRIANGLE}": ">",
    "\N{BLACK RIGHT-POINTING TRIANGLE}": ">",
    "\N{BLACK STAR}": "*",
    "\N{BLACK UP-POINTING TRIANGLE}": "!",
    "\N{BULLET}": "*",
    "\N{CHECK MARK}": "+",
    "\N{CIRCLE WITH LEFT HALF BLACK}": "%",
    "\N{DOUBLE VERTICAL LINE}": "|",
    "\N{DOWNWARDS ARROW}": "v",
    "\N{EM DASH}": "-",
    "\N{EN DASH}": "-",
    "\N{HORIZONTAL ELLIPSIS}": "~",
    "\N{LEFT DOUBLE QUOTATION MARK}": '"',
    "\N{LEFT SINGLE QUOTATION MARK}": "'",
    "\N{LEFTWARDS ARROW}": "<",
    "\N{MEDIUM SHADE}": ":",
    "\N{MIDDLE DOT}": "-",
    "\N{MINUS SIGN}": "-",
    "\N{MULTIPLICATION SIGN}": "x",
    "\N{RIGHT DOUBLE QUOTATION MARK}": '"',
    "\N{RIGHT SINGLE QUOTATION MARK}": "'",
    "\N{RIGHTWARDS ARROW}": ">",
    "\N{SINGLE LEFT-POINTING ANGLE QUOTATION MARK}": "<",
    "\N{SINGLE RIGHT-POINTING ANGLE QUOTATION MARK}": ">",
    "\N{UPPER HALF BLOCK}": '"',
    "\N{UPWARDS ARROW}": "^",
    "\N{WHITE CIRCLE}": "o",
    "\N{WHITE UP-POINTING TRIANGLE}": "^",
    **dict(zip("▁▂▃▄▅▆▇█", "_.,=+*%#", strict=True)),
    **dict(zip("ßØøŁłĐđ\N{LATIN SMALL LETTER DOTLESS I}", "sOoLlDdi", strict=True)),
}
LINES, BLOCKS = range(0x2500, 0x2580), range(0x2580, 0x25A0)


class OnlyAscii(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [each if each.text.isascii() else _redrawn(each) for each in segments]


def in_ascii(text: str) -> str:
    """Of the same width. Letters lose their accents, and what has no likeness is `UNKNOWN`."""
    return set_cell_size("".join(map(_likeness, text)), cell_len(text))


def _redrawn(segment: Segment) -> Segment:
    """A scroll bar's thumb is blanks in reverse, with a part of a block at each end."""
    text, style, control = segment
    is_thumb = style and style.meta.get("@mouse.down") == "grab"
    return Segment(" " * len(text) if is_thumb else in_ascii(text), style, control)


@lru_cache(1024)
def _likeness(character: str) -> str:
    if character in SYMBOLS:
        return SYMBOLS[character]
    if ord(character) in LINES:
        return _line(set(unicodedata.name(character).split()))
    if ord(character) in BLOCKS:
        return "|"
    width = cell_len(character)
    parts = unicodedata.normalize("NFKD", character)
    bare = "".join(each for each in parts if unicodedata.category(each) != "Mn")
    is_alike = (
        bare.isascii() and len(bare) <= width and "\N{COMBINING LONG SOLIDUS OVERLAY}" not in parts
    )
    return bare.ljust(width) if is_alike else UNKNOWN * width


def _line(words: set[str]) -> str:
    """A heavy line marks the focus where colour can't, so it stays apart from a light one."""
    across, down = words & {"HORIZONTAL", "LEFT", "RIGHT"}, words & {"VERTICAL", "UP", "DOWN"}
    if across and down:
        return "+"
    if across:
        return "=" if words & {"HEAVY", "DOUBLE"} else "-"
    return "|"
