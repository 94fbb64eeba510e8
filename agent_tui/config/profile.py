"""A profile's part of a connection, with the environment's part beside it."""

import os
from collections.abc import Iterable

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import environment_name
from agent_tui.config.checking import blaming, check_profile
from agent_tui.config.file import Config
from agent_tui.config.password_command import read_command
from agent_tui.domain.errors import UsageError


def read_profile(
    config: Config, plugins: Plugins, backend: str | None = None
) -> tuple[Plugin, dict[str, str]]:
    """The backend and the values of the one in use. `backend` is for one that names none."""
    with blaming(config, "backend"):
        plugin = plugins.named(config.values.get("backend") or backend)
    return plugin, profile_values(config, plugin)


def profile_values(config: Config, plugin: Plugin) -> dict[str, str]:
    values = plugin.respelt({k: v for k, v in config.values.items() if k != "backend"})
    for key in plugin.secret_keys & values.keys():
        with blaming(config, key):
            refuse_secrets(plugin, [key])
    check_profile(config, plugin, values)
    read_command(config.own)
    return values


def refuse_secrets(plugin: Plugin, keys: Iterable[str]) -> None:
    for key in plugin.secret_keys.intersection(keys):
        where = environment_name(key)
        raise UsageError(f"Keep {key} out of arguments and files; set {where} instead.")


def environment_values(plugin: Plugin) -> dict[str, str]:
    names = {key: environment_name(key) for key in plugin.keys}
    return {key: os.environ[name] for key, name in names.items() if name in os.environ}
