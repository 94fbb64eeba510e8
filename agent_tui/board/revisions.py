"""Which rows have changed since a reader last looked, so that it need not go through them all."""

from collections.abc import Iterable
from itertools import takewhile


class Revisions:
    def __init__(self) -> None:
        self.latest = 0
        self._of_rows: dict[str, int] = {}
        """When each last changed, the oldest first."""
        self._start = 0

    def note(self, row_ids: Iterable[str]) -> None:
        for row_id in row_ids:
            self.latest += 1
            self._of_rows.pop(row_id, None)
            self._of_rows[row_id] = self.latest

    def start_again(self) -> None:
        """For more than a change to some rows, as when one has gone."""
        self.latest = self._start = self.latest + 1
        self._of_rows.clear()

    def since(self, revision: int | None) -> list[str] | None:
        """The ids of those that came or changed. None if the reader must start again."""
        if revision is None or revision < self._start:
            return None
        newer = takewhile(lambda each: each[1] > revision, reversed(self._of_rows.items()))
        return [row_id for row_id, _ in newer][::-1]
