"""A desk's subscription to a monitor that it can do without."""

import asyncio
import logging
from collections.abc import Callable
from typing import NoReturn

from agent_tui.backend.supervision import Now
from agent_tui.domain.errors import AgentTuiError
from agent_tui.wire.operation import Notification
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.lease import Monitor
from agent_tui_interact.api.subscriptions import Terms
from agent_tui_interact.desktop.choice import Choice
from agent_tui_interact.desktop.feed import Feed

RETRY_SECONDS = 30.0

logger = logging.getLogger(__name__)


class OptionalFeed:
    """Whatever goes wrong here is logged, and never reaches the desk's link."""

    def __init__(
        self,
        client: InteractClient,
        commands: Monitor,
        terms: Terms,
        now: Now,
        on_event: Callable[[Notification], None],
        on_loss: Callable[[], None] = lambda: None,
    ) -> None:
        self._feed = Feed(client, commands, terms.expires, now)
        self._area = commands.open_channel.AREA
        self._choice = Choice((terms,))
        self._on_event, self._on_loss = on_event, on_loss

    async def follow(self) -> NoReturn:
        while True:
            try:
                await self._feed.follow([self._choice], self)
            except AgentTuiError as error:
                logger.info("Going on without the %s monitor: %s", self._area, error)
            self._on_loss()
            await asyncio.sleep(RETRY_SECONDS)

    async def begin(self, granted: Choice | None) -> None:
        if granted is None:
            logger.info("Going on without the %s monitor: no licence is free", self._area)
            self._on_loss()

    async def hear(self, event: Notification) -> None:
        self._on_event(event)

    async def release(self) -> None:
        await self._feed.release()
