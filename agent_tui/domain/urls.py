"""Addresses on the web, as people type them."""

import re
from collections.abc import Iterable
from urllib.parse import urlsplit

_PADDING = re.compile(r"^[\s<\"'\u201c]+|[\s>\"'\u201d]+$|[\u200b\ufeff]")
_SPACED_MARK = re.compile(r"[^\S\n]*([:/])[^\S\n]*")
_ORIGIN = re.compile(r"(https?://[^/?#]*)(.*)", re.IGNORECASE | re.DOTALL)


def tidy_url(typed: str, api_paths: Iterable[str] = ()) -> str:
    """Without stray spaces or a last slash, and cut where one of the API's paths last begins.

    What comes before that is a reverse proxy's prefix, and stays.
    """
    url = _SPACED_MARK.sub(r"\1", _PADDING.sub("", typed))
    if not (parts := _ORIGIN.fullmatch(url)):
        return url
    origin, rest = parts.groups()
    for path in api_paths:
        if before := re.match(rf"([^?#]*){re.escape(path)}(?:[/?#]|$)", rest, re.IGNORECASE):
            rest = before[1]
            break
    scheme, colon, server = origin.partition(":")
    return scheme.lower() + colon + server + rest.rstrip("/")


def is_web_url(url: str) -> bool:
    """Whether it is http or https, and names a host and a port that can be used."""
    try:
        parts = urlsplit(url)
        return parts.scheme in {"http", "https"} and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
