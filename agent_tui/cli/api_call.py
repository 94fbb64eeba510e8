"""Turns the words of `agent-tui api call` into an operation, and sends it."""

import asyncio
from argparse import Namespace
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from pathlib import Path
from typing import Any

from pydantic import JsonValue

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.text_files import standard_input
from agent_tui.cli.connecting import (
    Wanted,
    connection_for,
    customer_values,
    read_connection,
    split_pairs,
    with_warning,
)
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import print_json
from agent_tui.cli.progress import showing_download
from agent_tui.domain.errors import UsageError
from agent_tui.explorer.filling import ParameterError, filled, read_object
from agent_tui.wire.api import Api
from agent_tui.wire.files import save
from agent_tui.wire.model import to_json
from agent_tui.wire.operation import Client, Operation, Request
from agent_tui.wire.redaction import redact, redacted_xml


def call(owner: Plugin, api: Api, declared: type[Operation[Any]], arguments: Namespace) -> None:
    operation = _operation(declared, arguments)
    if arguments.dry_run:
        settings = _wanted(owner, arguments).values if api.request_under else {}
        _show(api.request(operation, settings))
        return
    wanted = _wanted(owner, arguments)
    api.request(operation, wanted.values)  # what can't be sent is refused before any sign-in
    start_logging()
    connect = _as_customer if api.is_for_customers(arguments.id) else _as_agent
    print_json(asyncio.run(_send(connect(api, wanted), operation, arguments.save)), indent=2)


def _wanted(owner: Plugin, arguments: Namespace) -> Wanted:
    wanted = read_connection(arguments, Plugins(), owner.name)
    if wanted.plugin.name != owner.name:
        raise UsageError(f"That API belongs to the backend {owner.name}, not {wanted.plugin.name}.")
    return wanted


def _show(request: Request) -> None:
    body = None if request.body is None else redact(dict(request.body))
    xml = redacted_xml(request)
    content: dict[str, JsonValue] = {"body": body} if xml is None else {"xml": xml}
    print_json({"method": request.method, "path": request.target, **content}, indent=2)


async def _send(
    connecting: AbstractAsyncContextManager[Client], operation: Operation[Any], path: Path | None
) -> JsonValue:
    async with connecting as client:
        if path is None:
            return to_json(await client.call(operation))
        with showing_download() as on_progress:
            return {"saved": str(path), "bytes": await save(client, operation, path, on_progress)}


@asynccontextmanager
async def _as_agent(api: Api, wanted: Wanted) -> AsyncIterator[Client]:
    async with (
        connection_for(wanted, has_phone=False) as connection,
        api.connect(connection) as client,
    ):
        yield client


@asynccontextmanager
async def _as_customer(api: Api, wanted: Wanted) -> AsyncIterator[Client]:
    plugin, connect = wanted.plugin, api.connect_customer or api.connect
    async with (
        customer_values(wanted) as values,
        connect(with_warning(plugin.customer_connection(values))) as client,
    ):
        yield client


def _operation(declared: type[Operation[Any]], arguments: Namespace) -> Operation[Any]:
    try:
        return filled(declared, split_pairs(arguments.pairs), _read_data(arguments.data))
    except ParameterError as error:
        hint = f"see `agent-tui api show {arguments.api} {arguments.id}`"
        raise UsageError(f"{str(error).removesuffix('.')}; {hint}.") from None


def _read_data(data: str | None) -> dict[str, JsonValue]:
    if data == "-":
        with standard_input() as file:
            data = file.read()
    return {} if data is None else read_object("--data", data)
