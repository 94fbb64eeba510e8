"""Text: made harmless to a terminal, compared, and made from a length of time."""

import re
import unicodedata
from datetime import timedelta
from functools import lru_cache

CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
"""Control codes, line and direction overrides, and halves of a surrogate pair."""


def one_line(text: str) -> str:
    """Line breaks and tabs become spaces, and every other control code a visible mark."""
    return CONTROL.sub(lambda code: " " if code[0].isspace() else "\N{REPLACEMENT CHARACTER}", text)


def many_lines(text: str) -> str:
    """The same, but every kind of line break is kept as a newline."""
    return "\n".join(map(one_line, re.split(r"\r\n|\r|\n", text.expandtabs(4))))


def folded(text: str) -> str:
    """Without its letter case and accents, for searching."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=50_000)
def natural(text: str) -> str:
    """A key that sorts Sales 2 before Sales 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), folded(text))


def duration(length: timedelta) -> str:
    minutes, seconds = divmod(max(int(length.total_seconds()), 0), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes:02}:{seconds:02}"
