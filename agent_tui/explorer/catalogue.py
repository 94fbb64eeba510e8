"""The operations of a backend's APIs, each with the form that it takes."""

import inspect
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pydantic.alias_generators import to_snake

from agent_tui.backend.plugin import Plugin
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Operation, Request
from agent_tui.wire.outline import Outline, kind_of, outline
from agent_tui.wire.redaction import is_secret

_DESTROYS = re.compile(
    r"(?<![a-z])(cancel|clear|close_channel|delete|dequeue|discard|disconnect|do_not_call"
    r"|end_contact_center|logoff|logout|offline|purge|remove|reset|terminate|unassign|unregister"
    r"|unsubscribe)(?![a-z])"
)
_NAMES_A_VERB = re.compile("action|command|operation", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Blank:
    """One box of a form."""

    name: str
    """With dots for nesting."""
    kind: str
    required: bool

    @property
    def is_secret(self) -> bool:
        return is_secret(self.name) and self.kind != kind_of(bool)


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    api_name: str
    api: Api
    id: str
    declared: type[Operation[Any]]

    @property
    def summary(self) -> str:
        return " ".join((inspect.getdoc(self.declared) or "").split())

    @property
    def route(self) -> str:
        return f"{self.declared.ROUTE.method} {self.declared.ROUTE.path}"

    @property
    def blanks(self) -> list[Blank]:
        """The required ones first."""
        return sorted(_blanks(outline(self.declared)), key=lambda blank: not blank.required)

    def deletes(self, request: Request) -> bool:
        """No manual marks these, so it goes by the words, and would rather ask once too often."""
        body = request.body or {}
        verbs = (str(value) for name, value in body.items() if _NAMES_A_VERB.search(name))
        words = (request.method, self.id, self.declared.ROUTE.path, *body, *verbs)
        return self.declared.ASKS_FIRST or any(_DESTROYS.search(to_snake(each)) for each in words)


def entries_of(plugin: Plugin) -> list[Entry]:
    """This imports every area, which takes a moment."""
    apis = {name: load() for name, load in plugin.apis.items()}
    return [
        Entry(name, api, operation_id, declared)
        for name, api in apis.items()
        for operation_id, declared in api
        if issubclass(declared, Operation)
    ]


def _blanks(fields: Iterable[Outline], prefix: str = "", required: bool = True) -> Iterator[Blank]:
    for field in fields:
        name, is_required = prefix + field.name, required and field.required
        if field.kind == "object" and field.children:
            yield from _blanks(field.children, f"{name}.", is_required)
        elif not field.is_automatic:
            inner = ", ".join(child.name for child in field.children)
            yield Blank(name, f"{field.kind}: {inner}" if inner else field.kind, is_required)
