"""The OpenScape Contact Center REST SDK, typed. It can be used without the desktop."""

from contextlib import AbstractAsyncContextManager

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_openscape.api.session import connect

    return connect(connection)


def _as_in_the_manual(name: str) -> str:
    return "HotStandby_Event" if name == "HotStandbyEvent" else name


API = Api(
    package=__name__,
    areas=(
        *("main", "admin", "presence", "routing", "telephony"),
        *("callback", "web_collaboration", "open_media", "statistics"),
    ),
    connect=_connect,
    naming=_as_in_the_manual,
)
