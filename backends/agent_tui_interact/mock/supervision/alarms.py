"""The alarms that a subscription can set, and those of them that are active."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from agent_tui.simulator.accounts import Measure
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.roster import Roster
from agent_tui_interact.mock.supervision.ledger import Ledger
from agent_tui_interact.mock.supervision.traffic import PROFILE, Traffic
from agent_tui_interact.mock.supervision.variables import Service
from agent_tui_interact.mock.terms import Terms

MIN_PROFILE = "min_profile"
MAX_HANDLE_TIME = "max_handle_time"
MAX_FAIL_PAUSES = "max_fail_pause_quantity"


def _rate(measure: Measure) -> Callable[[Service], float]:
    """As a percentage of the calls received."""

    def of(service: Service) -> float:
        received = service.totals.count(Measure.RECEIVED)
        return round(100 * service.totals.count(measure) / received, 1) if received else 0

    return of


# The manual misspells "abandon": in one way in its table, and in two for the queue's rate.
_OF_SERVICES: Mapping[str, Callable[[Service], float]] = {
    "max_queue_abandomn_rate": _rate(Measure.ABANDONED_WAITING),
    "max_queue_abandonn_rate": _rate(Measure.ABANDONED_WAITING),
    "max_branch_abandomn_rate": _rate(Measure.ABANDONED_RINGING),
    "max_queue_time": lambda service: service.traffic.longest_wait(service.queue),
    "max_queue_length": lambda service: len(service.queue.waiting),
    "max_call_time": lambda service: service.traffic.longest_call(service.queue),
    MIN_PROFILE: lambda service: PROFILE if service.queue.waiting else 0,
}
ALARMS = frozenset({*_OF_SERVICES, MAX_HANDLE_TIME, MAX_FAIL_PAUSES})


@dataclass(frozen=True, slots=True)
class Alarm:
    name: str
    value: float
    media_type: str | None
    """None for every medium."""

    def is_for(self, media: str) -> bool:
        return self.media_type in {None, media}

    def is_raised_by(self, value: float) -> bool:
        """A profile has only to be reached. Any other limit has to be passed."""
        return value > self.value or (self.name == MIN_PROFILE and value == self.value > 0)


@dataclass(frozen=True, slots=True)
class Inspection:
    """One look at all that a subscription covers."""

    terms: Terms
    services: Sequence[Queue]
    agents: Sequence[Agent]
    ledger: Ledger
    roster: Roster
    traffic: Traffic

    def active(self, alarms: Iterable[Alarm]) -> list[Document]:
        """An alarm that is set for several media is listed once."""
        found: dict[str, list[Document]] = {}
        for alarm in alarms:
            for kind, name, value in self._readings(alarm):
                if alarm.is_raised_by(value):
                    entry: Document = {kind: name, "value": value, "reference": alarm.value}
                    found.setdefault(alarm.name, []).append(entry)
        return [{"name": name, "active": entries} for name, entries in found.items()]

    def _readings(self, alarm: Alarm) -> Iterator[tuple[str, str, float]]:
        if measure := _OF_SERVICES.get(alarm.name):
            for queue in self.services:
                if alarm.is_for(queue.media):
                    service = Service(queue, self.ledger.of_service(queue), self.traffic)
                    yield "service", queue.name, measure(service)
        elif alarm.name == MAX_HANDLE_TIME:
            for agent in (each for each in self.agents if each.legs):
                yield "agent", agent.user, self._handle_time(agent, alarm)
        else:
            for agent in self.agents:
                yield "agent", agent.user, self.roster[agent].failures

    def _handle_time(self, agent: Agent, alarm: Alarm) -> int:
        return self.traffic.longest_handling(
            leg
            for leg in agent.legs
            if alarm.is_for(leg.interaction.media)
            and self.terms.admits(self.traffic.service_of(leg), leg.interaction.media)
        )
