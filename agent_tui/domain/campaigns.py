"""What a dialer tells a supervisor. Rows are whole values, with None for what it does not say."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import TypeAlias


@dataclass(frozen=True, slots=True, kw_only=True)
class CampaignRow:
    id: str
    name: str
    mode: str = ""
    """How it dials, such as "Predictive"."""
    is_running: bool | None = None
    why_stopped: str = ""
    reached: int | None = None
    failed: int | None = None


@dataclass(frozen=True, slots=True)
class DialResult:
    name: str
    is_success: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Dialed:
    """One try to reach a contact is over."""

    campaign_id: str
    result: DialResult
    name: str = ""
    number: str = ""
    tries: int | None = None


@dataclass(frozen=True, slots=True)
class CampaignsRead:
    rows: Sequence[CampaignRow]
    complete: bool = False
    """Whether these are all that there are. If not, the others stand as they were."""


@dataclass(frozen=True, slots=True)
class DialerConfirmed:
    """Every campaign is as it was last told, and no result has been missed in this `listen`."""

    next_within: timedelta


DialerReport: TypeAlias = CampaignsRead | Dialed | DialerConfirmed
