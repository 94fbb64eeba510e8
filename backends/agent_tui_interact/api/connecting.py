"""Makes clients from a `Connection` and its settings."""

from collections.abc import AsyncIterator, Mapping
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from typing import Any

from agent_tui.backend.listening import LISTEN, WEBHOOK_URL, listen_address
from agent_tui.domain.connection import Connection
from agent_tui.wire.files import Stream
from agent_tui.wire.operation import Client, Operation, R
from agent_tui_interact.api import agent
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.messages import Format
from agent_tui_interact.api.subscriber import Subscriber
from agent_tui_interact.api.webhooks import Webhooks
from agent_tui_interact.settings import (
    EVENTS,
    FILE_URL,
    FORMAT,
    HEARTBEAT,
    HSM_TOKEN,
    HSM_URL,
    SUBSCRIPTION_SECONDS,
)


@asynccontextmanager
async def connect(connection: Connection) -> AsyncIterator[Client]:
    """No password is checked: only a login does that, and it would change the agent's state."""
    client, subscriber = clients_for(connection, reads_events=False)
    async with AsyncExitStack() as stack:
        stack.push_async_callback(client.close)
        stack.push_async_callback(subscriber.release)
        yield _Controlling(client, subscriber)


def clients_for(
    connection: Connection, *, reads_events: bool = True
) -> tuple[InteractClient, Subscriber]:
    settings = connection.settings
    client = InteractClient(
        connection.url,
        file_url=settings[FILE_URL.key],
        hsm_url=settings[HSM_URL.key],
        hsm_token=settings[HSM_TOKEN.key],
        network=connection.network,
        heartbeat=float(settings[HEARTBEAT.key]),
        wire_format=Format(settings[FORMAT.key]),
        webhooks=_webhooks(settings, reads_events) if settings[EVENTS.key] == "webhook" else None,
    )
    return client, Subscriber(client, connection.user, int(settings[SUBSCRIPTION_SECONDS.key]))


def _webhooks(settings: Mapping[str, str], reads_events: bool) -> Webhooks:
    """One that subscribes only for a licence leaves the port to a desk with the same profile."""
    host, port = listen_address(settings[LISTEN.key])
    return Webhooks(host, port if reads_events else 0, settings[WEBHOOK_URL.key])


class _Controlling:
    """Takes a licence only when a command needs one."""

    def __init__(self, client: InteractClient, subscriber: Subscriber) -> None:
        self._client = client
        self._subscriber = subscriber

    async def call(self, operation: Operation[R]) -> R:
        if not _needs_control(operation):
            return await self._client.call(operation)
        async with self._subscriber.channel():
            return await self._client.call(operation)

    def download(self, operation: Operation[Any]) -> AbstractAsyncContextManager[Stream]:
        return self._client.download(operation)


def _needs_control(operation: Operation[Any]) -> bool:
    if isinstance(operation, agent.GetEmail | agent.GetChatCallHistory):
        return True
    return type(operation).__module__ == agent.__name__ and operation.ROUTE.method == "POST"
