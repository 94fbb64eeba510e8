"""What the messages share: how parameters are given, and how a reply without a schema is read."""

import re
from collections.abc import Mapping
from enum import StrEnum
from functools import cache
from typing import ClassVar

from pydantic import AliasChoices, JsonValue, model_validator

from agent_tui.wire.model import Model


class Encoding(StrEnum):
    FORM = "form"
    JSON = "json"
    XML = "xml"


class Parameters(Model):
    """Values that the workflow's document names. In a body they stand beside the server's own."""

    FREE_FORM: ClassVar[bool] = True
    RESERVED: ClassVar[frozenset[str]] = frozenset()
    """The names that the server reads for itself, even where they are left out."""

    param: Mapping[str, JsonValue] | None = None
    encoding: Encoding | None = None
    """A form, if none is named."""


class Payload(Parameters):
    """What an event or a request carries."""

    xml: str | None = None
    """A whole XML document, in place of `param`."""


class Reading(Model):
    """The manual names these fields only in prose, so case and punctuation are passed over."""

    @classmethod
    def unwrap(cls, sent: object) -> object:
        """The fields, out of whichever shape they came in."""
        return sent

    @model_validator(mode="before")
    @classmethod
    def _respell(cls, sent: object) -> object:
        fields = cls.unwrap(sent)
        if not isinstance(fields, dict):
            return fields
        names = _spellings(cls)
        given = ((key, value) for key, value in fields.items() if value not in (None, ""))
        return {names.get(bare(key), key): value for key, value in given}


def bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


@cache
def _spellings(model: type[Reading]) -> dict[str, str]:
    names: dict[str, str] = {}
    for name, field in model.model_fields.items():
        alias = field.validation_alias
        others = alias.choices if isinstance(alias, AliasChoices) else ()
        names |= {bare(str(each)): name for each in (name, *others)}
    return names
