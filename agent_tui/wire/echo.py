"""A webhook's heartbeat: after a lull, a request that the server answers with a post."""

import asyncio
import logging
import math
from collections.abc import Awaitable, Callable

from agent_tui.domain.errors import ServerError
from agent_tui.wire.webhook import Webhook

SHORTEST_SECONDS = 4.0
"""However short the heartbeat, a busy server needs time to post."""

logger = logging.getLogger(__name__)


class Echo:
    """A server may never send one, so none is missed until one has come."""

    def __init__(
        self, webhook: Webhook, ask: Callable[[], Awaitable[None]], seconds: float
    ) -> None:
        self._webhook, self._ask = webhook, ask
        self._seconds = max(seconds, SHORTEST_SECONDS)
        self.patience = self._seconds / 2
        self._asked_at = self._heard_at = self._missed_at = -math.inf
        self._is_promised = False
        """Whether the server took the latest request."""

    @property
    def is_silent(self) -> bool:
        """From an echo that is overdue until the next post of any kind."""
        return self._missed_at > self._webhook.delivered_at

    def hear(self) -> None:
        self._heard_at = asyncio.get_running_loop().time()

    async def check(self, *, closely: bool = False) -> None:
        """For each pulse. As a silence begins, the webhook's reader is told of a loss.

        With `closely`, half the lull is enough, and no other post stands in for the echo.
        """
        now, delivered_at = asyncio.get_running_loop().time(), self._webhook.delivered_at
        lull = self.patience if closely else self._seconds
        answered_at = self._heard_at if closely else delivered_at
        has_come = self._heard_at > -math.inf
        if self._is_promised and has_come and answered_at < self._asked_at:
            if now - self._asked_at < self.patience:
                return
            if not self.is_silent:
                self._missed_at = now
                self._webhook.lose_all(f"No events are reaching {self._webhook.base_url}.")
                return
        elif now - self._asked_at < lull or (has_come and now - delivered_at < lull):
            return
        self._asked_at, self._is_promised = now, False
        try:
            await self._ask()
        except (ServerError, TimeoutError) as error:
            logger.debug("Could not ask for an echo: %r", error)
        else:
            self._is_promised = True
