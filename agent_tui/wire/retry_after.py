"""How long a server asks to be left alone (RFC 9110, section 10.2.3)."""

from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TypeVar

from agent_tui.domain.errors import ServerError

E = TypeVar("E", bound=ServerError)


def with_retry_after(error: E, headers: Mapping[str, str]) -> E:
    """A date counts from the reply's own `Date`, since the two machines' clocks may differ."""
    asked = headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        error.retry_after = float(asked)
    elif until := _moment(asked):
        now = _moment(headers.get("Date", "")) or datetime.now(UTC)
        error.retry_after = max((until - now).total_seconds(), 0)
    return error


def _moment(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
