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
from agent_tui_openscape.api.web import callback, chat, oauth, session
from agent_tui_openscape.api.web.message import OnSession


class InvalidFieldError(RefusedError):
    """A field is empty or invalid. The server does not say which."""


class NotLicensedError(RefusedError):
    """The site has no licence for Web Interaction."""


class NoSessionError(RefusedError):
    """The server has forgotten the chat, as it does five minutes after its end."""


class SessionOverError(RefusedError):
    """The chat has ended. It can still be read, but not written to."""


class TooManySessionsError(UnreachableError):
    """The server has as many chats as it allows."""


class CallbackFailedError(RefusedError):
    """The server could not create the callback."""


class CallbacksOffError(RefusedError):
    """The site takes no callbacks from the web."""


def failure_of(operation: Operation[Any], status: int) -> ServerError | None:
    match status, operation:
        case HTTPStatus.BAD_REQUEST | HTTPStatus.UNAUTHORIZED, oauth.Token():
            return CredentialsError(
                "The web client's id or secret is wrong; check them in webinteractionsdk.xml."
            )
        case HTTPStatus.BAD_REQUEST, _:
            return InvalidFieldError(
                f"The server found a field empty or invalid; check {_suspects(operation)}."
            )
        case HTTPStatus.UNAUTHORIZED, _:
            return CredentialsError("The server refuses its own new token; ask its administrator.")
        case HTTPStatus.FORBIDDEN, _:
            return NotLicensedError("Web Interaction is not licensed here; ask the administrator.")
        case HTTPStatus.NOT_FOUND, OnSession():
            return NoSessionError("The server knows no such chat, or no longer; start a new one.")
        case HTTPStatus.NOT_FOUND, _:
            return ProtocolError(
                "The server has no Web Interaction service (HTTP 404); check the URL, or give "
                "the service's own in web_url."
            )
        case HTTPStatus.SERVICE_UNAVAILABLE, _:
            return _unavailable(operation)
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return UnreachableError(f"The server failed (HTTP {status}); try again soon.")
    if status >= HTTPStatus.MULTIPLE_CHOICES:
        return RefusedError(f"The server refused (HTTP {status}).")
    return None


def _unavailable(operation: Operation[Any]) -> ServerError:
    """What HTTP 503 means, which differs from one operation to the next."""
    match operation:
        case session.InitiateSession():
            return TooManySessionsError(
                "The contact centre can take no more chats now; try again later."
            )
        case chat.QueryContents() | chat.QueryContentsFromIndex():
            return TooManySessionsError(
                "The server has too many chats to read this one; try again soon."
            )
        case chat.AddContent():
            return SessionOverError(
                "The chat is over, so the message was not sent; start a new one."
            )
        case callback.CreateWebCallback():
            return CallbackFailedError(
                "The callback could not be booked; try another time or queue."
            )
        case callback.CheckWebCallback():
            return CallbacksOffError("Callbacks are switched off at this contact centre.")
    return UnreachableError(
        "The Web Interaction service is out of service (HTTP 503); try again soon."
    )


def _suspects(operation: Operation[Any]) -> str:
    match operation:
        case session.InitiateSession():
            return "the business unit, the language and the queue"
        case callback.CreateWebCallback():
            return "the queue, the number and the times"
        case callback.CheckWebCallback():
            return "the business unit"
    return "what was sent"
