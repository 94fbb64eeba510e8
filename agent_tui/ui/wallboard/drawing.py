"""Large digits and sparklines, in block characters. Textual's have one size, and no gaps."""

import math
from collections.abc import Sequence

DASH = "\N{EN DASH}"
GLYPH_HEIGHT = 5
_GLYPHS = {
    "0": "### #.# #.# #.# ###",
    "1": "##. .#. .#. .#. ###",
    "2": "### ..# ### #.. ###",
    "3": "### ..# ### ..# ###",
    "4": "#.# #.# ### ..# ..#",
    "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###",
    "7": "### ..# ..# ..# ..#",
    "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    ":": ". # . # .",
    "%": "#.# ..# .#. #.. #.#",
    DASH: "... ... ### ... ...",
}
_HALVES = {
    ("#", "#"): "\N{FULL BLOCK}",
    ("#", "."): "\N{UPPER HALF BLOCK}",
    (".", "#"): "\N{LOWER HALF BLOCK}",
    (".", "."): " ",
}
_BARS = "".join(chr(ord("\N{LOWER ONE EIGHTH BLOCK}") + step) for step in range(8))


def large_width(text: str) -> int:
    """In cells, at a scale of one."""
    return sum(_GLYPHS[each].index(" ") + 1 for each in text) - 1


def large_height(scale: int) -> int:
    return math.ceil(GLYPH_HEIGHT * scale / 2)


def large(text: str, scale: int) -> list[str]:
    """Each dot of a glyph is `scale` cells wide, and as many half cells high."""
    rows = (".".join(row) for row in zip(*(_GLYPHS[each].split() for each in text), strict=True))
    dots = ["".join(dot * scale for dot in row) for row in rows for _ in range(scale)]
    if len(dots) % 2:
        dots.append("." * len(dots[0]))
    pairs = (zip(*pair, strict=True) for pair in zip(dots[::2], dots[1::2], strict=True))
    return ["".join(_HALVES[top, bottom] for top, bottom in pair) for pair in pairs]


def sparkline(series: Sequence[float | None], top: float | None = None) -> str:
    """From zero to `top`, or to the highest value. Only zero is the lowest bar."""
    top = top or max((each for each in series if each), default=1)
    steps = len(_BARS) - 1
    return "".join(
        " " if each is None else _BARS[max(min(math.ceil(each / top * steps), steps), 0)]
        for each in series
    )
