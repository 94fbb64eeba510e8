"""Holds the subscription, and so the licence, that lets one agent be followed and commanded."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import NoReturn, TypeAlias

from agent_tui.domain.errors import CredentialsError, RefusedError, UnreachableError
from agent_tui.wire.disorder import Bursts, lull
from agent_tui.wire.operation import Notification, Operation, R
from agent_tui.wire.traffic import routine
from agent_tui_interact.api import monitor
from agent_tui_interact.api.agent import GetStatus
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.echoes import echo_for
from agent_tui_interact.api.errors import InteractError, tolerating
from agent_tui_interact.api.events import Channel
from agent_tui_interact.api.lease import AGENT_MONITOR, Lease, expired
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.notifications import AgentEvent, CallEvent
from agent_tui_interact.api.subscriptions import Terms
from agent_tui_interact.api.witness import Witness

Handler: TypeAlias = Callable[[AgentEvent], None]

STATUS_PATIENCE = 10
"""The seconds that a new subscription has to bring the agent's status."""
ASKING_AGAIN = (1.0, 2.0, 4.0)
"""The seconds between new subscriptions in that time: the status can be lost like any event."""


class Subscriber:
    def __init__(self, client: InteractClient, agent: str, lifetime: int) -> None:
        self._client = client
        self._agent = agent
        self._lifetime = lifetime
        self._lease = Lease(client, AGENT_MONITOR, self._is_own)
        self._turn = asyncio.Lock()
        self._echo = client.webhooks and echo_for(client, client.webhooks.listener, agent)

    @asynccontextmanager
    async def channel(self) -> AsyncIterator[Channel]:
        """A new channel with a new subscription, which outlives it until `release`."""
        async with self._client.channel() as channel:
            await self._subscribe_afresh(channel.id)
            yield channel

    async def call(self, operation: Operation[R]) -> R:
        """Send a command that needs the licence: never between one subscription and the next."""
        async with self._turn:
            try:
                return await self._client.call(operation)
            except InteractError as error:
                if error.type is ErrorType.NO_LICENSE and await self._lease.held() is None:
                    raise expired() from None
                raise

    async def follow(self, handle: Handler) -> NoReturn:
        """Pass on the agent's status and then each event, until one may have been missed."""
        if self._lease.id is not None and await self._lease.held() is None:
            raise expired()
        async with self.channel() as channel:
            witness, bursts = Witness(), Bursts[str]()

            def hear(event: AgentEvent) -> None:
                bursts.note(self._agent)
                witness.hear(event)

            handle(await self._first_status(channel, hear))
            try:
                async with asyncio.TaskGroup() as tasks:
                    tasks.create_task(self._keep_renewing(channel.id))
                    tasks.create_task(self._keep_comparing(channel.id, witness, bursts))
                    while True:
                        event = self._screen(await anext(channel.events))
                        if event and not await self._is_late(event, witness):
                            hear(event)
                            handle(event)
            except ExceptionGroup as failures:
                raise failures.exceptions[0] from None

    async def probe(self) -> None:
        """Raises if the server is gone. Its answer is short, and no list that is rationed."""
        await self._lease.held()
        if self._echo and not self._echo.is_silent:  # or `follow` is waiting for a status itself
            await self._echo.check()

    async def release(self) -> None:
        await self._lease.release()

    async def _first_status(self, channel: Channel, hear: Handler) -> monitor.OnAgentStatus:
        reading = asyncio.create_task(self._next_status(channel, hear))
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(STATUS_PATIENCE):
                    for seconds in ASKING_AGAIN:
                        await asyncio.wait([reading], timeout=seconds)
                        if not reading.done():
                            await self._subscribe_afresh(channel.id)
                    return await reading
        finally:
            reading.cancel()
            await asyncio.gather(reading, return_exceptions=True)
        if webhooks := self._client.webhooks:
            raise UnreachableError(
                f"Interact posted nothing to {webhooks.listener.base_url}; check the listen "
                "address and the firewall, or set events to sse."
            )
        raise UnreachableError("Interact did not send the agent's status.")

    async def _next_status(self, channel: Channel, hear: Handler) -> monitor.OnAgentStatus:
        """What is before the status is part of it, unless it overtook it: so it is still heard."""
        while True:
            if event := self._screen(await anext(channel.events)):
                hear(event)
            if isinstance(event, monitor.OnAgentStatus):
                return event

    def _screen(self, event: Notification) -> AgentEvent | None:
        """Act on a control event, and let through only what is about this agent.

        Channel ids are reused, so what another desk left behind can send its events here.
        """
        self._lease.heed(event)
        if isinstance(event, AgentEvent) and (not event.agent or self._is_agent(event.agent)):
            return event
        return None

    async def _keep_renewing(self, channel_id: int) -> NoReturn:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(self._lifetime / 2):
                    await self._lease.warned.wait()
            async with self._turn:
                await self._subscribe(channel_id)

    async def _is_late(self, event: AgentEvent, witness: Witness) -> bool:
        """Whether it is about a call that has ended, and has not come back."""
        if isinstance(event, CallEvent) and witness.would_revive(event):
            with suppress(RefusedError):
                statuses = (await self._client.call(GetStatus(agent=self._agent))).agents
                return all(c.call_id != event.call_id for each in statuses for c in each.calls)
        return False

    async def _keep_comparing(
        self, channel_id: int, witness: Witness, bursts: Bursts[str]
    ) -> NoReturn:
        """A channel's heartbeats show neither that an event was lost nor that any will come."""
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(self._client.heartbeat):
                    await (lull() if witness.is_in_doubt else bursts.in_doubt())
            with routine(), suppress(RefusedError):
                if not self._client.webhooks and await self._lease.held() is None:
                    raise expired()  # a webhook's stand-in for a channel asks this itself
                await self._compare(witness)
            if witness.needs_status:
                await self._subscribe_afresh(channel_id)

    async def _compare(self, witness: Witness) -> None:
        for status in (await self._client.call(GetStatus(agent=self._agent))).agents:
            if self._is_agent(status.name):
                witness.compare(status)

    async def _subscribe_afresh(self, channel_id: int) -> None:
        """Moving the old one would do, but only a new one is sure to bring `on_agent_status`."""
        async with self._turn:
            await self._lease.cancel()
            await self._subscribe(channel_id)

    async def _subscribe(self, channel_id: int) -> None:
        subscription = monitor.Subscription(
            agents=(self._agent,), expires=self._lifetime, channel_id=channel_id, agent_control=True
        )
        with tolerating(ErrorType.INVALID_ITEM):
            return await self._lease.subscribe(subscription)
        raise CredentialsError(f"Interact has no agent {self._agent!r}; check the user.")

    def _is_own(self, terms: Terms) -> bool:
        agents = terms.agents if isinstance(terms, monitor.Subscription) else None
        return bool(agents) and all(map(self._is_agent, agents or ()))

    def _is_agent(self, name: str) -> bool:
        return name.casefold() == self._agent.casefold()
