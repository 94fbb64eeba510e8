"""What a campaign holds, which is all that an import knows of the ones before it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from agent_tui_interact.api.contacts import Contact
from agent_tui_interact.importing.numbers import digits_of
from agent_tui_interact.importing.reading import Entry, quoted


@dataclass(frozen=True, slots=True)
class _Identity:
    """It has no schedule, since a page of contacts shows none and the dialer sets its own."""

    name: str
    complement: str
    numbers: frozenset[str]

    @classmethod
    def of(cls, name: str | None, complement: str | None, numbers: Iterable[str]) -> Self:
        return cls(_tidy(name), _tidy(complement), frozenset(map(digits_of, numbers)))


class Mailing:
    """Dialled contacts count too, although the server's own check passes over them."""

    def __init__(self) -> None:
        self._identities: set[_Identity] = set()
        self._owners: dict[str, _Identity] = {}

    def add(self, contact: Contact) -> None:
        numbers = (each.phone for each in contact.phones if each.phone)
        identity = _Identity.of(contact.contact, contact.complement, numbers)
        self._identities.add(identity)
        self._owners.update(dict.fromkeys(map(_line_of, identity.numbers), identity))

    def holds(self, entry: Entry) -> bool:
        return _Identity.of(entry.name, entry.complement, entry.numbers) in self._identities

    def clash(self, entry: Entry) -> str | None:
        """Why an entry that the campaign does not hold can't join it, if it can't."""
        for number in entry.numbers:
            if owner := self._owners.get(_line_of(number)):
                if owner.name != _tidy(entry.name):
                    whose = quoted(owner.name) if owner.name else "a contact with no name"
                    return f"{number} is in the campaign already, for {whose}"
                is_alike = owner.complement == _tidy(entry.complement)
                other = "other numbers or leading zeros" if is_alike else "another complement"
                return f"{number} is in the campaign already, with {other}"
        return None


def _line_of(number: str) -> str:
    """A file that was mended in a spreadsheet may have lost its leading zeros since."""
    return digits_of(number).lstrip("0")


def _tidy(text: str | None) -> str:
    return " ".join((text or "").split())
