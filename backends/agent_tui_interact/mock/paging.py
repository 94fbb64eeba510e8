"""A page of a long list, as the recorder and the dialer give them."""

from collections.abc import Sequence
from typing import Literal, TypeVar

from pydantic import PositiveInt

from agent_tui_interact.mock.command import Parameters

T = TypeVar("T")


class Paged(Parameters):
    direction: Literal["asc", "desc"] = "asc"
    start: PositiveInt = 1
    count: PositiveInt = 10

    def page_of(self, ascending: Sequence[T]) -> Sequence[T]:
        ordered = ascending if self.direction == "asc" else ascending[::-1]
        return ordered[self.start - 1 :][: self.count]
