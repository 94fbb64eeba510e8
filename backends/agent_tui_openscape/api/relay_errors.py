"""What `agent-tui relay` itself refuses, as one of the failures that a user is told about."""

from http import HTTPStatus

import httpx
from pydantic import ValidationError

from agent_tui.domain.errors import (
    CredentialsError,
    NotYetError,
    ProtocolError,
    RefusedError,
    ServerError,
    UnansweredError,
    UnreachableError,
)
from agent_tui_openscape.api.message import Message

CHALLENGE = 'Bearer realm="agent-tui relay"'
"""The `WWW-Authenticate` of a relay's 401, which tells it from a server's."""

_OF_ANY_SERVER = {HTTPStatus.UNAUTHORIZED, HTTPStatus.NOT_FOUND}


class EventsDelayedError(UnreachableError):
    """The way to the relay is broken. It keeps the events, and will say so if any are lost."""


class RelayUnansweredError(EventsDelayedError, UnansweredError):
    """It broke with a request under way, which the relay may have passed on."""


class _Refusal(Message):
    error: str
    waiting: bool = False


def is_challenge(response: httpx.Response) -> bool:
    return CHALLENGE in response.headers.get_list("WWW-Authenticate")


def refusal_in(response: httpx.Response) -> ServerError | None:
    """None for a reply of the SDK's, which has no `error`."""
    if not response.is_error:
        return None
    if is_challenge(response):
        return unknown_token()
    try:
        refusal = _Refusal.model_validate_json(response.content)
    except ValidationError:
        return None
    if refusal.waiting:
        seconds = response.headers.get("Retry-After", "")
        return NotYetError(refusal.error, float(seconds) if seconds.isdecimal() else 0)
    return (UnansweredError if response.is_server_error else RefusedError)(refusal.error)


def why_not_admitted(response: httpx.Response) -> ServerError:
    """For any answer to the opening of a session but 201."""
    server, status = response.url.netloc.decode(), response.status_code
    refusal = refusal_in(response)
    if refusal and status == HTTPStatus.FORBIDDEN:
        return CredentialsError(str(refusal))
    if refusal and (is_challenge(response) or status not in _OF_ANY_SERVER):
        return refusal
    if response.is_server_error:
        return UnreachableError(f"{server} failed (HTTP {status}); try again soon.")
    return ProtocolError(
        f"{server} is not a relay; give the relay's URL, or sign in without the relay token."
    )


def unknown_token() -> CredentialsError:
    return CredentialsError(
        "The relay token is wrong or has been revoked; ask the relay's administrator for a new one."
    )


def token_needed(response: httpx.Response) -> CredentialsError:
    return CredentialsError(
        f"{response.url.netloc.decode()} is a relay; give your relay token, or the server's URL."
    )
