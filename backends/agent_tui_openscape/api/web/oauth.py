"""The token that every other request carries (OAuth Commands)."""

from typing import Annotated, Literal

from agent_tui.wire.model import Sparse, spelt
from agent_tui_openscape.api.web.message import Command, route


class Grant(Sparse):
    access_token: str = ""
    token_type: str = ""
    scope: str = ""
    expires_in: int | None = None
    """In seconds. OAuth has it for a token that runs out; the manual does not show it."""


class Token(Command[Grant]):
    """Trades the client's id and secret for a token. Its body is a form."""

    ROUTE = route("POST", "/oauth/token")

    grant_type: Annotated[Literal["client_credentials"], spelt("grant_type")] = "client_credentials"
