"""The ways in which a mock can be told to fail."""

from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, TypeAlias

from aiohttp import web
from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator
from pydantic_core import PydanticCustomError

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor

A_DAY = 86_400

Fault: TypeAlias = Callable[[float], None]
"""Makes something fail, for that many seconds if it is a failure that lasts."""


class FaultKind(StrEnum):
    """The kinds that every mock has. A face may have more."""

    OUTAGE = "outage"
    STALL = "stall"
    EXPIRE_SESSION = "expire-session"
    LOSE_REPLY = "lose-reply"
    ERROR = "error"
    DELAY = "delay"
    DUPLICATE = "duplicate"
    REORDER = "reorder"
    LOSE_EVENTS = "lose-events"


OF_REQUESTS = (FaultKind.LOSE_REPLY, FaultKind.ERROR, FaultKind.DELAY)
OF_EVENTS = (FaultKind.DUPLICATE, FaultKind.REORDER, FaultKind.LOSE_EVENTS)
TERMS = {
    "operation": OF_REQUESTS,
    "after": OF_REQUESTS,
    "status": (FaultKind.ERROR,),
    "retry_after": (FaultKind.ERROR,),
    "carried_out": (FaultKind.ERROR,),
}
"""What can be said beside `seconds` and `count`, each with the kinds that it is for."""


class FaultOrder(BaseModel):
    """The body of `POST /_mock/fault`."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    kind: str
    seconds: Annotated[float, Field(ge=0, le=A_DAY)] = 5
    count: Annotated[int, Field(ge=0)] = 1
    operation: str | None = None
    """The catalogue id to hit, in place of any command."""
    after: Annotated[int, Field(ge=0)] = 0
    """How many of those requests are let through first."""
    status: Annotated[int, Field(ge=400, le=599)] = 500
    retry_after: Annotated[int, Field(ge=0, le=A_DAY)] | None = None
    carried_out: bool = False

    @property
    def is_end(self) -> bool:
        return not (self.seconds and self.count)

    @property
    def times(self) -> int:
        return 0 if self.is_end else self.count

    @field_validator(*TERMS)
    @classmethod
    def _refuse_for_other_kinds(cls, value: object, info: ValidationInfo) -> object:
        kinds = TERMS[str(info.field_name)]
        if value is not None and info.data.get("kind") not in kinds:
            raise PydanticCustomError("kind", "only for {kinds}", {"kinds": ", ".join(kinds)})
        return value


class Spell:
    """A failure that begins, lasts for a time, and ends."""

    def __init__(
        self,
        floor: Floor,
        begin: Callable[[], None] = lambda: None,
        end: Callable[[], None] = lambda: None,
    ) -> None:
        self._floor, self._begin, self._end = floor, begin, end
        self._timer: Timer | None = None

    @property
    def is_on(self) -> bool:
        return self._timer is not None

    def last(self, seconds: float) -> None:
        """Begin, unless it is on already, and end that long from now. 0 ends it at once."""
        earlier, self._timer = self._timer, self._floor.later(seconds, self.stop)
        if earlier:
            earlier.cancel()
        else:
            self._begin()
        if not seconds:
            self.stop()

    def stop(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
            self._end()


def cut_off(request: web.Request) -> None:
    """Drop the connection, so that no reply reaches the client."""
    if request.transport:
        request.transport.abort()
