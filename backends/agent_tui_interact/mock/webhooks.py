"""Webhooks: the other way for events to travel, as one POST each."""

import asyncio
from dataclasses import dataclass, field

from yarl import URL

from agent_tui.simulator.webhook import Webhook
from agent_tui_interact.mock.formats import Format

BACKLOG = 10_000


@dataclass(frozen=True, slots=True)
class Hook:
    """Where a subscription's events are posted, in the format in which it was answered."""

    given: str = field(repr=False)
    url: URL = field(repr=False)
    format: Format


class Webhooks:
    """A hook is kept only while it has events to post, so its last outlives the subscription."""

    def __init__(self) -> None:
        self._busy: dict[Hook, tuple[Webhook, asyncio.Task[None]]] = {}

    def send(self, hook: Hook, body: bytes) -> None:
        if hook not in self._busy:
            webhook = Webhook(hook.url, BACKLOG, hook.format.content_type)
            self._busy[hook] = webhook, asyncio.create_task(self._deliver(hook, webhook))
        self._busy[hook][0].send(body)

    async def close(self) -> None:
        deliveries = [delivery for _, delivery in self._busy.values()]
        for delivery in deliveries:
            delivery.cancel()
        await asyncio.gather(*deliveries, return_exceptions=True)

    async def _deliver(self, hook: Hook, webhook: Webhook) -> None:
        try:
            await webhook.drain()
        finally:
            del self._busy[hook]
