"""The time, as a desk and the screens around it keep it."""

from datetime import UTC, datetime

SIGN_IN_SECONDS = 4
"""How long to let a sign-in go on when told to stop: halfway, a server may have the agent Ready."""


def utc_now() -> datetime:
    return datetime.now(UTC)
