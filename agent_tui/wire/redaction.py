"""Masks the secrets in a message that is about to be shown."""

import re

from pydantic import JsonValue

from agent_tui.wire.operation import Request

MASK = "***"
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
