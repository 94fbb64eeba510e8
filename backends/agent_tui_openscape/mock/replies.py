"""How the server says yes and no."""

from collections.abc import Mapping
from datetime import datetime
from enum import Enum, auto
from typing import TypeAlias

from agent_tui.simulator.refusal import Refusal, RefusalError

Json: TypeAlias = dict[str, object]


class ErrorCode(Enum):
    """The failures of the manual's ErrorCode that can happen here. The name goes on the wire."""

    GENERAL_ERROR = auto()
    ALREADY_REGISTERED_ON = auto()
    CLIENT_NAME_NOT_FOUND = auto()
    AUTH_STATEMENT_NOT_VALID = auto()
    NOT_READY = auto()
    NOT_ENABLED = auto()
    CLIENT_TOKEN_NOT_FOUND = auto()
    APPLICATION_NOT_REGISTERED = auto()
    WRONG_API_REQUEST = auto()
    PARAMETER_LENGTH_TOO_LONG = auto()
    WRONG_DATE_FORMAT = auto()
    INVALID_BUSINESS_UNIT_NAME = auto()
    EMPTY_PARAMETER = auto()
    NEGATIVE_PARAMETER = auto()
    PRESENCE_ACTION_FAILED = auto()
    TELEPHONY_INVALID_EXTENSION = auto()
    TELEPHONY_RESOURCEBUSY = auto()
    TELEPHONY_LINEBUSY = auto()
    TELEPHONY_INCOMPATIBLE_OBJECT = auto()
    TELEPHONY_STATEERROR = auto()
    TELEPHONY_VALIDATIONFAILED = auto()
    ADMIN_QUERYUSER_FAILED = auto()
    ADMIN_INVALID_CREDENTIALS_TO_LOGON = auto()
    NO_LICENSE_AVAILABLE = auto()
    CALLBACK_ERROR = auto()
    CALLBACK_INVALIDEXT = auto()
    CALLBACK_ACCEPT_FAILED = auto()
    CALLBACK_COMPLETE_FAILED = auto()
    CALLBACK_DELETE_FAILED = auto()
    WEB_INTERACTION_ERROR = auto()
    OPENMEDIA_ERROR = auto()
    REALTIME_ERROR = auto()


class SdkError(Exception):
    """Raised before anything has changed."""

    def __init__(self, code: ErrorCode, details: str) -> None:
        super().__init__(details)
        self.reply: Json = {"errorCode": code.name, "errorDetails": details}


SUCCESS: Json = {"errorCode": "NO_ERROR", "errorDetails": "NO_ERROR"}
QUERY_SUCCESS: Json = {"errorCode": "NO_ERROR", "errorDetails": "NO ERROR"}
"""QueryLine and both kinds of QueryCall put a space in the details."""
PRESENCE_SUCCESS: Json = dict.fromkeys(SUCCESS, "PRESENCE_ACTION_SUCCEED")
SERVER: Json = {"serverName": "oscc-mock"}
"""All that is said of a server that goes or comes back."""

_TELEPHONY_CODES: Mapping[Refusal, ErrorCode] = {
    Refusal.NO_SUCH_DESTINATION: ErrorCode.TELEPHONY_INVALID_EXTENSION,
    Refusal.DESTINATION_BUSY: ErrorCode.TELEPHONY_LINEBUSY,
}


def timestamp(moment: datetime) -> str:
    return f"{moment:%Y-%m-%dT%H:%M:%SZ}"


def refused(operation: str, error: RefusalError) -> SdkError:
    """The simulator's refusal, under the code that the operation's realm has for it."""
    match operation.partition(".")[0]:
        case "telephony":
            code = _TELEPHONY_CODES.get(error.refusal, ErrorCode.TELEPHONY_STATEERROR)
        case "presence":
            code = ErrorCode.PRESENCE_ACTION_FAILED
        case "callback":
            code = ErrorCode.CALLBACK_ERROR
        case "web_collaboration":
            code = ErrorCode.WEB_INTERACTION_ERROR
        case "open_media":
            code = ErrorCode.OPENMEDIA_ERROR
        case _:
            code = ErrorCode.GENERAL_ERROR
    return SdkError(code, str(error))
