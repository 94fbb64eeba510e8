"""The Bayeux protocol, whatever the transport: meta channels, delivery and forgetting."""

import asyncio
import re
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from agent_tui.simulator.courier import Courier
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.bayeux.client import Client
from agent_tui_genesys.mock.bayeux.messages import Message
from agent_tui_genesys.mock.sessions import Session
from agent_tui_genesys.mock.status import JsonObject

CONNECT = "/meta/connect"
SUBSCRIBABLE = re.compile(r"(?!/meta/)(/[^/*]+)*/([^/*]+|\*\*?)")

Push: TypeAlias = Callable[[list[JsonObject]], Awaitable[None]]


@dataclass(frozen=True, slots=True, kw_only=True)
class BayeuxOptions:
    """These times are real ones: the simulator's clock has no say in them."""

    poll_seconds: float = 30
    """How long a connect is held when there is nothing to send."""
    interval_seconds: float = 0
    """How long clients are advised to pause between connects."""
    patience_seconds: float = 10
    """A client that is this late with its next connect is forgotten."""
    backlog: int = 10_000
    """A client with more messages waiting is forgotten, so that it knows to catch up."""
    acknowledge: bool = True
    """Whether to take up a client's offer of the ack extension."""
    websocket: bool = True


class Broker:
    def __init__(self, options: BayeuxOptions, courier: Courier) -> None:
        self.options = options
        self.courier = courier
        self._clients: dict[str, Client] = {}
        self._transports = ["websocket", "long-polling"] if options.websocket else ["long-polling"]

    @property
    def clients(self) -> list[Client]:
        return list(self._clients.values())

    def deliver(self, agent: Agent, channel: str, message: JsonObject) -> None:
        """Queue a message for each of this agent's clients that has subscribed to it."""
        for client in self.clients:
            if client.session.agent is not agent or not client.wants(channel):
                continue
            # The ack extension promises that nothing is lost for as long as the client is known.
            would_miss_it = self.courier.is_silent and client.acknowledges
            if would_miss_it or client.backlog >= self.options.backlog:
                self._forget(client)
            else:
                self.courier.carry(client, partial(client.put, message))

    def forget_session(self, session: Session) -> None:
        for client in self.clients:
            if client.session is session:
                self._forget(client)

    def close(self) -> None:
        for client in self.clients:
            self._forget(client)

    async def answer(
        self, session: Session, message: Message, *, hold: bool = True, push: Push | None = None
    ) -> list[JsonObject]:
        """The reply comes last. With `push`, events need not wait for the end of a connect."""
        if message.channel == "/meta/handshake":
            return [self._handshake(session, message)]
        client = self._clients.get(message.client_id or "")
        if client is None or client.session.agent is not session.agent:
            return [_unknown_client(message)]
        match message.channel:
            case "/meta/connect":
                return await self._connect(client, message, hold=hold, push=push)
            case "/meta/subscribe":
                return [_resubscribe(message, client.subscriptions.update)]
            case "/meta/unsubscribe":
                return [_resubscribe(message, client.subscriptions.difference_update)]
            case "/meta/disconnect":
                client.has_left = True
                self._forget(client)
                return [message.success()]
        return [message.failure(403, "Publish denied")]

    def _handshake(self, session: Session, message: Message) -> JsonObject:
        terms = {"version": "1.0", "supportedConnectionTypes": self._transports}
        if not message.version or set(self._transports).isdisjoint(
            message.supported_connection_types
        ):
            advice = {"reconnect": "none"}
            return message.failure(400, "No version or transport in common", advice=advice) | terms
        client = Client(session, acknowledges=self.options.acknowledge and message.ack is True)
        self._clients[client.id] = client
        self._await_return(client)
        reply = message.success(clientId=client.id, advice=self._advice()) | terms
        return reply | ({"ext": {"ack": True}} if client.acknowledges else {})

    async def _connect(
        self, client: Client, message: Message, *, hold: bool, push: Push | None
    ) -> list[JsonObject]:
        if message.connection_type not in self._transports:
            return [message.failure(400, "Unknown connection type", advice={"reconnect": "none"})]
        if client.acknowledges and message.ack is not None:
            client.acknowledge(message.ack)
        seconds = self.options.poll_seconds if hold else 0
        if message.advice and message.advice.timeout is not None:
            seconds = min(seconds, message.advice.timeout / 1000)

        if not await self._hold(client, seconds, None if client.acknowledges else push):
            return [message.success()]
        events = client.take()
        if client.has_left:
            return [*events, message.success(advice={"reconnect": "none"})]
        if client.id not in self._clients:
            return [*events, _unknown_client(message)]
        reply = message.success(advice=self._advice())
        return [*events, reply | ({"ext": {"ack": client.batch}} if client.acknowledges else {})]

    async def _hold(self, client: Client, seconds: float, push: Push | None) -> bool:
        """Wait until there is something to say. False if a newer connect has taken over."""
        client.wake()
        client.poll = poll = asyncio.Event()
        client.cancel_expiry()
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await self._wait(client, poll, push)
            await self.courier.wait_out_stall()
            return client.poll is poll
        finally:
            if client.poll is poll:
                client.poll = None
                self._await_return(client)

    async def _wait(self, client: Client, poll: asyncio.Event, push: Push | None) -> None:
        while client.poll is poll and client.id in self._clients:
            if not client.backlog:
                await poll.wait()
                poll.clear()
            elif push:
                await push(client.take())
            else:
                return

    def _await_return(self, client: Client) -> None:
        if client.id in self._clients:
            seconds = self.options.interval_seconds + self.options.patience_seconds
            client.expiry = asyncio.get_running_loop().call_later(seconds, self._forget, client)

    def _forget(self, client: Client) -> None:
        del self._clients[client.id]
        client.cancel_expiry()
        client.wake()

    def _advice(self) -> JsonObject:
        return {
            "reconnect": "retry",
            "interval": round(self.options.interval_seconds * 1000),
            "timeout": round(self.options.poll_seconds * 1000),
        }


def _resubscribe(message: Message, change: Callable[[tuple[str, ...]], None]) -> JsonObject:
    wanted = message.subscription
    channels = (wanted,) if isinstance(wanted, str) else wanted
    if not channels or not all(map(SUBSCRIBABLE.fullmatch, channels)):
        return message.failure(400, "Invalid subscription")
    change(channels)
    return message.success()


def _unknown_client(message: Message) -> JsonObject:
    return message.failure(402, "Unknown client", advice={"reconnect": "handshake", "interval": 0})
