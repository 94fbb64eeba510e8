"""Whether the switch and the vendor mean the same number, which each writes in its own way."""

import re
from collections.abc import Iterable

SUBSCRIBER_DIGITS = 7
"""A number this long is known by its end, whatever country or trunk code comes before."""

_NUMBER = re.compile(r"[+0-9 ().-]+")
_WITHHELD = {"", "anonymous", "private", "restricted", "unavailable", "unknown"}


def is_among(number: str, others: Iterable[str]) -> bool:
    return any(_is_same(_bare(number), _bare(other)) for other in others)


def is_number(address: str) -> bool:
    """A name is for the server to turn into one."""
    return _bare(address).isdecimal()


def _is_same(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    is_whole = short.isdecimal() and len(short) >= SUBSCRIBER_DIGITS
    return long.endswith(short) if is_whole else one == other


def _bare(address: str) -> str:
    user = address.casefold().partition("@")[0].rpartition(":")[2]
    if _NUMBER.fullmatch(user):
        digits = re.sub(r"\D", "", user)
        return digits.lstrip("0") if len(digits) > SUBSCRIBER_DIGITS else digits
    return "" if user in _WITHHELD else user
