"""What a reply's error code means, as one of the failures that a user is told about."""

from agent_tui.domain.errors import (
    CredentialsError,
    RefusedError,
    ServerError,
    SessionExpiredError,
    UnreachableError,
    WrongPasswordError,
)
from agent_tui_openscape.api.codes import ErrorCode, read_code
from agent_tui_openscape.api.message import Reply

_SUCCESS = {ErrorCode.NO_ERROR, ErrorCode.PRESENCE_ACTION_SUCCEED}
_NOT_AUTHENTICATED = {
    ErrorCode.APPLICATION_NOT_REGISTERED,
    ErrorCode.AUTH_STATEMENT_NOT_VALID,
    ErrorCode.CLIENT_NAME_NOT_FOUND,
    ErrorCode.CLIENT_TOKEN_NOT_FOUND,
}
_OUT_OF_SERVICE = {ErrorCode.NOT_READY, ErrorCode.TELEPHONY_SERVERNOTREADY}
_WRONG_BUSINESS_UNIT = {
    ErrorCode.ADMIN_INVALID_BUSSINESUNIT_TO_LOGON,
    ErrorCode.INVALID_BUSINESS_UNIT_NAME,
}
_SENTENCES = {
    ErrorCode.ALREADY_REGISTERED_ON: (
        "The application is already registered; give each desk its own, or after a crash wait "
        "three minutes for the server to let go of it."
    ),
    ErrorCode.NO_LICENSE_AVAILABLE: "The server has no licence free; ask its administrator.",
    ErrorCode.NOT_ENABLED: "That is switched off on this server; ask its administrator.",
    ErrorCode.TELEPHONY_INVALID_EXTENSION: "The server knows no such extension or number.",
    ErrorCode.TELEPHONY_LINEBUSY: "The line is busy; try again later.",
    ErrorCode.TELEPHONY_UNMONITOREDEXTENSION: "The extension is not one of the contact centre's.",
}


class CommandError(RefusedError):
    """The server refused a command. `code` is None if the manual does not list the one given."""

    def __init__(self, message: str, code: ErrorCode | None, details: str = "") -> None:
        super().__init__(message)
        self.code = code
        self.details = details
        """In the server's own words."""


def failure_in(reply: Reply, *, registering: bool) -> ServerError | None:
    """None for success, which some replies show by having no code at all."""
    code = read_code(reply.error_code)
    if code in _SUCCESS or not reply.error_code:
        return None
    if code in _NOT_AUTHENTICATED:
        return not_authenticated(registering=registering)
    if code in _OUT_OF_SERVICE:
        return UnreachableError("The contact centre is not in service; try again soon.")
    if code in _WRONG_BUSINESS_UNIT:
        return CredentialsError("The business unit is not this application's or user's; check it.")
    if code is ErrorCode.ADMIN_INVALID_CREDENTIALS_TO_LOGON:
        return wrong_user_or_password()
    if code in _SENTENCES:
        return CommandError(_SENTENCES[code], code, reply.error_details)
    name = code.name if code else reply.error_code
    details = reply.error_details.strip().rstrip(".")
    because = f": {details}" if details not in {"", name} else ""
    return CommandError(f"The server refused{because} ({name}).", code, reply.error_details)


def not_authenticated(*, registering: bool) -> ServerError:
    if registering:
        return CredentialsError(
            "The application's name or token is wrong; check them in the Web Manager."
        )
    return SessionExpiredError("The server has forgotten this application's registration.")


def wrong_user_or_password() -> WrongPasswordError:
    return WrongPasswordError("The user or the password is wrong; check them and try again.")
