"""Checks a profile against its backend, so that a mistake is told with its place in the file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from agent_tui.backend.plugin import Plugin
from agent_tui.config.file import Config
from agent_tui.domain.errors import UsageError

_ESCAPE = re.compile(r"[^\s,][\b\t\n\f\r]\w")
"""What TOML makes of the backslash in a user such as CORP\\tom."""


def check_profile(config: Config, plugin: Plugin, values: Mapping[str, str]) -> None:
    """`values` are the profile's that go to `plugin`. It need not have all that are required."""
    for key, text in values.items():
        with blaming(config, key):
            plugin.check_value(key, text)
            if _ESCAPE.search(text):
                raise UsageError("A backslash starts an escape here; put this in single quotes.")


@contextmanager
def blaming(config: Config, key: str) -> Iterator[None]:
    """Puts the file, the profile and this key of it before a `UsageError`."""
    try:
        yield
    except UsageError as error:
        raise UsageError(f"{config.own.place_of(key)}: {error}") from None
