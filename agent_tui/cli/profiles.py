"""Reads a profile, and the wallboard's preferences, from `config.toml`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_config_path

from agent_tui.backend.settings import suggestion
from agent_tui.backend.text_files import read_toml
from agent_tui.domain.errors import UsageError

if TYPE_CHECKING:
    from agent_tui.board.preferences import Preferences

WALLBOARD = "wallboard"
TABLES = {WALLBOARD, "profiles"}


def default_path() -> Path:
    return user_config_path("agent-tui", appauthor=False) / "config.toml"


def read_config(path: Path) -> dict[str, object]:
    """The whole file, with no table that is unknown."""
    file = read_toml(path)
    for key in file.keys() - TABLES:
        raise UsageError(f"{path} has no table {key!r}; {suggestion(key, TABLES)}")
    return file


def read_profile(path: Path, name: str) -> dict[str, str]:
    return {
        key: _as_text(value, f"{path}: {key} in {name}")
        for key, value in _profile_in(read_toml(path), path, name).items()
        if key != WALLBOARD
    }


def wallboard_preferences(path: Path | None, profile: str | None) -> Preferences:
    """The file's own table, and over it the profile's. The default file need not exist."""
    from agent_tui.board.preferences import read_preferences

    file = read_config(path or default_path()) if path or default_path().exists() else {}
    path = path or default_path()
    tables = [(f"{path}: {WALLBOARD}", file.get(WALLBOARD, {}))]
    if profile:
        own = _profile_in(file, path, profile).get(WALLBOARD, {})
        tables.append((f"{path}: profiles.{profile}.{WALLBOARD}", own))
    return read_preferences(tables)


def _profile_in(file: dict[str, object], path: Path, name: str) -> dict[str, object]:
    profiles = file.get("profiles", {})
    if not isinstance(profiles, dict):
        raise UsageError(f"{path}: write each profile as a table, [profiles.NAME].")
    if not isinstance(profile := profiles.get(name), dict):
        raise UsageError(f"{path} has no profile {name!r}; {suggestion(name, profiles)}")
    return profile


def _as_text(value: object, where: str) -> str:
    match value:
        case bool():
            return str(value).lower()
        case str() | int() | float():
            return str(value)
        case list():
            return ",".join(_as_text(item, where) for item in value)
        case _:
            raise UsageError(f"{where} must be text, a number or a list.")
