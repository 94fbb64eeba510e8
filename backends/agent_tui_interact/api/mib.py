"""The variables of the management information base: counts of licences, calls and services."""

import re
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from agent_tui.wire.model import Model
from agent_tui.wire.operation import Query
from agent_tui_interact.api.messages import Command, Many, Maybe, Reply, get

_PATTERN = re.compile(r"[0-9.?]+\*?|\*")


class Variable(Model):
    key: str
    value: Maybe[int] = None
    """A count. For a licence that is not counted, 1 means enabled and 2 disabled."""


class VariableList(Reply):
    variables: Many[Variable] = ()


def _split(value: object) -> object:
    return value.split(",") if isinstance(value, str) else value


def _pattern(text: str) -> str:
    if not _PATTERN.fullmatch(text := text.strip()):
        raise ValueError("an id is digits and dots, with ? for any one, and * only at its end")
    return text


class Get(Command[VariableList]):
    """Gives variables by id, in which `?` stands for any character and a last `*` for the rest."""

    ROUTE = get("mibs/get")

    variables: Query[
        Annotated[
            tuple[Annotated[str, AfterValidator(_pattern)], ...],
            Field(min_length=1),
            BeforeValidator(_split),
        ]
    ]
