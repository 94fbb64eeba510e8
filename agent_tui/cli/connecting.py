"""The CONNECTION arguments. Flags beat the environment, which beats the profile."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from agent_tui.backend.bundled_mock import AGENT, SUPERVISOR, bundled_mock
from agent_tui.backend.discovery import Plugins
from agent_tui.backend.network import plain_http_warning
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import environment_name
from agent_tui.backend.text_files import UNDECODED
from agent_tui.cli.asking import ask_for_secrets
from agent_tui.cli.output import complain
from agent_tui.cli.tracing import add_tracing_arguments
from agent_tui.config.credentials import find_secrets
from agent_tui.config.file import Config
from agent_tui.config.profile import (
    environment_values,
    profile_values,
    read_profile,
    refuse_secrets,
)
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError


def add_connection_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(
        "connection",
        f"The password comes from {environment_name('password')}, the profile's password_command "
        "or the keyring, or is asked for. It is never a flag.",
    )
    group.add_argument("--mock", action="store_true", help="start a bundled mock and use that")
    group.add_argument("--profile", metavar="NAME", help="a profile of the configuration file")
    group.add_argument("--config", metavar="FILE", type=Path, help="another configuration file")
    group.add_argument("--backend", metavar="B", help=f"one of {backend_names()}")
    group.add_argument("--url", help="the server's address")
    group.add_argument("--user", metavar="NAME")
    group.add_argument("--extension", metavar="N")
    group.add_argument(
        "-o",
        dest="settings",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="one of the backend's own settings; may be repeated",
    )
    add_tracing_arguments(parser)


def backend_names() -> str:
    return ", ".join(plugin.name for plugin in Plugins())


@dataclass(frozen=True, slots=True)
class Wanted:
    """As much of a connection as the user gave."""

    plugin: Plugin
    values: Mapping[str, str]
    mock: bool
    config: Config


def read_connection(arguments: Namespace, plugins: Plugins, backend: str | None = None) -> Wanted:
    """`backend` is the one to use when nothing else names one."""
    config = Config.read(arguments.config).with_profile(arguments.profile or "")
    if named := arguments.backend or os.environ.get(environment_name("backend")):
        plugin = plugins.named(named)
        config = replace(config, backend=plugin.name)
        profile = profile_values(config, plugin)
    else:
        plugin, profile = read_profile(config, plugins, backend)
    flags = {"url": arguments.url, "user": arguments.user, "extension": arguments.extension}
    given = split_pairs(arguments.settings) | {k: v for k, v in flags.items() if v is not None}
    given = plugin.respelt(given)
    refuse_secrets(plugin, given)
    plugin.check_keys(given)
    if arguments.mock:
        if arguments.profile or "url" in given:
            raise UsageError("--mock brings its own server; drop --profile and --url.")
        if given.get("user", AGENT) not in {AGENT, SUPERVISOR}:
            raise UsageError(f"With --mock, the user is {AGENT} or {SUPERVISOR}.")
        return Wanted(plugin, _readable(given), mock=True, config=config)
    values = _readable(profile | environment_values(plugin) | given)
    return Wanted(plugin, values, mock=False, config=config)


@asynccontextmanager
async def customer_values(wanted: Wanted) -> AsyncIterator[Mapping[str, str]]:
    """A customer may need a secret that is in the keyring, but never the password."""
    if wanted.mock:
        async with bundled_mock(wanted.plugin, wanted.values) as values:
            yield values
    else:
        found = await find_secrets(wanted.plugin, {"password": "", **wanted.values}, wanted.config)
        yield {**wanted.values, **found.secrets}


@asynccontextmanager
async def connection_for(
    wanted: Wanted, *, supervise: bool = False, has_phone: bool = True
) -> AsyncIterator[Connection]:
    """The whole connection, for a command with no form to ask for what is missing."""
    if wanted.mock:
        async with bundled_mock(wanted.plugin, wanted.values, supervise=supervise) as values:
            yield wanted.plugin.connection(values)
        return
    found = await find_secrets(wanted.plugin, wanted.values, wanted.config)
    if found.problem:
        complain(found.problem)
    values = {**wanted.values, **found.secrets}
    values |= ask_for_secrets(wanted.plugin, values)
    connection = wanted.plugin.connection(values, has_phone=has_phone and not supervise)
    if wanted.plugin.lacks_password(values):
        raise UsageError(f"The password is missing; set {environment_name('password')}.")
    yield with_warning(connection)


def with_warning(connection: Connection) -> Connection:
    """The same, once the user has been told if it is not encrypted."""
    if warning := plain_http_warning(connection):
        complain(warning)
    return connection


def split_pairs(pairs: Iterable[str]) -> dict[str, str]:
    values = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals or not key.strip():
            raise UsageError(f"Write {pair!r} as NAME=VALUE.")
        values[key.strip()] = value
    return _readable(values)


def _readable(values: dict[str, str]) -> dict[str, str]:
    for key, value in values.items():
        if UNDECODED.search(key + value):
            raise UsageError(f"The value of {key} is not in UTF-8; check your terminal's encoding.")
    return values
