"""The records of one kind, each under a name of its own and an id."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from http import HTTPStatus
from typing import Generic, TypeVar

from agent_tui_genesys.mock.status import ApiError, Status, not_found

T = TypeVar("T")


class Shelf(Generic[T]):
    def __init__(self, kind: str, id_of: Callable[[T], str], records: Mapping[str, T]) -> None:
        self.kind, self.id_of = kind, id_of
        self.by_name = dict(records)

    def __iter__(self) -> Iterator[T]:
        return iter(self.by_name.values())

    def find(self, wanted: str) -> T | None:
        return self._by_id.get(wanted)

    def get(self, wanted: str) -> T:
        if (record := self.find(wanted)) is None:
            raise not_found(self.kind)
        return record

    def require_free(self, name: str) -> None:
        if name in self.by_name:
            message = f"There is already a {self.kind} '{name}'."
            raise ApiError(Status.ALREADY_EXISTS, message, HTTPStatus.FORBIDDEN)

    def _put(self, name: str, record: T) -> T:
        self.by_name[name] = self._by_id[self.id_of(record)] = record
        return record

    def _relabel(self, old: str, new: str) -> None:
        if new != old:
            self.require_free(new)
            self.by_name[new] = self.by_name.pop(old)

    def _take(self, name: str) -> None:
        del self._by_id[self.id_of(self.by_name[name])], self.by_name[name]

    @cached_property
    def _by_id(self) -> dict[str, T]:
        """Made when first wanted, since a huge centre's ids take a while."""
        return {self.id_of(record): record for record in self}
