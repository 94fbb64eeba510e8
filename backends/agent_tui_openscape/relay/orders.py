"""Reads a desk's request as the command that it declares. Only that reading is checked and sent."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from http import HTTPStatus
from typing import Any

from pydantic import JsonValue, ValidationError

from agent_tui.domain.errors import UsageError
from agent_tui.wire.model import describe
from agent_tui.wire.operation import Route, build_request
from agent_tui_openscape.api import API
from agent_tui_openscape.api.message import Command
from agent_tui_openscape.relay.refusals import RelayError
from agent_tui_openscape.relay.rules import RULES, Open, Rule


@dataclass(frozen=True, slots=True)
class Order:
    command: Command[Any]
    rule: Rule
    fields: Mapping[str, JsonValue]
    """The body that the server would get."""

    @property
    def body(self) -> bytes:
        return json.dumps(self.fields).encode()

    def text(self, name: str) -> str:
        return str(self.fields.get(name, ""))


def read_order(method: str, path: str, body: bytes) -> Order:
    if (found := _commands().get((method, path))) is None:
        raise RelayError(HTTPStatus.NOT_FOUND, "No command has that method and path.")
    declaration, rule = found
    if rule is Open.TO_NOBODY:
        raise RelayError(HTTPStatus.FORBIDDEN, "The relay passes that command on for nobody.")
    try:
        command = declaration.model_validate_json(body.strip() or b"{}")
        return Order(command, rule, build_request(command).body or {})
    except ValidationError as error:
        problem = f"The request can't be read: {describe(error)}."
    except UsageError as error:
        problem = str(error)
    except ValueError:
        problem = "The request holds a value that can't be sent."
    raise RelayError(HTTPStatus.BAD_REQUEST, problem)


@cache
def _commands() -> Mapping[tuple[str, str], tuple[type[Command[Any]], Rule]]:
    return {
        (route.method, route.path): (declaration, RULES.get(name, Open.TO_NOBODY))
        for name, declaration in API
        if issubclass(declaration, Command)
        for route in _routes_of(declaration)
    }


def _routes_of(command: type[Command[Any]]) -> list[Route]:
    return [each for each in (command.ROUTE, command.REGULAR_ROUTE) if each]
