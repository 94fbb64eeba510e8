"""The base of every typed message. It reads leniently, and keeps what it does not know."""

import logging
import re
from collections.abc import Iterator, Mapping
from enum import StrEnum
from functools import lru_cache
from typing import Any, ClassVar, Self, TypeVar

from pydantic import (
    AliasChoices,
    BaseModel,
    ConfigDict,
    Field,
    JsonValue,
    ValidationError,
    field_validator,
)
from pydantic_core import PydanticUseDefault

from agent_tui.domain.errors import UnreadableError

logger = logging.getLogger(__name__)

_PYTHON = re.compile(r"^Value error, | or instance of \w+")
_PLAIN = (str, int, float, type(None))
"""Most values are of these types, which hold no fields to look for."""
_INDEX = re.compile(r"\.[0-9]+\.")


class Model(BaseModel):
    model_config = ConfigDict(
        coerce_numbers_to_str=True,
        defer_build=True,  # hundreds of models are imported for every few that are used
        extra="allow",
        frozen=True,
        hide_input_in_errors=True,  # an input may be a password
        serialize_by_alias=True,
        validate_by_name=True,
    )

    FREE_FORM: ClassVar[bool] = False
    """True if each site names further fields of its own, which are then no surprise."""


class Sparse(Model):
    """For a server that sends null or "" in place of leaving a field out."""

    @field_validator("*", mode="before")
    @classmethod
    def _blank_is_absent(cls, value: object) -> object:
        if value is None or value == "":
            raise PydanticUseDefault
        return value


M = TypeVar("M", bound=Model)


class OpenEnum(StrEnum):
    """An enumeration that ignores case and padding, and keeps a value that it does not list."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        if not isinstance(value, str | int):
            return None
        text = str(value).strip()
        for member in cls:
            if member.casefold() == text.casefold():
                return member
        log_once(f"{cls.__name__} has the undocumented value {text!r}")
        stranger = str.__new__(cls, text)
        stranger._name_ = stranger._value_ = text
        return stranger


def spelt(sent: str, *also_read: str) -> Any:
    """Annotates a field whose wire name is irregular: `Annotated[str, spelt("from")]`."""
    return Field(validation_alias=AliasChoices(sent, *also_read), serialization_alias=sent)


def parse(model: type[M], data: object) -> M:
    """Read what a server sent, logging the fields that no model declares."""
    try:
        message = model.model_validate(data)
    except ValidationError as error:
        problem = f"The server sent a {model.__name__} that can't be read: {describe(error)}."
        raise UnreadableError(problem) from None
    if logger.isEnabledFor(logging.INFO):
        for path in {_INDEX.sub(".", each) for each in unknown_fields(message)}:
            log_once(f"{model.__name__} has the undocumented field {path!r}")
    return message


def to_json(message: Model) -> JsonValue:
    """The message under its wire names, with the fields that were given and no others."""
    data: JsonValue = message.model_dump(mode="json", exclude_unset=True)
    return data


def unknown_fields(value: object, prefix: str = "") -> Iterator[str]:
    """The dotted path of each field, at any depth, that no model declares."""
    if isinstance(value, BaseModel):
        if not (isinstance(value, Model) and value.FREE_FORM):
            yield from (prefix + name for name in value.model_extra or ())
        for name, field in type(value).model_fields.items():
            if not isinstance(item := value.__dict__.get(name), _PLAIN):
                yield from unknown_fields(item, f"{prefix}{field.serialization_alias or name}.")
    elif isinstance(value, Mapping):
        for key, item in value.items():
            yield from unknown_fields(item, f"{prefix}{key}.")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from unknown_fields(item, f"{prefix}{index}.")


def describe(error: ValidationError) -> str:
    """Each fault as `field: problem`, on one line and without the values."""
    return "; ".join(
        f"{'.'.join(map(str, fault['loc'])) or 'the message'}: {_PYTHON.sub('', fault['msg'])}"
        for fault in error.errors()
    )


@lru_cache(maxsize=1000)
def log_once(surprise: str) -> None:
    """Note a difference from the manual, which a server would otherwise repeat all day."""
    logger.info("%s", surprise)
