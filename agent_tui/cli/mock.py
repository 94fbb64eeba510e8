"""Runs a mock of a vendor's server on this machine, until it is stopped.

The accounts `agent` and `supervisor` have the password `demo`.

examples:
  agent-tui mock
  agent-tui mock --port 8080 --agents 40 --traffic 1
  agent-tui mock --json
"""

import asyncio
import os
import shlex
import sys
import threading
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from ssl import SSLContext
from typing import TypeVar

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import COMMON_KEYS, Plugin
from agent_tui.backend.settings import environment_name
from agent_tui.cli.connecting import backend_names, split_pairs
from agent_tui.cli.output import print_json, print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.domain.errors import UsageError
from agent_tui.simulator.clock import RealClock
from agent_tui.simulator.face import Face, FaceType
from agent_tui.simulator.seed import ACCOUNTS, MOST_QUEUES, MOST_TRAFFIC, Plan
from agent_tui.simulator.server import MockServer, serve
from agent_tui.simulator.tls import server_context

N = TypeVar("N", int, float)

CUSTOMER = "customer"


def add_arguments(parser: ArgumentParser) -> None:
    add, plan = parser.add_argument, Plan()
    add("--backend", metavar="B", help=f"one of {backend_names()}")
    add("--port", metavar="N", type=_between(0, 65535), default=0, help="a free one by default")
    add(
        "--agents",
        metavar="N",
        type=_between(0, 100_000),
        default=plan.colleagues,
        help="simulated colleagues (%(default)s)",
    )
    add(
        "--queues",
        metavar="N",
        type=_between(1, MOST_QUEUES),
        default=plan.queues,
        help="queues (%(default)s)",
    )
    add(
        "--traffic",
        metavar="R",
        type=_between(0.0, MOST_TRAFFIC),
        default=plan.traffic,
        help="new interactions a second (%(default)s)",
    )
    add("--seed", metavar="N", type=int, default=plan.seed, help="for all that is random")
    add(
        "-o",
        dest="settings",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="one of this mock's own settings; may be repeated",
    )
    add("--certificate", metavar="FILE", type=Path, help="serve HTTPS with this PEM certificate")
    add("--key", metavar="FILE", type=Path, help="its private key, unless they share a file")
    add("--client-ca", metavar="FILE", type=Path, help="demand a client certificate from this CA")
    add("--ring", metavar="[USER@]IP:PORT", help="ring this SIP phone on loopback for each call")
    add("--json", action="store_true", help="print how to connect as one line of JSON")
    add("--until-eof", action="store_true", help="also stop when standard input closes")


def run(arguments: Namespace) -> None:
    asyncio.run(_serve(Plugins().named(arguments.backend), arguments))


async def _serve(plugin: Plugin, arguments: Namespace) -> None:
    plan = Plan(
        colleagues=arguments.agents,
        queues=arguments.queues,
        traffic=arguments.traffic,
        seed=arguments.seed,
    )
    settings = plugin.read_mock_settings(split_pairs(arguments.settings))
    bare_face: Callable[..., Face] = plugin.need_mock()()
    face: FaceType = partial(bare_face, **settings)
    tls = _tls(arguments)
    stop = asyncio.Event()
    on_stop_signal(stop.set)
    if arguments.until_eof:
        _on_end_of_input(stop.set)
    async with AsyncExitStack() as stack:
        if arguments.ring is not None:
            face = await _with_a_pbx(face, arguments.ring, stack)
        try:
            running = serve(face, plan, RealClock(), port=arguments.port, tls=tls)
            server = await stack.enter_async_context(running)
        except OSError as error:
            why = os.strerror(error.errno) if error.errno else error
            raise UsageError(f"Port {arguments.port} can't be used: {why}; try --port 0.") from None
        _announce(plugin, server, as_json=arguments.json)
        await stop.wait()


async def _with_a_pbx(face: FaceType, address: str, stack: AsyncExitStack) -> FaceType:
    from agent_tui.pbx.extension import Extension
    from agent_tui.pbx.running import running_pbx

    switch = await stack.enter_async_context(running_pbx(Extension.read(address)))
    return switch.behind(face)


def _tls(arguments: Namespace) -> SSLContext | None:
    if arguments.certificate:
        return server_context(arguments.certificate, arguments.key, arguments.client_ca)
    if arguments.key or arguments.client_ca:
        raise UsageError(f"{'--key' if arguments.key else '--client-ca'} needs --certificate.")
    return None


@dataclass(frozen=True, slots=True)
class _WayIn:
    """One account's connection: as a command line, and as the values of a login form."""

    args: list[str]
    env: dict[str, str]
    values: Mapping[str, str]

    def command(self, program: str) -> str:
        variables = (f"{name}={shlex.quote(value)}" for name, value in self.env.items())
        return " ".join((*variables, program, shlex.join(self.args)))


def _way_in(plugin: Plugin, values: Mapping[str, str]) -> _WayIn:
    way = _WayIn(["--backend", plugin.name], {}, values)
    for key, value in values.items():
        if key in plugin.secret_keys:
            way.env[environment_name(key)] = value
        else:
            way.args.extend((f"--{key}", value) if key in COMMON_KEYS else ("-o", f"{key}={value}"))
    return way


def _announce(plugin: Plugin, server: MockServer, *, as_json: bool) -> None:
    ways = {user: _way_in(plugin, server.values_for(user)) for user in ACCOUNTS}
    values = ways[ACCOUNTS[0]].values
    customers = {"url", *(each.key for each in plugin.customer_settings)}
    agents = {*COMMON_KEYS, *(each.key for each in plugin.all_settings)}
    agent, ways[CUSTOMER] = (
        _way_in(plugin, {key: value for key, value in values.items() if key in wanted})
        for wanted in (agents, customers)
    )
    if as_json:
        print_json({"url": server.url, **{user: asdict(way) for user, way in ways.items()}})
        return
    print_text(f"A mock of {plugin.title} is listening on {server.url}. Sign in with:\n")
    print_text(f"  {agent.command('agent-tui')}\n")
    print_text("Be its customer with:\n")
    print_text(f"  {ways[CUSTOMER].command('agent-tui customer')}\n")
    print_text("Press Ctrl+C to stop it.")


def _on_end_of_input(callback: Callable[[], object]) -> None:
    loop = asyncio.get_running_loop()

    def wait() -> None:
        while os.read(sys.stdin.fileno(), 4096):
            pass
        loop.call_soon_threadsafe(callback)

    threading.Thread(target=wait, daemon=True).start()


def _between(least: N, most: N) -> Callable[[str], N]:
    def read(text: str) -> N:
        try:
            value = type(least)(text)
        except ValueError:
            kind = "a whole number" if type(least) is int else "a number such as 0.5"
            raise ArgumentTypeError(f"{text!r} is not {kind}") from None
        if not least <= value <= most:
            raise ArgumentTypeError(f"it must be from {least:g} to {most:g}")
        return value

    return read
