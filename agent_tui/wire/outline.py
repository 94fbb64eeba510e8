"""A model's fields as a tree that a person can read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic import AwareDatetime, BaseModel, Secret

_WORDS: Mapping[object, str] = {
    str: "text",
    int: "integer",
    float: "number",
    bool: "true|false",
    Path: "file",
    datetime: "ISO time",
    AwareDatetime: "ISO time with its offset",
}


@dataclass(frozen=True, slots=True)
class Outline:
    name: str
    kind: str
    required: bool
    children: tuple["Outline", ...]
    is_automatic: bool
    """The model works its value out, as it does for the name of the operation."""


def outline(model: type[BaseModel], within: tuple[type, ...] = ()) -> Iterator[Outline]:
    """`within` holds the enclosing models, at which a recursive one stops."""
    model.model_rebuild()
    within = (*within, model)
    for name, field in model.model_fields.items():
        inner = [each for each in _models_in(field.annotation) if each not in within]
        yield Outline(
            field.serialization_alias or name,
            kind_of(field.annotation),
            field.is_required(),
            tuple(child for each in inner for child in outline(each, within)),
            is_automatic=bool(field.validate_default),
        )


def kind_of(annotation: object) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in {Annotated, Secret}:
        return kind_of(arguments[0])
    if origin in {Union, UnionType}:
        kinds = (kind_of(each) for each in arguments if each is not NoneType)
        return " or ".join(dict.fromkeys(kinds))
    if origin is Literal:
        return "|".join(map(str, arguments))
    if isinstance(origin, type):
        return "map" if issubclass(origin, Mapping) else f"list of {kind_of(arguments[0])}"
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return "|".join(str(member.value) for member in annotation)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return "object"
    return _WORDS.get(annotation, annotation.__name__ if isinstance(annotation, type) else "any")


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    else:
        for argument in get_args(annotation):
            yield from _models_in(argument)
