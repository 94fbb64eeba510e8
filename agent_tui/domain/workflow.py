"""A state machine that a server runs beside an interaction."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True, kw_only=True)
class Workflow:
    id: str
    name: str = ""
    states: tuple[str, ...] = ()
    """Those that are active: several, where states are nested or parallel."""
    data: Mapping[str, str] = field(default_factory=dict)
