"""The server's own description of its API."""

from agent_tui.wire.operation import Operation, Route
from agent_tui_genesys.api.ors.status import Page


class HelpText(Page):
    text: str = ""


class Help(Operation[HelpText]):
    """Reads the server's help on its REST API, as it is. From version 8.1.400.55."""

    ROUTE = Route("GET", "/ors/help")
