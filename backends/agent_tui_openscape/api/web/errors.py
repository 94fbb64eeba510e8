"""What an HTTP status means. No failure of this API has a body that would say more."""

from http import HTTPStatus
from typing import Any

from agent_tui.domain.errors import (
    CredentialsError,
    ProtocolError,
    RefusedError,
    ServerError,
    UnreachableError,
)
from agent_tui.wire.operation import Operation
from agent_tui_openscape.api.web import callback, oauth, session
from agent_tui_openscape.api.web.message import Command, OnSession


class NoSessionError(RefusedError):
    """The server has forgotten the chat, as it does five minutes after its end."""


def failure_of(operation: Operation[Any], status: int) -> ServerError | None:
    match status, operation:
        case HTTPStatus.BAD_REQUEST | HTTPStatus.UNAUTHORIZED, oauth.Token():
            return CredentialsError(
                "The web client's id or secret is wrong; check them in webinteractionsdk.xml."
            )
        case HTTPStatus.BAD_REQUEST, _:
            return RefusedError(
                f"The server found a field empty or invalid; check {_suspects(operation)}."
            )
        case HTTPStatus.UNAUTHORIZED, _:
            return CredentialsError("The server refuses its own new token; ask its administrator.")
        case HTTPStatus.FORBIDDEN, _:
            return RefusedError("Web Interaction is not licensed here; ask the administrator.")
        case HTTPStatus.NOT_FOUND, OnSession():
            return NoSessionError("The server knows no such chat, or no longer; start a new one.")
        case HTTPStatus.NOT_FOUND, _:
            return ProtocolError(
                "The server has no Web Interaction service (HTTP 404); check the URL, or give "
                "the service's own in web_url."
            )
        case HTTPStatus.SERVICE_UNAVAILABLE, Command(UNAVAILABLE=(kind, sentence)):
            return kind(sentence)
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return UnreachableError(f"The server failed (HTTP {status}); try again soon.")
    if status >= HTTPStatus.MULTIPLE_CHOICES:
        return RefusedError(f"The server refused (HTTP {status}).")
    return None


def _suspects(operation: Operation[Any]) -> str:
    match operation:
        case session.InitiateSession():
            return "the business unit, the language and the queue"
        case callback.CreateWebCallback():
            return "the queue, the number and the times"
        case callback.CheckWebCallback():
            return "the business unit"
    return "what was sent"
