"""What Stat Server has counted (Statistics API). A site's statistics.yaml names each statistic.

The manual's samples of the replies are lost. `Value` follows the reference of version 8.5.1.
"""

from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated

from pydantic import Field, JsonValue, field_validator, model_validator

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Query, Route
from agent_tui_genesys.api.message import Command, Reply, Resource
from agent_tui_genesys.api.presence import State, WorkMode

_ROOT = "/api/v1/stats"
_BEYOND_BELIEF = 1e10
"""No count, and no time in seconds, is as large."""


class Value(Resource):
    statistic: Annotated[str, spelt("statistic", "name")] = ""
    value: JsonValue = None
    time: Annotated[JsonValue, spelt("time", "timestamp")] = None
    """In milliseconds since 1970. Read `taken_at`."""

    @property
    def taken_at(self) -> datetime | None:
        """By the server's clock."""
        with suppress(OverflowError, OSError, ValueError):
            if milliseconds := _number(self.time):
                return datetime.fromtimestamp(milliseconds / 1000, UTC)
        return None


class Values(Reply):
    object_id: str = ""
    statistics: tuple[Value, ...] = ()


class ChannelStatistics(Resource):
    """Its fields are those by which users can be filtered and sorted."""

    state: State | None = None
    display_name: str = ""
    work_mode: WorkMode | None = None
    activity: Annotated[str, spelt("activity", "userActivity")] = ""


class UserStatistics(Resource):
    """A user's subresource. Each simple statistic is a further field, which holds a `value`."""

    FREE_FORM = True

    channels: dict[str, ChannelStatistics] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _list_is_a_map(cls, given: object) -> object:
        """For a server that lists them, as it does in `Values`."""
        return _keyed_by("statistic", given) if isinstance(given, list) else given

    @field_validator("channels", mode="before")
    @classmethod
    def _channel_list_is_a_map(cls, given: object) -> object:
        return _keyed_by("channel", given) if isinstance(given, list) else given

    def number(self, name: str) -> float | None:
        found = (self.model_extra or {}).get(name)
        return amount(found.get("value") if isinstance(found, dict) else found)


class GetRecentValues(Command[Values]):
    """Gives the latest value of each statistic of a queue, a user or a skill."""

    ROUTE = Route("GET", _ROOT + "/{objectId}")

    object_id: str


class GetValueRange(Command[Values]):
    """Gives earlier values of a statistic that has `saveHistory`. Times are in milliseconds."""

    ROUTE = Route("GET", _ROOT + "/{objectId}/{statisticName}")

    object_id: str
    statistic_name: str
    num_values: Query[int | None] = None
    start: Annotated[Query[int | None], spelt("from")] = None
    end: Annotated[Query[int | None], spelt("to")] = None


def amount(value: JsonValue) -> float | None:
    """A statistic's value, if it can be a count or a length of time. It may come as text."""
    number = _number(value)
    return number if number is not None and 0 <= number < _BEYOND_BELIEF else None


def _number(value: JsonValue) -> float | None:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    try:
        return float(value)
    except (OverflowError, ValueError):
        return None


def _keyed_by(key: str, items: Iterable[object]) -> dict[str, object]:
    return {str(each[key]): each for each in items if isinstance(each, dict) and key in each}
