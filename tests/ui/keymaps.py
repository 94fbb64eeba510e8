"""A user's `[keys]`, as they would write it."""

import tomllib
from pathlib import Path

from agent_tui.config.file import Config
from agent_tui.config.table import Table


def with_keys(lines):
    return Config(Table(tomllib.loads(f"[keys]\n{lines}"), Path("config.toml")))
