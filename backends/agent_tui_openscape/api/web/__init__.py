"""The Web Interaction REST API, typed: the customer's side of chats and callbacks."""

from contextlib import AbstractAsyncContextManager

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client

_AREAS = ("oauth", "session", "chat", "callback")


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_openscape.api.web.client import client_for

    return client_for(connection)


API = Api(package=__name__, areas=_AREAS, customer_areas=_AREAS, connect=_connect)
