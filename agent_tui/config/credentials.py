"""Finds and keeps a connection's secrets, each only for the servers that it was meant for."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from agent_tui.backend.listening import WEBHOOK_URL
from agent_tui.backend.plugin import Plugin
from agent_tui.config.file import Config
from agent_tui.config.password_command import password_from, read_command
from agent_tui.config.vault import Vault, VaultError
from agent_tui.domain.secrets import keep_secret
from agent_tui.domain.urls import tidy_url

OTHER_SERVERS = "other-servers"
"""Kept beside the secrets, since a standby server or a proxy is sent some of them too."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Found:
    secrets: Mapping[str, str] = field(default_factory=dict)
    kept: frozenset[str] = frozenset()
    """The keys of those that came from the keyring."""
    by_command: bool = False
    problem: str = ""
    """Why the keyring did not give what was put there."""


def vault_for(plugin: Plugin, values: Mapping[str, str]) -> Vault:
    return Vault(tidy_url(values.get("url", ""), plugin.api_paths), values.get("user", "").strip())


def command_for(plugin: Plugin, values: Mapping[str, str], config: Config) -> list[str]:
    """The profile's `password_command`, unless the server or the user is no longer its own."""
    is_its_own = vault_for(plugin, {**values, **config.values}) == vault_for(plugin, values)
    return read_command(config.own) if is_its_own else []


def on_hand(plugin: Plugin, values: Mapping[str, str], config: Config) -> dict[str, str]:
    """Where `find_secrets` would get each secret, in words. This runs and opens nothing."""
    sources = dict.fromkeys(vault_for(plugin, values).names & plugin.secret_keys, "the keyring")
    if command_for(plugin, values, config):
        sources["password"] = "the password_command"
    return sources


def is_whole(plugin: Plugin, values: Mapping[str, str], config: Config) -> bool:
    """Whether a sign-in can begin with nothing more typed."""
    if not {"url", "user"} <= values.keys():
        return False
    return not plugin.lacks_password({**on_hand(plugin, values, config), **values})


async def find_secrets(plugin: Plugin, values: Mapping[str, str], config: Config) -> Found:
    """Those that `values` lacks. A command that fails is an error; a keyring that does is not."""
    secrets, problem = {}, ""
    command = command_for(plugin, values, config)
    lacking = (vault_for(plugin, values).names & plugin.secret_keys) - values.keys()
    if lacking := lacking - ({"password"} if command else set()):
        try:
            held = await _read(plugin, values)
        except VaultError as error:
            problem = str(error)
        else:
            secrets = {key: held[key] for key in lacking & held.keys()}
    kept = frozenset(secrets)
    if by_command := bool(command) and plugin.lacks_password({**values, **secrets}):
        secrets["password"] = await password_from(command)
    for secret in secrets.values():
        keep_secret(secret)
    return Found(secrets=secrets, kept=kept, by_command=by_command, problem=problem)


async def keep_secrets(
    plugin: Plugin, values: Mapping[str, str], secrets: Mapping[str, str]
) -> None:
    """Add these to what is kept. That is dropped if the connection has a server that is new."""
    vault = vault_for(plugin, values)
    held = await vault.read()
    still_good = held if _is_for(held, plugin, values) else {}
    others = " ".join(sorted(_other_servers(plugin, values)))
    await vault.keep({**still_good, **secrets, OTHER_SERVERS: others})


async def _read(plugin: Plugin, values: Mapping[str, str]) -> dict[str, str]:
    if not (held := await vault_for(plugin, values).read()):
        raise VaultError("The keyring no longer has what was kept.")
    if not _is_for(held, plugin, values):
        raise VaultError("What is kept is held back, since a setting names a new server.")
    return held


def _is_for(held: Mapping[str, str], plugin: Plugin, values: Mapping[str, str]) -> bool:
    return _other_servers(plugin, values) <= set(held.get(OTHER_SERVERS, "").split())


def _other_servers(plugin: Plugin, values: Mapping[str, str]) -> set[str]:
    keys = values.keys() - plugin.secret_keys - {"url", WEBHOOK_URL.key}
    return {tidy_url(word) for key in keys for word in values[key].split() if "://" in word}
