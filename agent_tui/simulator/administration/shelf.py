"""The records of one kind, as the control routes make, change and delete them by name."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterable
from copy import copy
from typing import Annotated, Generic, TypeVar

from aiohttp import web
from pydantic import AfterValidator, BaseModel, ConfigDict

from agent_tui.simulator.changes import Configured, Deleted, Record
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.refusal import require

FIRST_KEY = 10_001
"""Clear of the seeded keys, and of those that a vendor's own API gives."""
LONGEST_NAME = 64


def _checked(name: str) -> str:
    if not (0 < len(name) <= LONGEST_NAME and name.isprintable() and name == name.strip()):
        raise ValueError(f"must be 1 to {LONGEST_NAME} printable characters, not padded")
    return name


Name = Annotated[str, AfterValidator(_checked)]


class Edit(BaseModel):
    """The body of a PUT. What it leaves out stays as it is."""

    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, defer_build=True)

    name: Name | None = None


R = TypeVar("R", bound=Record)
E = TypeVar("E", bound=Edit)


class Shelf(ABC, Generic[R, E]):
    """Names are matched in any case. What is refused is refused before anything has changed."""

    def __init__(self, floor: Floor, kind: str, edit_type: type[E]) -> None:
        self.edit_type = edit_type
        self._floor = floor
        self._kind = kind
        self._keys = itertools.count(FIRST_KEY)

    def get(self, name: str) -> R:
        if (record := self._find(name)) is None:
            raise web.HTTPNotFound(text=f"There is no {self._kind} {name!r}.")
        return record

    def put(self, name: str, edit: E) -> R:
        if edit.name in {None, name} and self._find(name) is None:
            try:
                _checked(name)
            except ValueError as error:
                raise web.HTTPBadRequest(text=f"A name {error}.") from None
            record = self._create(name, edit)
            self._floor.publish(Configured(record, None))
            return record
        old = self.get(name)
        before, name = copy(old), edit.name or self._name_of(old)
        namesake = self._find(name)
        require(namesake is None or namesake is old, f"There is already a {self._kind} {name!r}.")
        record = self._change(old, name, edit)
        self._floor.publish(Configured(record, before))
        return record

    def delete(self, name: str) -> None:
        record = self.get(name)
        self._remove(record)
        self._floor.publish(Deleted(record))

    @abstractmethod
    def _records(self) -> Iterable[R]: ...

    @abstractmethod
    def _create(self, name: str, edit: E) -> R: ...

    @abstractmethod
    def _change(self, record: R, name: str, edit: E) -> R:
        """Gives the record, or what stands in the place of a frozen one."""

    @abstractmethod
    def _remove(self, record: R) -> None: ...

    def _name_of(self, record: R) -> str:
        return record.name

    def _find(self, name: str) -> R | None:
        """A vendor's own API may have made two that differ only in case."""
        alike = [r for r in self._records() if self._name_of(r).casefold() == name.casefold()]
        return min(alike, key=lambda record: self._name_of(record) != name, default=None)


def rekey(records: dict[str, R], old: str, new: str) -> None:
    """In place, since faces hold views of the floor's records, and in the same order."""
    renamed = {new if name == old else name: record for name, record in records.items()}
    records.clear()
    records.update(renamed)
