"""Sends each subscription its statistics and alarms, at its own interval."""

from collections.abc import Iterator, Sequence

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.channels import Channels
from agent_tui_interact.mock.event_names import SupervisorEvent
from agent_tui_interact.mock.monitor import Monitor, Subscription
from agent_tui_interact.mock.supervision.feed import Feed, Sources
from agent_tui_interact.mock.supervision.terms import SupervisorTerms
from agent_tui_interact.mock.terms import Outlet

_NEWS = {
    SupervisorEvent.SERVICE_STATS: Feed.service_news,
    SupervisorEvent.AGENT_STATS: Feed.agent_news,
    SupervisorEvent.ALARM: Feed.alarm_news,
}


class SupervisorMonitor(Monitor[SupervisorTerms]):
    def __init__(self, sources: Sources, channels: Channels, ids: Iterator[int]) -> None:
        super().__init__(sources.centre.floor, channels, ids)
        self._sources = sources
        self._feeds: dict[int, Feed] = {}
        """By subscription, from when it first has an open channel. So are the timers."""
        self._timers: dict[int, Timer] = {}

    def cancel(self, subscription: Subscription[SupervisorTerms]) -> None:
        super().cancel(subscription)
        if self._feeds.pop(subscription.id, None):
            self._timers.pop(subscription.id).cancel()

    def resend(self, subscription: Subscription[SupervisorTerms], event: SupervisorEvent) -> None:
        """Clear the cache behind one of the two statistics events, and send that at once."""
        if feed := self._feeds.get(subscription.id):
            feed.forget(feed.agents if event is SupervisorEvent.AGENT_STATS else feed.services)
            self._push(feed, event)

    def reset(self, subject: Agent | Queue) -> None:
        if isinstance(subject, Agent):
            self._sources.ledger.reset_agent(subject)
            self._sources.roster[subject].reset(self._floor.clock.now())
        else:
            self._sources.ledger.reset_service(subject)
        for feed in self._feeds.values():
            feed.forget([subject])

    def _greet(
        self, outlet: Outlet, subscriptions: Sequence[Subscription[SupervisorTerms]]
    ) -> None:
        """A channel that is opened again goes on from the cache: what it lost stays lost."""
        for each in subscriptions:
            if each.id in self._feeds:
                self._timers[each.id].cancel()
            else:
                self._feeds[each.id] = Feed(each.terms, self._sources)
            self._update(each.id)

    def _update(self, subscription_id: int) -> None:
        feed = self._feeds[subscription_id]
        self._timers[subscription_id] = self._floor.later(
            feed.terms.update_interval, lambda: self._update(subscription_id)
        )
        self._push(feed, *SupervisorEvent)

    def _push(self, feed: Feed, *events: SupervisorEvent) -> None:
        if not self.connected or not self.reaches(feed.terms.outlet):
            return
        traffic = self._sources.look()
        for event in filter(feed.terms.wants, events):
            if news := _NEWS[event](feed, traffic):
                self.send(feed.terms.outlet, event, news)
