"""One subscription's statistics: the first time all of them, and then those that have changed."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.agent_views import AgentViews
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.call_views import CallViews
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.roster import Roster
from agent_tui_interact.mock.supervision.alarms import Inspection
from agent_tui_interact.mock.supervision.ledger import Ledger
from agent_tui_interact.mock.supervision.terms import SupervisorTerms
from agent_tui_interact.mock.supervision.traffic import Traffic
from agent_tui_interact.mock.supervision.variables import (
    AGENT_SUMS,
    CALLS_DETAILS,
    SERVICE_FORMULAS,
    STATES_DETAILS,
    Service,
)

Numbers: TypeAlias = dict[str, int]


@dataclass(frozen=True, slots=True)
class Sources:
    """All that the statistics are read from."""

    centre: Centre
    book: CallBook
    ledger: Ledger
    roster: Roster
    agent_views: AgentViews
    call_views: CallViews

    def look(self) -> Traffic:
        """Begin a reading."""
        self.ledger.turn_the_day()
        return Traffic(self.centre, self.book, self.call_views)


@dataclass(slots=True)
class _Sent:
    """The cache of one agent or service."""

    details: Document = field(default_factory=dict)
    numbers: dict[Queue, Numbers] = field(default_factory=dict)
    revision: object = None

    def changed_details(self, details: Document) -> Document:
        """A list of details is one variable, and goes whole."""
        before, self.details = self.details, details
        return {name: value for name, value in details.items() if before.get(name) != value}

    def changed_stats(self, service: Queue, numbers: Numbers) -> Document:
        before, self.numbers[service] = self.numbers.get(service, {}), numbers
        changed = {name: value for name, value in numbers.items() if before.get(name) != value}
        return {"stats": [{"media_type": service.media, **changed}]} if changed else {}


class Feed:
    def __init__(self, terms: SupervisorTerms, sources: Sources) -> None:
        self.terms = terms
        self.services = terms.services_on(sources.centre.floor)
        self.agents = terms.agents_on(sources.centre.floor)
        self._ledger = sources.ledger
        self._roster = sources.roster
        self._views = sources.agent_views
        self._sent: dict[Agent | Queue, _Sent] = {}
        self._was_alarmed = False

    def forget(self, subjects: Iterable[Agent | Queue]) -> None:
        """Their next statistics will be whole."""
        for subject in subjects:
            self._sent.pop(subject, None)

    def service_news(self, traffic: Traffic) -> Document | None:
        services = self.services if self.terms.reports_services else []
        news = [(each.name, self._of_service(each, traffic)) for each in services]
        return {"services": named} if (named := _named(news)) else None

    def agent_news(self, traffic: Traffic) -> Document | None:
        agents = self.agents if self.terms.reports_agents else []
        news = [(each.user, self._of_agent(each, traffic)) for each in agents]
        return {"agents": named} if (named := _named(news)) else None

    def alarm_news(self, traffic: Traffic) -> Document | None:
        """All that are active, for as long as any is, and then an empty list once."""
        inspection = Inspection(
            self.terms, self.services, self.agents, self._ledger, self._roster, traffic
        )
        active = inspection.active(self.terms.alarms)
        is_due, self._was_alarmed = active or self._was_alarmed, bool(active)
        return {"alarms": active} if is_due else None

    def _of_service(self, queue: Queue, traffic: Traffic) -> Document:
        sent, wanted = self._cache(queue), self.terms.service_stats
        details: Document = {}
        if CALLS_DETAILS in wanted:
            details[CALLS_DETAILS] = traffic.of_service(queue)
        service = Service(queue, self._ledger.of_service(queue), traffic)
        numbers = {
            name: SERVICE_FORMULAS[name](service) for name in wanted if name != CALLS_DETAILS
        }
        return sent.changed_details(details) | sent.changed_stats(queue, numbers)

    def _of_agent(self, agent: Agent, traffic: Traffic) -> Document:
        sent, wanted = self._cache(agent), self.terms.agent_stats
        details: Document = {}
        if STATES_DETAILS in wanted:
            details[STATES_DETAILS] = self._views.states_details(agent)
        if CALLS_DETAILS in wanted:
            details[CALLS_DETAILS] = [
                traffic.of_leg(leg)
                for leg in agent.legs
                if leg.is_live and self.terms.admits(traffic.service_of(leg), leg.interaction.media)
            ]
        news = sent.changed_details(details)
        if (revision := self._ledger.revision(agent)) is not sent.revision:
            sent.revision = revision
            if services := self._work_of(agent, sent):
                news["services"] = services
        return news

    def _work_of(self, agent: Agent, sent: _Sent) -> list[Document]:
        """In each service that they have the skill for, or have worked for."""
        sums = {name: AGENT_SUMS[name] for name in self.terms.agent_stats if name in AGENT_SUMS}
        worked = self._ledger.of_agent(agent)
        news = []
        for queue in dict.fromkeys([*self._roster.services_of(agent), *worked, *sent.numbers]):
            if self.terms.admits(queue, queue.media):
                numbers = dict.fromkeys(sums, 0)
                if totals := worked.get(queue):
                    numbers = {name: totals.count(*items) for name, items in sums.items()}
                news.append((queue.name, sent.changed_stats(queue, numbers)))
        return _named(news)

    def _cache(self, subject: Agent | Queue) -> _Sent:
        if subject not in self._sent:
            self._sent[subject] = _Sent()
        return self._sent[subject]


def _named(news: Iterable[tuple[str, Document]]) -> list[Document]:
    """What has not changed at all is left out."""
    return [{"name": name, **fields} for name, fields in news if fields]
