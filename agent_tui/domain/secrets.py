"""The secrets that this process knows, so that whatever it writes can be rid of them."""

import html
import json
import re
import threading
from functools import cache
from urllib.parse import quote, quote_plus

MASK = "***"
SHORTEST_TELLING = 8
"""A shorter secret may be a word or a number too, which a sentence can't do without."""
MOST_TOKENS = 500

_CREDENTIALS = re.compile(r"\b(Basic|Bearer) [\w+/=.~-]{16,}")

_secrets: dict[str, set[str]] = {}
_tokens: dict[str, set[str]] = {}
"""The latest used last."""
_changing = threading.RLock()
"""A trace is masked on another thread, which must never find a token missing."""


def keep_secret(secret: str) -> None:
    """For what a user gave, which is masked from now on."""
    if secret.strip():
        with _changing:
            _secrets[secret] = _spellings(secret)
            _known.cache_clear()


def keep_token(token: str) -> None:
    """For what a session brings, which is masked until many others have been used."""
    if len(token) < SHORTEST_TELLING:
        return
    with _changing:
        if token not in _tokens:
            _known.cache_clear()
        _tokens[token] = _tokens.pop(token, set()) or _spellings(token)
        if len(_tokens) > MOST_TOKENS:
            del _tokens[next(iter(_tokens))]


def forget_secrets() -> None:
    with _changing:
        _secrets.clear()
        _tokens.clear()
        _known.cache_clear()


def masked(text: str, *, strictly: bool = False) -> str:
    """A short secret is masked only `strictly`, and only where it stands as a word."""
    with _changing:
        known = _known()
    for secret in filter(text.__contains__, known):
        if len(secret) >= SHORTEST_TELLING:
            text = text.replace(secret, MASK)
        elif strictly:
            text = re.sub(rf"(?<!\w){re.escape(secret)}(?!\w)", MASK, text)
    return _CREDENTIALS.sub(rf"\1 {MASK}", text)


@cache
def _known() -> list[str]:
    """Every spelling, the longest first."""
    found = {each for known in (*_secrets.values(), *_tokens.values()) for each in known}
    return sorted(found, key=len, reverse=True)


def _spellings(secret: str) -> set[str]:
    """As it is, as it travels, and as Python shows either."""
    encoded = secret.encode(errors="backslashreplace")
    sent = {
        secret,
        json.dumps(secret)[1:-1],
        json.dumps(secret, ensure_ascii=False)[1:-1],
        json.dumps(secret)[1:-1].replace("/", "\\/"),
        html.escape(secret),
        html.escape(secret).replace("&#x27;", "&apos;"),
        html.escape(secret, quote=False),
        quote(encoded, safe=""),
        quote_plus(encoded),
    }
    return sent.union(*map(_reprs, sent))


def _reprs(text: str) -> set[str]:
    """Whether an apostrophe is escaped depends on what stands around it."""
    shown = {repr(f'"{text}')[2:-1], repr(f'"{text}'.encode(errors="backslashreplace"))[3:-1]}
    return shown | {each.replace("\\'", "'") for each in shown}
