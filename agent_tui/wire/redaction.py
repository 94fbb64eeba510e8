"""Tells the secrets in a message by their names: to mask them now, or wherever they turn up."""

import re
from collections.abc import Iterable

from pydantic import JsonValue

from agent_tui.domain.secrets import MASK, keep_token
from agent_tui.wire.operation import Request

_SECRET_NAME = re.compile("password|token|secret", re.IGNORECASE)


def is_secret(name: str) -> bool:
    return _SECRET_NAME.search(name) is not None


def redact(value: JsonValue) -> JsonValue:
    match value:
        case dict():
            return {  # a flag, such as one that demands a new password, gives nothing away
                name: MASK if is_secret(name) and not isinstance(item, bool) else redact(item)
                for name, item in value.items()
            }
        case list():
            return [redact(item) for item in value]
        case _:
            return value


def redacted_xml(request: Request) -> str | None:
    """None unless the request has a body that travels as XML."""
    body = None if request.body is None else redact(dict(request.body))
    return request.write_xml(body) if request.write_xml and isinstance(body, dict) else None


def keep_headers(headers: Iterable[tuple[str, str]]) -> None:
    for name, value in headers:
        if name.lower() == "set-cookie":
            keep_token(value.partition(";")[0].partition("=")[2].strip('" '))
        elif name.lower() == "cookie":
            for cookie in value.split(";"):
                keep_token(cookie.partition("=")[2].strip('" '))
        elif name.lower() == "authorization" or is_secret(name):
            keep_token(value.rpartition(" ")[2])


def keep_fields(fields: Iterable[tuple[str, JsonValue]]) -> None:
    for name, value in fields:
        if isinstance(value, dict):
            keep_fields(value.items())
        elif isinstance(value, str) and is_secret(name):
            keep_token(value)
