"""Runs a relay in the present loop."""

import asyncio
import os
import socket
import ssl
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from aiohttp import web
from yarl import URL

from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError
from agent_tui.wire.loopback import is_loopback
from agent_tui.wire.webhook import LOOPBACK
from agent_tui_openscape import settings
from agent_tui_openscape.relay.hub import Hub
from agent_tui_openscape.relay.routes import Routes
from agent_tui_openscape.relay.tokens import Tokens

SHUTDOWN_SECONDS = 2
WAITING_CONNECTIONS = 1024
"""A whole floor comes back at once after a restart."""


@dataclass(frozen=True, slots=True)
class Relay:
    url: str
    hub: Hub
    running: asyncio.Task[None]
    """Ends only by failing, as when the server no longer takes the relay's password."""


def require_privacy(host: str, *, is_encrypted: bool) -> None:
    if not (is_encrypted or is_loopback(host)):
        raise UsageError(
            f"On {host}, tokens and customers' data would cross the network in the clear; give "
            "--certificate and --key, or --behind-proxy if a proxy provides TLS."
        )


@asynccontextmanager
async def serve(
    connection: Connection,
    tokens: Tokens,
    host: str = LOOPBACK,
    port: int = 0,
    *,
    tls: ssl.SSLContext | None = None,
    behind_proxy: bool = False,
) -> AsyncIterator[Relay]:
    """It starts even if the server is away, and leaves every agent as they are when it stops."""
    require_privacy(host, is_encrypted=tls is not None or behind_proxy)
    if connection.settings[settings.RELAY_TOKEN.key]:
        raise UsageError("A relay needs the application's own token, and not a relay token.")
    tokens.read()
    hub = Hub(connection, tokens)
    runner = web.AppRunner(
        Routes(hub).application(),
        access_log=None,
        handler_cancellation=True,
        shutdown_timeout=SHUTDOWN_SECONDS,
    )
    async with AsyncExitStack() as stack:
        stack.push_async_callback(hub.upstream.close)
        await runner.setup()
        stack.push_async_callback(runner.cleanup)
        stack.callback(hub.roster.end_all, "the relay stopped")
        await _listen(runner, host, port, tls)  # first, so that a failure costs no licence
        await hub.upstream.start()
        running = asyncio.create_task(hub.run(), name="relay")
        stack.push_async_callback(asyncio.wait, [running])
        stack.callback(running.cancel)
        url = URL.build(scheme="https" if tls else "http", host=host, port=runner.addresses[0][1])
        yield Relay(str(url), hub, running)


async def _listen(runner: web.AppRunner, host: str, port: int, tls: ssl.SSLContext | None) -> None:
    try:
        await web.TCPSite(runner, host, port, ssl_context=tls, backlog=WAITING_CONNECTIONS).start()
    except (socket.gaierror, UnicodeError):
        raise UsageError(f"Can't listen on {host}, as there is no such host.") from None
    except OSError as error:
        cause = os.strerror(error.errno).lower() if error.errno else "it is not this machine's"
        raise UsageError(f"Can't listen on {host}:{port} ({cause}); choose another.") from None
