"""Turns typed text into an operation."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import JsonValue, ValidationError
from pydantic_core import from_json

from agent_tui.backend.settings import suggestion
from agent_tui.backend.text_files import UNDECODED
from agent_tui.domain.errors import UsageError
from agent_tui.wire.files import require_readable
from agent_tui.wire.model import describe
from agent_tui.wire.operation import Operation
from agent_tui.wire.outline import Outline, outline


class ParameterError(UsageError):
    """`name` is the dotted name of the first one that is wrong or missing."""

    def __init__(self, error: ValidationError) -> None:
        super().__init__(f"A parameter is wrong or missing ({describe(error)}).")
        self.name = ".".join(map(str, error.errors()[0]["loc"]))


def filled(
    declared: type[Operation[Any]], texts: Mapping[str, str], values: dict[str, JsonValue]
) -> Operation[Any]:
    """`texts` are by dotted name, and are put over the `values`. A path is of a file to send."""
    fields = tuple(outline(declared))
    for name, text in texts.items():
        _put(values, fields, name.split("."), text)
    try:
        operation = declared.model_validate(values)
    except ValidationError as error:
        raise ParameterError(error) from None
    for _, value in operation:
        if isinstance(value, Path):
            require_readable(value)
    return operation


def read_object(name: str, text: str) -> dict[str, JsonValue]:
    values = _read_json(name, text)
    if not isinstance(values, dict):
        raise UsageError(f'{name} must be a JSON object, such as {{"name": "value"}}.')
    return values


def _put(
    values: dict[str, JsonValue], fields: Sequence[Outline], path: list[str], text: str
) -> None:
    """Set a dotted name. With no `fields`, this is inside a map, where any name will do."""
    name, *deeper = path
    field = next((each for each in fields if each.name == name), None)
    if field is None:
        if fields:
            names = (each.name for each in fields)
            raise UsageError(f"There is no parameter {name!r}; {suggestion(name, names)}")
        values[".".join(path)] = text
    elif deeper:
        inner = values.setdefault(name, {})
        if not isinstance(inner, dict):
            raise UsageError(f"{name} is given twice: whole, and by its parts.")
        _put(inner, field.children, deeper, text)
    elif field.kind != "text" and text.startswith(("{", "[")):
        values[name] = _read_json(name, text)
    else:
        values[name] = list(text.split(",")) if field.kind.startswith("list") else text


def _read_json(name: str, text: str) -> JsonValue:
    if UNDECODED.search(text):
        raise UsageError(f"{name} is not in UTF-8; give it in that encoding.")
    try:
        value: JsonValue = from_json(text, allow_inf_nan=False)
    except ValueError as error:
        raise UsageError(f"{name} is not valid JSON: {error}.") from None
    return value
