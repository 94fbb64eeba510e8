"""Tells the secrets in a message by their names: to mask them now, or wherever they turn up."""

import re
from collections.abc import Iterable

from pydantic import JsonValue

from agent_tui.domain.secrets import MASK, keep_token, masked
from agent_tui.wire.operation import Request

_SECRET_NAME = re.compile("password|token|secret", re.IGNORECASE)
_NAME = rf"(?<![\w.:-])(?=[\w.:-]{{0,80}}?(?:{_SECRET_NAME.pattern}))[\w.:-]{{1,100}}"
_NAMED_VALUES = [
    re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for pattern in (
        rf"(<{_NAME}(?:\s[^<>]*)?(?<!/)>)(?!(?:true|false)<)(<!\[CDATA\[.*?(?:\]\]>|$)|[^<]+)",
        rf'({_NAME}"?\s*[:=]\s*")((?:[^"\\]|\\.)++)',
        rf"({_NAME}'?\s*[:=]\s*')([^']+)",
        rf'({_NAME}"\s*:\s*)([0-9]+)',
        rf"({_NAME}=)([^&\s\"'<]+)",
    )
]
"""In XML, in JSON that may be broken, and in a query or a form."""
_WEBHOOK_PATH = re.compile(r"(?<=/)[\w-]{43}(?![\w.-])")
"""A list of subscriptions has those of other desks too."""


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


def scrubbed(value: JsonValue) -> JsonValue:
    """Without any secret: one that is named so, one that is known, or a repeat of either."""
    keep_fields([("", value)])
    return _scrubbed(redact(value))


def _scrubbed(value: JsonValue) -> JsonValue:
    match value:
        case dict():
            return {masked(name): _scrubbed(item) for name, item in value.items()}
        case list():
            return [_scrubbed(item) for item in value]
        case str():
            return scrubbed_text(value)
        case _:
            return value


def scrubbed_text(text: str) -> str:
    """Like `scrubbed`, for any text. What is no secret stays as it is, to the letter."""
    if is_secret(text):
        for pattern in _NAMED_VALUES:
            text = pattern.sub(_kept_and_masked, text)
    has_url = "://" in text or r":\/\/" in text
    return masked(_WEBHOOK_PATH.sub(MASK, text) if has_url else text, strictly=True)


def _kept_and_masked(named: re.Match[str]) -> str:
    keep_token(named[2].strip())
    return named[1] + MASK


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
        elif isinstance(value, list):
            keep_fields((name, item) for item in value)
        elif isinstance(value, str) and is_secret(name):
            keep_token(value)
