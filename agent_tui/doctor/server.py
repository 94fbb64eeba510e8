"""The steps that need a connection: the way to its server, and then the backend's own."""

from collections.abc import Iterator
from contextlib import AsyncExitStack
from dataclasses import replace

from agent_tui.backend.checks import Check, Finding, skipped
from agent_tui.backend.plugin import Plugin
from agent_tui.doctor.network import HTTP, Route, further_servers
from agent_tui.domain.connection import Connection


def server_checks(plugin: Plugin, connection: Connection, held: AsyncExitStack) -> Iterator[Check]:
    """Run each before taking the next. What they open is left with `held`."""
    found: list[Check] = []

    async def find_the_route() -> None:
        route = Route(connection.url, connection)
        held.push_async_callback(route.close)
        found.extend((*route.checks(), *further_servers(plugin, connection)))

    async def ask_the_backend() -> Finding | None:
        if plugin.checks is None:
            return skipped(f"{plugin.title} has no checks of credentials, rights or events.")
        own = await held.enter_async_context(plugin.checks(connection))
        found.extend(replace(each, needs=(HTTP, *each.needs)) for each in own)
        return None

    yield Check("network", find_the_route)
    yield from found
    found.clear()
    yield Check("backend", ask_the_backend, needs=("network",))
    yield from found
