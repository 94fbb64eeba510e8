"""The `statusCode` of a reply, and the error that carries one."""

from enum import IntEnum
from http import HTTPStatus
from typing import TypeAlias

JsonObject: TypeAlias = dict[str, object]


class Status(IntEnum):
    """As "Return Values" numbers them."""

    OK = 0
    MISSING_PARAMETER = 1
    INVALID_PARAMETER = 2
    FORBIDDEN = 3
    INTERNAL_ERROR = 4
    NO_PERMISSION = 5
    NOT_FOUND = 6
    PARTIAL_SUCCESS = 7
    CHANGE_PASSWORD = 8
    INCOMPLETE = 9
    OUT_OF_RANGE = 10
    READ_ONLY = 11
    CANNOT_RETRIEVE = 12
    CANNOT_CREATE = 13
    CANNOT_DELETE = 14
    CANNOT_UPDATE = 15
    CANNOT_ASSIGN = 16
    CANNOT_UNASSIGN = 17
    ALREADY_EXISTS = 18
    IN_USE = 19
    NOT_AUTHENTICATED = 20


_HTTP_STATUS = {
    Status.INTERNAL_ERROR: HTTPStatus.SERVICE_UNAVAILABLE,
    Status.FORBIDDEN: HTTPStatus.FORBIDDEN,
    Status.NO_PERMISSION: HTTPStatus.FORBIDDEN,
    Status.NOT_FOUND: HTTPStatus.NOT_FOUND,
    Status.CHANGE_PASSWORD: HTTPStatus.FORBIDDEN,
    Status.IN_USE: HTTPStatus.FORBIDDEN,
    Status.NOT_AUTHENTICATED: HTTPStatus.UNAUTHORIZED,
}


class ApiError(Exception):
    """A request that Web Services itself turns down. The switch's refusals come as events."""

    def __init__(self, status: Status, message: str, http: HTTPStatus | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.http = http or _HTTP_STATUS.get(status, HTTPStatus.BAD_REQUEST)

    @property
    def body(self) -> JsonObject:
        return {"statusCode": self.status, "statusMessage": str(self)}


def not_found(what: str) -> ApiError:
    return ApiError(Status.NOT_FOUND, f"There is no such {what}.")
