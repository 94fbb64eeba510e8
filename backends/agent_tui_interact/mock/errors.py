"""The ways in which Interact refuses a command that it could read."""

from enum import StrEnum


class ErrorType(StrEnum):
    EMPTY_DATA = "empty_data"
    INVALID_DATA = "invalid_data"
    MISSING_DATA = "missing_data"
    INVALID_ITEM = "invalid_item"
    NOT_FOUND = "not_found"
    COMMAND_FAILED = "command_failed"
    COMMAND_DENIED = "command_denied"
    NO_LICENSE = "no_license"
    DUPLICATED_NUMBER = "duplicated_number"
    UNSAFE_REQUEST = "unsafe_request"


class CommandError(Exception):
    """Answered with HTTP 200. The details are further fields of the reply."""

    def __init__(self, error_type: ErrorType, message: str = "", **details: object) -> None:
        super().__init__(message)
        self.error_type = error_type
        self.message = message
        self.details = details
