"""The ways in which a mock can be told to fail."""

from enum import StrEnum


class FaultKind(StrEnum):
    OUTAGE = "outage"
    EXPIRE_SESSION = "expire-session"
