"""Turns the words of `agent-tui api call` into an operation, and sends it."""

import asyncio
from argparse import Namespace
from collections.abc import Sequence
from contextlib import nullcontext
from typing import Any

from pydantic import JsonValue, ValidationError
from pydantic_core import from_json

from agent_tui.backend.bundled_mock import bundled_mock
from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import suggestion
from agent_tui.cli.connecting import Wanted, connection_for, read_connection, split_pairs
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import print_json
from agent_tui.desk.text_files import UNDECODED, standard_input
from agent_tui.domain.errors import UsageError
from agent_tui.wire.api import Api
from agent_tui.wire.model import describe, to_json
from agent_tui.wire.operation import Operation
from agent_tui.wire.outline import Outline, outline
from agent_tui.wire.redaction import redact


def call(owner: Plugin, api: Api, declared: type[Operation[Any]], arguments: Namespace) -> None:
    operation = _operation(declared, arguments)
    request = api.request_for(operation)
    if arguments.dry_run:
        body = None if request.body is None else redact(dict(request.body))
        print_json({"method": request.method, "path": request.target, "body": body}, indent=2)
        return
    wanted = read_connection(arguments, Plugins(), owner.name)
    if wanted.plugin.name != owner.name:
        raise UsageError(f"That API belongs to the backend {owner.name}, not {wanted.plugin.name}.")
    start_logging()
    send = _send_as_customer if api.is_for_customers(arguments.id) else _send
    print_json(asyncio.run(send(api, operation, wanted)), indent=2)


async def _send(api: Api, operation: Operation[Any], wanted: Wanted) -> JsonValue:
    async with connection_for(wanted) as connection, api.connect(connection) as client:
        return to_json(await client.call(operation))


async def _send_as_customer(api: Api, operation: Operation[Any], wanted: Wanted) -> JsonValue:
    plugin, connect = wanted.plugin, api.connect_customer or api.connect
    source = bundled_mock(plugin, wanted.values) if wanted.mock else nullcontext(wanted.values)
    async with source as values, connect(plugin.customer_connection(values)) as client:
        return to_json(await client.call(operation))


def _operation(declared: type[Operation[Any]], arguments: Namespace) -> Operation[Any]:
    fields = tuple(outline(declared))
    values = _read_data(arguments.data)
    for name, text in split_pairs(arguments.pairs).items():
        _put(values, fields, name.split("."), text)
    try:
        return declared.model_validate(values)
    except ValidationError as error:
        hint = f"see `agent-tui api show {arguments.api} {arguments.id}`"
        raise UsageError(f"A parameter is wrong or missing ({describe(error)}); {hint}.") from None


def _read_data(data: str | None) -> dict[str, JsonValue]:
    if data == "-":
        with standard_input() as file:
            data = file.read()
    values = {} if data is None else _read_json("--data", data)
    if not isinstance(values, dict):
        raise UsageError('--data must be a JSON object, such as {"name": "value"}.')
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
