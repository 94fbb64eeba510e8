"""The ways in which a mock can be told to fail."""

from collections.abc import Callable
from enum import StrEnum
from typing import TypeAlias

from aiohttp import web

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor

Fault: TypeAlias = Callable[[float], None]
"""Makes something fail, for that many seconds if it is a failure that lasts."""


class FaultKind(StrEnum):
    """The kinds that every mock has. A face may have more."""

    OUTAGE = "outage"
    EXPIRE_SESSION = "expire-session"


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
