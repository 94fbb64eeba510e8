"""Beginning and ending a chat (Session Management Commands)."""

from typing import Annotated, TypeAlias

from pydantic import AfterValidator

from agent_tui_openscape.api.message import ContactData, Resource
from agent_tui_openscape.api.web.message import Command, Done, OnSession, Priority, route

SINGLE_TENANT = "DEFAULT"
"""The business unit of a system that has only one."""
_BARRED = '!"%*,_`|'


def routable(text: str) -> str:
    """Raises `ValueError` for what can't be a source or a destination."""
    for character in text:
        if character in _BARRED or not (character.isascii() and character.isprintable()):
            raise ValueError(
                f"it holds {character!r}, and OpenScape takes only ASCII "
                f"without any of {' '.join(_BARRED)}"
            )
    return text


Routable: TypeAlias = Annotated[str, AfterValidator(routable)]


class Started(Resource):
    session_id: str = ""


class InitiateSession(Command[Started]):
    """Begins a chat. `caption` is its first message, and `source` says who the customer is."""

    ROUTE = route("POST", "/v1/sessions")

    business_unit_name: str
    caption: str
    contact_data: tuple[ContactData, ...] | None = None
    customer_name: str
    destination: Routable | None = None
    language: str
    priority: Priority
    source: Routable


class DisconnectSession(OnSession[Done]):
    """Ends a chat."""

    ROUTE = route("DELETE", "/v1/sessions")
