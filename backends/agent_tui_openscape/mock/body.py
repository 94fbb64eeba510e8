"""Reading a request's JSON. Numbers and strings stand for each other, as they do in the manual."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Self

from aiohttp import web
from pydantic import JsonValue, TypeAdapter, ValidationError

from agent_tui_openscape.mock.replies import ErrorCode, SdkError

_OBJECT = TypeAdapter(dict[str, JsonValue])
_INTEGER = re.compile(r"-?[0-9]{1,18}")


class Body:
    """An attribute is required unless its reader is given a default."""

    def __init__(self, attributes: Mapping[str, JsonValue]) -> None:
        self._attributes = attributes

    @classmethod
    async def read(cls, request: web.Request) -> Self:
        """Whatever the method: GetRoutingState and GetQueueData are GETs with a body."""
        if not (raw := await request.read()):
            return cls({})
        if request.content_type != "application/json":
            raise _must_be("Content-Type", "application/json")
        try:
            return cls(_OBJECT.validate_json(raw))
        except ValidationError:
            raise _must_be("The body", "a JSON object") from None

    def has(self, name: str) -> bool:
        return self._attributes.get(name) not in (None, "")

    def text(self, name: str, default: str | None = None) -> str:
        return _text(name, self._value(name, default))

    def integer(self, name: str, default: int | None = None) -> int:
        return _integer(name, self._value(name, default))

    def natural(self, name: str, default: int | None = None) -> int:
        """An integer that can't be negative, such as a key."""
        if (number := self.integer(name, default)) < 0:
            raise SdkError(ErrorCode.NEGATIVE_PARAMETER, f"{name} can't be negative.")
        return number

    def flag(self, name: str, *, required: bool = False) -> bool:
        value = self._value(name, None if required else False)
        if not isinstance(value, bool):
            raise _must_be(name, "true or false")
        return value

    def spelt_flag(self, name: str) -> bool:
        """One that is a Boolean in its table, and a string in its example."""
        value = self._value(name, None)
        return value == "true" if value in ("true", "false") else self.flag(name)

    def part(self, name: str) -> "Body":
        return _part(name, self._value(name, None))

    def parts(self, name: str) -> list["Body"]:
        """A list of objects, or one alone: a schedule is one in the tables, a list in examples."""
        value = self._value(name, None)
        return [_part(name, item) for item in (value if isinstance(value, list) else [value])]

    def time(self, name: str) -> datetime:
        """To the second, which is all that the server gives back."""
        with suppress(ValueError, OverflowError):
            if (moment := datetime.fromisoformat(self.text(name))).tzinfo:
                return moment.astimezone(UTC).replace(microsecond=0)
        details = f"{name} must be like 2030-01-31T09:00:00+01:00."
        raise SdkError(ErrorCode.WRONG_DATE_FORMAT, details)

    def integers(self, name: str) -> list[int]:
        return [_integer(f"Each of {name}", item) for item in self._items(name, None)]

    def contact_data(self, *, required: bool) -> dict[str, str]:
        items = self._items("contactData", None if required else [])
        pairs = [_part("Each of contactData", item) for item in items]
        return {pair.text("key"): pair.text("value", "") for pair in pairs}

    def _items(self, name: str, default: list[JsonValue] | None) -> list[JsonValue]:
        value = self._value(name, default)
        if not isinstance(value, list):
            raise _must_be(name, "a list")
        return value

    def _value(self, name: str, default: JsonValue) -> JsonValue:
        if self.has(name):
            return self._attributes[name]
        if default is None:
            raise SdkError(ErrorCode.EMPTY_PARAMETER, f"{name} is missing.")
        return default


def _text(name: str, value: JsonValue) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise _must_be(name, "a string")
    return str(value)


def _integer(name: str, value: JsonValue) -> int:
    if not _INTEGER.fullmatch(digits := str(value)):
        raise _must_be(name, "an integer")
    return int(digits)


def _part(name: str, value: JsonValue) -> Body:
    if not isinstance(value, dict):
        raise _must_be(name, "an object")
    return Body(value)


def _must_be(name: str, kind: str) -> SdkError:
    return SdkError(ErrorCode.WRONG_API_REQUEST, f"{name} must be {kind}.")
