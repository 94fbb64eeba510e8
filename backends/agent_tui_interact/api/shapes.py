"""Settles by a model's types what XML leaves open: blanks, lists, and what is a number."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic import AliasChoices, JsonValue

from agent_tui.wire.model import Model

_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")


@dataclass(slots=True)
class _Shape:
    """All that one value may be. With nothing in it, the value is left as it came."""

    scalars: set[object] = field(default_factory=set)
    words: set[object] = field(default_factory=set)
    models: tuple[type[Model], ...] = ()
    item: "_Shape | None" = None
    """That of a list's items."""
    entry: "_Shape | None" = None
    """That of a map's values."""


_UNKNOWN = _Shape()


def fitted(fields: Mapping[str, JsonValue], model: type[Model]) -> JsonValue:
    """The fields as JSON would have had them. What the model takes as text is not touched."""
    return _fit(dict(fields), _Shape(models=(model,)))


def knows_any(fields: Mapping[str, JsonValue], model: type[Model]) -> bool:
    return bool(fields.keys() & _shapes_in((model,)).keys())


def _fit(value: JsonValue, shape: _Shape) -> JsonValue:
    match value:
        case str():
            return _fit_text(value, shape)
        case list():
            return [_fit(each, shape.item or shape) for each in value]
        case dict() if shape.models or shape.entry:
            known, other = _shapes_in(shape.models), shape.entry or _UNKNOWN
            return {name: _fit(each, known.get(name, other)) for name, each in value.items()}
        case _:
            return _fit(value, shape.item) if shape.item else value


def _fit_text(text: str, shape: _Shape) -> JsonValue:
    bare = text.strip()
    if bare in shape.words:
        return bare
    if str in shape.scalars or shape == _UNKNOWN:
        is_number = shape.scalars & {int, float} and _NUMBER.fullmatch(bare)
        return int(bare) if is_number else text
    if bare:
        return _fit_text(text, shape.item) if shape.item else bare
    if shape.item:
        return []
    if NoneType in shape.scalars:
        return None
    return {} if shape.models or shape.entry else bare


@cache
def _shapes_in(models: tuple[type[Model], ...]) -> dict[str, _Shape]:
    """By each name that a field is read under."""
    shapes: dict[str, _Shape] = {}
    for model in models:
        model.model_rebuild()
        for name, declared in model.model_fields.items():
            alias = declared.validation_alias
            aliases = alias.choices if isinstance(alias, AliasChoices) else [alias]
            names = [name, *(each for each in aliases if isinstance(each, str))]
            shapes |= dict.fromkeys(names, _shape_of(declared.annotation))
    return shapes


def _shape_of(annotation: object) -> _Shape:
    shape = _Shape()
    for choice in _choices(annotation):
        origin, arguments = get_origin(choice), get_args(choice)
        if origin is Literal:
            shape.words.update(arguments)
        elif origin in {tuple, list}:
            shape.item = _shape_of(arguments[0])
        elif origin in {dict, Mapping}:
            shape.entry = _shape_of(arguments[1])
        elif isinstance(choice, type) and issubclass(choice, Model):
            shape.models += (choice,)
        else:
            shape.scalars.add(choice if isinstance(choice, type) else str)
    return shape


def _choices(annotation: object) -> Iterator[object]:
    if get_origin(annotation) is Annotated:
        yield from _choices(get_args(annotation)[0])
    elif get_origin(annotation) in {Union, UnionType}:
        for each in get_args(annotation):
            yield from _choices(each)
    else:
        yield annotation
