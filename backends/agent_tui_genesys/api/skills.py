"""The contact centre's skills. The manual only lists the request (Supported Requests)."""

from agent_tui_genesys.api.me import Skills
from agent_tui_genesys.api.message import Listing, route


class List(Listing[Skills]):
    """Gives every skill."""

    ROUTE = route("GET", "/skills?fields=*")
