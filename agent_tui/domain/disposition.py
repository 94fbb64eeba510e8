"""How an interaction turned out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Disposition:
    """An outcome from the server's list. One with children is a heading, and can't be chosen."""

    id: str
    name: str
    children: tuple["Disposition", ...] = ()


def find(wanted: Disposition, listed: Iterable[Disposition]) -> Disposition | None:
    """As it stands in a newer list, perhaps under another name."""
    same_id = [each for each in _leaves(listed) if each.id == wanted.id]
    return wanted if wanted in same_id else next(iter(same_id), None)


def _leaves(listed: Iterable[Disposition]) -> Iterator[Disposition]:
    for each in listed:
        yield from _leaves(each.children) if each.children else [each]
