"""The data that goes into a workflow and comes out of it."""

import math
from collections.abc import Mapping

from pydantic import JsonValue

DEEPEST = 32


class Fields:
    """An object as ECMAScript reads one: by dot or by bracket, with null for what it lacks.

    It has no public method, so that an expression reaches nothing through it but the data.
    """

    def __init__(self, fields: Mapping[str, object]) -> None:
        vars(self).update(fields)

    def __getattr__(self, name: str) -> None:
        if name.startswith("_"):
            raise AttributeError(name)

    def __getitem__(self, name: object) -> object:
        if not isinstance(name, str):  # or a <foreach> would count on for ever
            raise TypeError("The name of a field is a string.")
        return vars(self).get(name)


def to_workflow(value: JsonValue, depth: int = 0) -> object:
    """Raises `ValueError` for what is nested too deeply."""
    check_depth(depth)
    if isinstance(value, dict):
        return Fields({name: to_workflow(each, depth + 1) for name, each in value.items()})
    if isinstance(value, list):
        return [to_workflow(each, depth + 1) for each in value]
    return value


def to_json(value: object) -> JsonValue:
    """Null stands for what JSON can't hold, such as an object that contains itself."""
    try:
        return _to_json(value, 0)
    except ValueError:
        return None


def check_depth(depth: int) -> None:
    if depth > DEEPEST:
        raise ValueError(f"it is nested more than {DEEPEST} deep")


def _to_json(value: object, depth: int) -> JsonValue:
    check_depth(depth)
    match value:
        case Fields():
            return _to_json(vars(value), depth)
        case dict():
            return {str(name): _to_json(each, depth + 1) for name, each in value.items()}
        case list() | tuple() | set():
            return [_to_json(each, depth + 1) for each in value]
        case float():
            return value if math.isfinite(value) else None
        case str() | int():
            return value
    return None
