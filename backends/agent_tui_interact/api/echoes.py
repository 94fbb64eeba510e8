"""Has Interact post something: the agent's status, which it promises to each new subscription."""

import asyncio
from contextlib import suppress

from agent_tui.wire.echo import Echo
from agent_tui.wire.limits import EventsLostError
from agent_tui.wire.webhook import Webhook
from agent_tui_interact.api import monitor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.lease import AGENT_MONITOR, Lease

LIFETIME = 10
"""In seconds, for a subscription that could not be cancelled."""


def echo_for(client: InteractClient, webhook: Webhook, agent: str) -> Echo:
    """Each subscription has a path of its own, and takes a screen-sync licence while it lasts."""

    async def ask() -> None:
        async with client.channel() as channel:
            lease = Lease(client, AGENT_MONITOR, lambda terms: terms.channel_id == channel.id)
            try:
                await lease.subscribe(
                    monitor.Subscription(agents=(agent,), expires=LIFETIME, channel_id=channel.id)
                )
                with suppress(TimeoutError, EventsLostError):
                    async with asyncio.timeout(echo.patience):
                        async for event in channel.events:
                            if isinstance(event, monitor.OnAgentStatus):
                                echo.hear()
                                return
            finally:
                await lease.release()

    echo = Echo(webhook, ask, client.heartbeat)
    return echo
