"""When a contact of the dialer, or a callback, is to be called. The manual names no time zone."""

from typing import Annotated

from pydantic import Field

from agent_tui.wire.model import Model
from agent_tui_interact.api.messages import Maybe


class TimeOfDay(Model):
    hour: Annotated[int, Field(ge=0, le=23)]
    min: Annotated[int, Field(ge=0, le=59)]


class Schedule(Model):
    """A stretch of one day."""

    day: Annotated[int, Field(ge=1, le=31)]
    month: Annotated[int, Field(ge=1, le=12)]
    year: int | None = None
    start: TimeOfDay
    end: TimeOfDay | None = None


class StoredTime(Model):
    hour: Maybe[int] = None
    min: Maybe[int] = None


class StoredSchedule(Model):
    """A schedule as the server gives it back, which is held to no limits."""

    day: Maybe[int] = None
    month: Maybe[int] = None
    year: Maybe[int] = None
    start: Maybe[StoredTime] = None
    end: Maybe[StoredTime] = None
