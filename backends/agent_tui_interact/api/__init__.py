"""The Interact CTI API, typed. `client.InteractClient` sends what the area modules declare."""

from collections.abc import Mapping
from contextlib import AbstractAsyncContextManager
from typing import Any

from pydantic import JsonValue
from pydantic.alias_generators import to_snake

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.model import Model
from agent_tui.wire.operation import Client, Operation, Request
from agent_tui_interact.api.messages import Format, request_for
from agent_tui_interact.settings import FORMAT


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_interact.api.connecting import connect

    return connect(connection)


def _request_under(operation: Operation[Any], settings: Mapping[str, str]) -> Request:
    return request_for(operation, Format(FORMAT.read(settings.get(FORMAT.key))))


def _read_xml(text: str, model: type[Model]) -> JsonValue:
    from agent_tui_interact.api.documents import load_xml

    return load_xml(text, model)


API = Api(
    package=__name__,
    areas=(
        "monitor",
        "config",
        "agent",
        "supervisor",
        "file",
        "recorder",
        "dialer",
        "hsm",
        "callback",
        "mib",
    ),
    connect=_connect,
    naming=to_snake,
    request_for=request_for,
    request_under=_request_under,
    read_xml=_read_xml,
)
