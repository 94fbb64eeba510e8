"""What all of Interact's messages share: the path, the format, the envelope and loose types."""

from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any, Generic, Literal, Self, TypeAlias, TypeVar

from pydantic import BeforeValidator, Field, model_validator

from agent_tui.wire.model import Model, OpenEnum
from agent_tui.wire.operation import Operation, Query, Request, Route, build_request
from agent_tui_interact.api import xml

ROOT = "/interact_cti/v1.0"
GATEWAY_ROOT = "/chatclient/mediagateway/v1"

R = TypeVar("R", bound=Model)
T = TypeVar("T")


def get(path: str) -> Route:
    return Route("GET", f"{ROOT}/{path}")


def post(path: str) -> Route:
    return Route("POST", f"{ROOT}/{path}")


class Format(StrEnum):
    JSON = "json"
    XML = "xml"


def request_for(operation: Operation[Any], wire_format: Format = Format.JSON) -> Request:
    """Every request to the CTI server names its format, since the default is XML."""
    request = build_request(operation)
    if not request.target.startswith(ROOT):
        return request
    separator = "&" if "?" in request.target else "?"
    return replace(
        request,
        target=f"{request.target}{separator}format={wire_format}",
        write_xml=xml.write if wire_format is Format.XML else None,
    )


def _none_if_blank(value: object) -> object:
    return None if isinstance(value, str) and not value.strip() else value


def _as_list(value: object) -> object:
    if _none_if_blank(value) is None:
        return []
    return value if isinstance(value, list | tuple) else [value]


Maybe: TypeAlias = Annotated[T | None, BeforeValidator(_none_if_blank)]
"""A value that may be missing, which an empty string also stands for."""
Many: TypeAlias = Annotated[tuple[T, ...], BeforeValidator(_as_list)]
"""A list, which one bare item also stands for."""
Selection: TypeAlias = Literal["all", "*"] | Many[str]
"""Some names, or all there are."""
Password: TypeAlias = Annotated[T, Field(repr=False)]


class Status(OpenEnum):
    OK = "ok"
    ERROR = "error"


class ErrorType(OpenEnum):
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

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """The dialer's sections print `no license` and `uplicated_number`."""
        if value == "uplicated_number":
            return cls(cls.DUPLICATED_NUMBER)
        return super()._missing_("_".join(value.split()) if isinstance(value, str) else value)


class Reply(Model):
    """The answer to any command. It reads the same with or without the `response` envelope."""

    resource: str | None = None
    command: str | None = None
    status: Maybe[Status] = None
    error_type: Maybe[ErrorType] = None
    error_msg: str | None = None
    client_data: str | None = None

    @property
    def detail(self) -> str:
        """What a refusal says beyond its type."""
        return (self.error_msg or "").rstrip(".")

    @model_validator(mode="before")
    @classmethod
    def _open_envelope(cls, data: object) -> object:
        for name in ("response", "response:"):  # the second is printed for `stop_video`
            if isinstance(data, dict) and isinstance(inner := data.get(name), dict):
                return {key: value for key, value in data.items() if key != name} | inner
        return data


class GatewayReply(Reply):
    """The media gateway's. A failure has these fields, in place of an error type."""

    code: Maybe[int] = None
    error: str | None = None
    message: str | None = None


class Command(Operation[R], Generic[R]):
    """Any request. What it gives as `client_data` comes back in the reply."""

    client_data: Query[str | None] = None
