"""The Orchestration Server's REST API, typed. `client.OrsClient` sends what the areas declare."""

from contextlib import AbstractAsyncContextManager

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client
from agent_tui_genesys.api.ors.encodings import decode, read_xml, request_for


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_genesys.api.ors.client import client_for

    return client_for(connection)


API = Api(
    package=__name__,
    areas=("session", "status", "help"),
    connect=_connect,
    request_for=request_for,
    read_xml=lambda document, _: read_xml(document),
    read_text=lambda text: decode(text.encode(errors="replace")),
    shapeless=frozenset(
        {"session.Stop", "session.PublishEvent", "session.SendRequest", "help.Help"}
    ),
)
