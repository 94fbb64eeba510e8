"""The CTI service's licences: how many there are, and what takes them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import StrEnum

from agent_tui.simulator.floor import Floor
from agent_tui_interact.mock.agent_monitor import AgentTerms
from agent_tui_interact.mock.config.terms import ConfigTerms
from agent_tui_interact.mock.dialer.dialer import Dialer
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.supervision.terms import SupervisorTerms
from agent_tui_interact.mock.terms import Terms

PLENTY = 1_000_000


class Licence(StrEnum):
    SCREEN_SYNC = "screen_sync"
    AGENT_CONTROL = "agent_control"
    SUPERVISION = "supervision"
    CONFIG_MONITOR = "config_monitor"
    DIALER_MONITOR = "dialer_monitor"
    RECORDER = "recorder"
    DIALER = "dialer"
    CALLBACK = "callback"


_OF_AREAS = {"recorder": Licence.RECORDER, "dialer": Licence.DIALER, "callback": Licence.CALLBACK}
"""These are had or not, and are never used up."""


class Licences:
    def __init__(self, floor: Floor, dialer: Dialer, scarce: Mapping[str, int]) -> None:
        self._floor = floor
        self._dialer = dialer
        self.stock = dict.fromkeys(Licence, PLENTY)
        self.stock |= {Licence(kind): count for kind, count in scarce.items()}

    def in_use(self, subscribed: Iterable[Terms]) -> Counter[Licence]:
        used = Counter[Licence]()
        for kind, count in map(self._cost, subscribed):
            used[kind] += count
        return used

    def require_for(self, terms: Terms, others: Iterable[Terms]) -> None:
        kind, needed = self._cost(terms)
        free = max(self.stock[kind] - self.in_use(others)[kind], 0)
        if needed > free:
            message = f"{kind.replace('_', ' ').capitalize()} licences needed: {needed}."
            raise CommandError(ErrorType.NO_LICENSE, f"{message} Free: {free}.")

    def require_area(self, area: str) -> None:
        if (kind := _OF_AREAS.get(area)) and not self.stock[kind]:
            raise CommandError(ErrorType.NO_LICENSE, f"There is no {kind} licence.")

    def _cost(self, terms: Terms) -> tuple[Licence, int]:
        match terms:
            case AgentTerms():
                kind = Licence.AGENT_CONTROL if terms.agent_control else Licence.SCREEN_SYNC
                return kind, len(terms.agents_on(self._floor))
            case SupervisorTerms():
                return Licence.SUPERVISION, terms.licences(self._floor)
            case ConfigTerms():
                return Licence.CONFIG_MONITOR, 1
            case _:
                services = (each.service for each in self._dialer.campaigns.values())
                return Licence.DIALER_MONITOR, sum(terms.admits(each, None) for each in services)
