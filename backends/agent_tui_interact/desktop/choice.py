"""What a `Feed` asks a monitor for, and for how long."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from agent_tui_interact.api.subscriptions import Terms
from agent_tui_interact.settings import SUBSCRIPTION_SECONDS

SHORTEST_LIFETIME = 300
"""In seconds. The first statistics may take a minute to come, and a round is half of this."""


class Depth(Enum):
    DETAILED = auto()
    GENERAL = auto()
    NONE = auto()


@dataclass(frozen=True, slots=True)
class Choice:
    """One thing to ask for."""

    spellings: tuple[Terms, ...]
    """The same terms under each of the manual's sets of names, the likeliest first."""
    services: Depth = Depth.NONE
    agents: Depth = Depth.NONE


def lifetime(settings: Mapping[str, str]) -> int:
    return max(int(settings[SUBSCRIPTION_SECONDS.key]), SHORTEST_LIFETIME)
