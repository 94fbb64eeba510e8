"""The agent's extension, where the desk is the phone too."""

from dataclasses import dataclass
from enum import StrEnum


class PhoneStatus(StrEnum):
    STARTING = "starting"
    REGISTERED = "registered"
    DIRECT = "direct"
    """It registers nowhere, and is rung at its own address."""
    UNREGISTERED = "unregistered"
    DOWN = "down"
    """Its program has died, and is about to be started again."""
    MISSING = "missing"
    """Its program is not installed."""

    @property
    def can_ring(self) -> bool:
        return self in {PhoneStatus.REGISTERED, PhoneStatus.DIRECT}


@dataclass(frozen=True, slots=True, kw_only=True)
class SipCall:
    id: str
    number: str
    """The user part of the other end's address."""
    name: str = ""
    is_up: bool = False
    """Until then it rings."""
    muted: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class PhoneState:
    status: PhoneStatus = PhoneStatus.STARTING
    problem: str = ""
    """Why it can't ring, and how to mend that."""
    wants_password: bool = False
    """The SIP server has refused the one that it has, or it has none."""
    calls: tuple[SipCall, ...] = ()
    """Oldest first."""
