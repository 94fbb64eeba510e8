"""Writes a profile into the configuration file, and leaves the rest as its owner wrote it."""

import os
import re
import tomllib
from collections.abc import Mapping, MutableMapping
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Table

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.replacing import replace_file
from agent_tui.backend.settings import SettingError, folded
from agent_tui.backend.text_files import encoded_like, read_text
from agent_tui.config import table
from agent_tui.config.file import PROFILES, Config
from agent_tui.config.toml_text import mended
from agent_tui.domain.errors import UsageError

_PASSWORD_IN_URL = re.compile(r"(^|//)[^/@]*:(?!//).*@")


def read_afresh(path: Path) -> Config:
    """The file may have been edited since the start, or may not be there yet."""
    return Config.read(path) if os.path.lexists(path) else Config(table.Table({}, path))


def save_profile(path: Path, name: str, plugin: Plugin, values: Mapping[str, str]) -> Config:
    """Returns the file as it is now, with that profile chosen. No secret is written."""
    wanted = _worth_writing(plugin, values)
    before = read_afresh(path)
    try:
        text = mended(read_text(path)) if path.exists() else ""
        text += "\n" if text and not text.endswith("\n") else ""
        text = _with_profile(text, before, name, _changes(before, name, wanted, values))
        path.resolve().parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, encoded_like(path, text), keeps_mode=True)
    except OSError as error:
        raise UsageError(f"{path} can't be written: {error.strerror}.") from None
    except (TOMLKitError, tomllib.TOMLDecodeError):
        raise UsageError(f"The layout of {path} can't be kept; edit it by hand.") from None
    return Config.read(path).with_profile(name)


def _worth_writing(plugin: Plugin, values: Mapping[str, str]) -> dict[str, str]:
    given = {k: v.strip() for k, v in values.items() if k not in plugin.secret_keys and v.strip()}
    if "url" not in given:
        raise SettingError("url", "A profile needs a server; fill that in first.")
    for key, value in given.items():
        if (key in {"url", "proxy"} or "://" in value) and _PASSWORD_IN_URL.search(value):
            raise SettingError(key, f"Take the password out of {key}; no secret is saved.")
        plugin.check_value(key, value)
    for setting in plugin.all_settings:
        if setting.key in given and setting.read(given[setting.key]) == setting.default:
            del given[setting.key]
    return {"backend": plugin.name, **given}


def _changes(
    config: Config, name: str, wanted: Mapping[str, str], values: Mapping[str, str]
) -> dict[str, str | None]:
    """None removes a key. A default that the file spells out stays."""
    had = config.with_profile(name).values if name in config.root.table(PROFILES) else {}
    same = {key for key, value in had.items() if value == wanted.get(key, values.get(key))}
    return {key: wanted.get(key) for key in (*wanted, *had) if key not in same}


def _with_profile(text: str, config: Config, name: str, changes: Mapping[str, str | None]) -> str:
    heading = next((key for key in config.root if folded(key) == PROFILES), PROFILES)
    if name in config.root.table(PROFILES):
        document = tomlkit.parse(text)
        _change(document.setdefault(heading, {})[config.with_profile(name).profile], changes)
        text = document.as_string()
    else:
        # At the end: after the last profile, it would part the next table from its comment.
        text += "\n" * bool(text) + tomlkit.dumps({heading: {name: changes}})
    tomllib.loads(text)
    return text


def _change(profile: MutableMapping[str, object], changes: Mapping[str, str | None]) -> None:
    spelt = {folded(key): key for key in profile}
    values = {spelt.get(key, key): value for key, value in changes.items() if value is not None}
    new = {key: value for key, value in values.items() if key not in profile}
    in_place = values.keys() - new.keys() if isinstance(profile, Table) else values.keys()
    profile.update({key: value for key, value in values.items() if key in in_place})
    for key in (key for key, value in changes.items() if value is None):
        del profile[spelt[key]]  # only now: tomlkit drops a part of a table that is left empty
    if isinstance(profile, Table):
        _add_after_last_key(profile, new)


def _add_after_last_key(profile: Table, values: Mapping[str, str]) -> None:
    """tomlkit would add them below the comments that end a table, which are about the next one."""
    body = profile.value.body
    keys = (at for at, (key, item) in enumerate(body) if key and not isinstance(item, Table | AoT))
    place = max(keys, default=-1) + 1
    body[place:place] = [(tomlkit.key(key), tomlkit.item(value)) for key, value in values.items()]
