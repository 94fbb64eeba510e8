"""The OpenScape Contact Center REST SDK, typed. It can be used without the desktop."""

from contextlib import AbstractAsyncContextManager

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_openscape.api.session import connect

    return connect(connection)


API = Api(
    package=__name__,
    areas=(
        *("main", "admin", "presence", "routing", "telephony"),
        *("callback", "web_collaboration", "open_media", "statistics"),
    ),
    connect=_connect,
)
