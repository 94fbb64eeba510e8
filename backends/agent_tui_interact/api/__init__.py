"""The Interact CTI API, typed. `client.InteractClient` sends what the area modules declare."""

from contextlib import AbstractAsyncContextManager

from pydantic.alias_generators import to_snake

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client
from agent_tui_interact.api.messages import request_for


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_interact.api.connecting import connect

    return connect(connection)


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
)
