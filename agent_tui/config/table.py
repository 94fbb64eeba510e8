"""A table of a TOML file, whose errors name the file and the key."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Self, TypeVar

from agent_tui.backend.settings import folded, suggestion
from agent_tui.config.toml_text import read_toml
from agent_tui.domain.errors import UsageError

T = TypeVar("T")

_FLAGS = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}


class Table:
    """Keys are found by their `folded` form, and iterated as they were written."""

    def __init__(self, items: Mapping[str, object], path: Path, name: str = "") -> None:
        self.path, self.name = path, name
        self._items: dict[str, tuple[str, object]] = {}
        for key, value in items.items():
            if earlier := self._items.get(folded(key)):
                raise self.error(earlier[0], f"is the same name as {key}; keep one")
            self._items[folded(key)] = key, value

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls(read_toml(path), path)

    def __iter__(self) -> Iterator[str]:
        return (key for key, _ in self._items.values())

    def __contains__(self, key: str) -> bool:
        return folded(key) in self._items

    def __len__(self) -> int:
        return len(self._items)

    def error(self, key: str, problem: str) -> UsageError:
        """`problem` follows the key, as in "must be a number"."""
        stop = "" if problem.endswith((".", "?")) else "."
        return UsageError(f"{self.place_of(key)} {problem}{stop}")

    def place_of(self, key: str) -> str:
        return f"{self.path}: {self._name_of(key)}"

    def only(self, known: Collection[str]) -> Self:
        for key in self:
            if folded(key) not in map(folded, known):
                raise self.error(key, f"is not known; {suggestion(key, known)}")
        return self

    def get(self, key: str) -> object:
        """As TOML has it, or None."""
        return self._items.get(folded(key), (key, None))[1]

    def text(self, key: str, default: str = "") -> str:
        """A number, a date or a truth value counts as its text."""
        return self._as_text(key, self.get(key)) if key in self else default

    def texts(self, key: str) -> list[str]:
        """One text counts as a list of one."""
        return [self._as_text(key, each) for each in self._as_list(key)]

    def flag(self, key: str, *, default: bool) -> bool:
        if (word := folded(self.text(key, str(default)))) not in _FLAGS:
            raise self.error(key, "must be true or false")
        return _FLAGS[word]

    def number(self, key: str, default: float, least: float, most: float = math.inf) -> float:
        try:
            number = float(self.text(key, str(default)))
        except ValueError:
            number = math.nan
        if not (math.isfinite(number) and least <= number <= most):
            reach = f"from {least:g} to {most:g}" if most < math.inf else f"of {least:g} or more"
            raise self.error(key, f"must be a number {reach}")
        return number

    def choice(self, key: str, choices: Mapping[str, T], default: str) -> T:
        word = self.text(key, default)
        for name, choice in choices.items():
            if folded(name) == folded(word):
                return choice
        raise self.error(key, f"can't be {word!r}; {suggestion(word, choices)}")

    def table(self, key: str) -> Table:
        """An empty one if it is not there."""
        return self._as_table(key, self.get(key) if key in self else {})

    def tables(self, key: str) -> list[Table]:
        """An array of tables. One table counts as an array of one."""
        return [self._as_table(key, each) for each in self._as_list(key)]

    def _name_of(self, key: str) -> str:
        written = self._items.get(folded(key), (key,))[0]
        return f"{self.name}.{written}" if self.name else written

    def _as_list(self, key: str) -> list[object]:
        value = self.get(key)
        return value if isinstance(value, list) else [value] * (key in self)

    def _as_table(self, key: str, value: object) -> Table:
        if not isinstance(value, dict):
            raise self.error(key, f"must be a table, as in [{self._name_of(key)}]")
        return Table(value, self.path, self._name_of(key))

    def _as_text(self, key: str, value: object) -> str:
        match value:
            case bool():
                return str(value).lower()
            case str() | int() | float():
                return str(value)
            case _:
                raise self.error(key, "must be text, in quotes")
