"""What an HTTP status and a `statusCode` mean, as one of the failures that a user is told about."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from pydantic import ValidationError

from agent_tui.domain.errors import (
    NewPasswordNeededError,
    ProtocolError,
    RefusedError,
    ServerError,
    SessionExpiredError,
    UnansweredError,
)
from agent_tui_genesys.api.message import Event, Reply, Status

_SUCCESS = {Status.OK, Status.PARTIAL_SUCCESS}


class CommandError(RefusedError):
    """The server refused a request. `code` is its `statusCode`, which `Status` names."""

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code


class MissingParameterError(CommandError):
    """A required parameter was not in the request."""


class InvalidForStateError(CommandError):
    """A parameter does not fit the present state."""


class ForbiddenError(CommandError):
    """The operation is not allowed."""


class InternalError(CommandError):
    """Web Services, or a server behind it, has failed."""


class NoPermissionError(CommandError):
    """This user may not do that."""


class NotFoundError(CommandError):
    """There is no such resource."""


class ProcessingIncompleteError(CommandError):
    """The server did not get to the end."""


class ValueOutOfRangeError(CommandError):
    """A value is not one of those allowed."""


class ReadOnlyPropertyError(CommandError):
    """That property can't be changed."""


class UnableToRetrieveError(CommandError):
    """The resource could not be read."""


class UnableToCreateError(CommandError):
    """The resource could not be made."""


class UnableToDeleteError(CommandError):
    """The resource could not be removed."""


class UnableToUpdateError(CommandError):
    """The resource could not be changed."""


class UnableToAssignError(CommandError):
    """The resource could not be given to another."""


class UnableToUnassignError(CommandError):
    """The resource could not be taken from another."""


class AlreadyExistsError(CommandError):
    """There is such a resource already."""


class AlreadyInUseError(CommandError):
    """Something else has that resource."""


class EventError(RefusedError):
    """The request was passed on, and `event`, which answers it, says that it failed."""

    def __init__(self, message: str, event: Event[Any]) -> None:
        super().__init__(message)
        self.event = event


class NoAnswerError(UnansweredError):
    """The request was passed on, and no event has answered it in time. It may yet work."""


class PasswordChangeDemandedError(NewPasswordNeededError):
    """The server takes nothing else from this user until they have a new password."""


class NotAuthenticatedError(SessionExpiredError):
    """The request had no credentials or session that the server knows."""


_REFUSALS: Mapping[int, type[CommandError]] = {
    Status.MISSING_PARAMETER: MissingParameterError,
    Status.INVALID_FOR_STATE: InvalidForStateError,
    Status.FORBIDDEN: ForbiddenError,
    Status.INTERNAL_ERROR: InternalError,
    Status.NO_PERMISSION: NoPermissionError,
    Status.NOT_FOUND: NotFoundError,
    Status.PROCESSING_INCOMPLETE: ProcessingIncompleteError,
    Status.VALUE_OUT_OF_RANGE: ValueOutOfRangeError,
    Status.READ_ONLY_PROPERTY: ReadOnlyPropertyError,
    Status.UNABLE_TO_RETRIEVE: UnableToRetrieveError,
    Status.UNABLE_TO_CREATE: UnableToCreateError,
    Status.UNABLE_TO_DELETE: UnableToDeleteError,
    Status.UNABLE_TO_UPDATE: UnableToUpdateError,
    Status.UNABLE_TO_ASSIGN: UnableToAssignError,
    Status.UNABLE_TO_UNASSIGN: UnableToUnassignError,
    Status.ALREADY_EXISTS: AlreadyExistsError,
    Status.ALREADY_IN_USE: AlreadyInUseError,
}


def refusal(reply: Reply) -> CommandError:
    """The error for a reply's `statusCode`, or for one of the failures in a partial success."""
    kind = _REFUSALS.get(reply.status_code, CommandError)
    return kind(f"The server refused{because(reply)}.", reply.status_code)


def failure_in(http_status: int, body: bytes) -> ServerError | None:
    """None for success, which some replies show by having no `statusCode` at all."""
    try:
        reply = Reply.model_validate_json(body)
    except ValidationError:
        reply = Reply()
    code = reply.status_code
    if code == Status.PASSWORD_CHANGE_DEMANDED:
        return PasswordChangeDemandedError(
            "The server demands a new password; change it, then sign in."
        )
    lost_token = http_status == HTTPStatus.FORBIDDEN and b"csrf" in body.lower()
    if code == Status.NOT_AUTHENTICATED or http_status == HTTPStatus.UNAUTHORIZED or lost_token:
        return NotAuthenticatedError("The server has forgotten this sign-in.")
    if http_status in {HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.TOO_MANY_REQUESTS}:
        return UnansweredError(f"The server is out of service{because(reply)}; try again soon.")
    if code not in _SUCCESS:
        return refusal(reply)
    if http_status == HTTPStatus.NOT_FOUND:
        return ProtocolError(
            "The server has no such address (HTTP 404); check the URL and the choice of backend."
        )
    if http_status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return UnansweredError(f"The server failed (HTTP {http_status}); try again soon.")
    if http_status >= HTTPStatus.MULTIPLE_CHOICES:
        return CommandError(f"The server refused (HTTP {http_status}).")
    return None


def because(reply: Reply) -> str:
    """The cause of a failure, as the end of a sentence."""
    if message := reply.status_message.strip().rstrip("."):
        return f": {message}"
    if reply.status_code in _SUCCESS:
        return ""
    try:
        return f": {Status(reply.status_code).name.replace('_', ' ').lower()}"
    except ValueError:
        return f" (status code {reply.status_code})"
