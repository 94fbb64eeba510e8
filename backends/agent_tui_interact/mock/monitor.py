"""What every monitor does: keep who has asked for which events, sent where, until when."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from typing import Generic, TypeVar

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent
from agent_tui_interact.mock.channels import Channel, Channels
from agent_tui_interact.mock.event_names import ControlEvent
from agent_tui_interact.mock.formats import Format, present, write_post
from agent_tui_interact.mock.terms import Outlet, Terms
from agent_tui_interact.mock.webhooks import Hook, Webhooks

WARNING_SECONDS = 300

T = TypeVar("T", bound=Terms)


@dataclass(frozen=True, slots=True)
class Subscription(Generic[T]):
    id: int
    terms: T
    expires_at: datetime
    timers: list[Timer] = field(default_factory=list)


class Monitor(ABC, Generic[T]):
    """Its events go only on the channels that were opened through it, and to its webhooks."""

    def __init__(self, floor: Floor, channels: Channels, ids: Iterator[int]) -> None:
        self.channels = channels
        self.webhooks = Webhooks()
        self.connected = True
        """Whether the CTI service can reach Interact, from which operational events come."""
        self._floor = floor
        self._ids = ids
        self._active: dict[int, Subscription[T]] = {}

    @property
    def subscriptions(self) -> list[Subscription[T]]:
        return list(self._active.values())

    @property
    def channel_ids(self) -> set[int]:
        """Those that are open, or that a subscription names."""
        return {*self.channels, *(each for each in self._outlets if isinstance(each, int))}

    @property
    def _outlets(self) -> set[Outlet]:
        return {each.terms.outlet for each in self._active.values()}

    def reaches(self, outlet: Outlet) -> bool:
        return isinstance(outlet, Hook) or outlet in self.channels

    def send(self, outlet: Outlet, name: str, data: object) -> None:
        if isinstance(outlet, Hook):
            body = write_post(self.channels.spelt(name), data, outlet.format)
            self.channels.courier.carry(outlet, partial(self.webhooks.send, outlet, body))
        else:
            self.channels.send(outlet, name, data)

    def get(self, subscription_id: int) -> Subscription[T] | None:
        return self._active.get(subscription_id)

    def covering(self, agent: Agent) -> list[T]:
        return [each.terms for each in self._active.values() if each.terms.covers(agent)]

    def subscribe(self, terms: T, seconds: int, replacing: Subscription[T] | None) -> int:
        """Gives the id. A subscription that replaces another keeps that one's."""
        if replacing:
            self.cancel(replacing)
        subscription = Subscription(
            replacing.id if replacing else next(self._ids),
            terms,
            self._floor.clock.now() + timedelta(seconds=seconds),
        )
        self._active[subscription.id] = subscription
        later = self._floor.later
        subscription.timers.append(later(seconds, lambda: self._expire(subscription)))
        if (notice := seconds - WARNING_SECONDS) > 0:
            warning = ControlEvent.SUBSCRIPTION_EXPIRE_WARNING
            subscription.timers.append(later(notice, lambda: self._tell(subscription, warning)))
        self._review(terms.outlet)
        if self.reaches(terms.outlet):
            self._greet(terms.outlet, [subscription])
        return subscription.id

    def cancel(self, subscription: Subscription[T]) -> None:
        for timer in subscription.timers:
            timer.cancel()
        del self._active[subscription.id]
        self._review(subscription.terms.outlet)

    def open_channel(self, channel_id: int, form: Format) -> Channel:
        channel = self.channels.open(channel_id, form)
        self._review(channel_id)
        self._greet(channel_id, self._on_channel(channel_id))
        return channel

    def set_connected(self, *, connected: bool) -> None:
        if connected != self.connected:
            self.connected = connected
            state = "connected" if connected else "disconnected"
            for outlet in {*self.channels, *self._outlets}:
                self.send(outlet, ControlEvent.SERVER_STATE_CHANGE, {"state": state})

    def forget_clients(self) -> None:
        self.channels.drop_all()
        for subscription in self.subscriptions:
            self.cancel(subscription)

    @abstractmethod
    def _greet(self, outlet: Outlet, subscriptions: Sequence[Subscription[T]]) -> None:
        """Send what is due now that these subscriptions have an open channel, or a webhook."""

    def _on_channel(self, channel_id: int) -> list[Subscription[T]]:
        return [each for each in self._active.values() if each.terms.channel_id == channel_id]

    def _review(self, outlet: Outlet) -> None:
        if isinstance(outlet, int):
            self.channels.set_used(outlet, used=outlet in self._outlets)

    def _expire(self, subscription: Subscription[T]) -> None:
        self._tell(subscription, ControlEvent.SUBSCRIPTION_EXPIRE)
        self.cancel(subscription)

    def _tell(self, subscription: Subscription[T], event: ControlEvent) -> None:
        fields = present({"id": subscription.id, "channel_id": subscription.terms.channel_id})
        self.send(subscription.terms.outlet, event, fields)
