"""The other end: chat with a contact centre, book a callback, or ring a mock.

It needs no user or password.

examples:
  agent-tui customer --mock
  agent-tui customer --profile work
"""

import asyncio
from argparse import ArgumentParser, Namespace
from contextlib import AsyncExitStack

from agent_tui.backend.discovery import Plugins
from agent_tui.cli import desktop
from agent_tui.cli.connecting import Wanted, customer_values
from agent_tui.cli.looks import looks_for
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.config.screen import Looks
from agent_tui.customer.visit import visit_to
from agent_tui.ui.customer.app import CustomerApp


def add_arguments(parser: ArgumentParser) -> None:
    desktop.add_screen_arguments(parser)


def run(arguments: Namespace) -> None:
    wanted = desktop.read_wanted(arguments, Plugins())
    asyncio.run(_show(wanted, looks_for(arguments, wanted.config)))


async def _show(wanted: Wanted, looks: Looks) -> None:
    async with AsyncExitStack() as stack:
        values = await stack.enter_async_context(customer_values(wanted))
        visit = await stack.enter_async_context(visit_to(wanted.plugin, values))
        desktop.take_the_terminal("The customer's side needs a terminal; see `agent-tui api`.")
        app = CustomerApp(visit, config=wanted.config, looks=looks)
        on_stop_signal(app.exit)
        await app.run_async()
    desktop.check_the_exit(app.return_code)
