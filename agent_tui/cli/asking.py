"""Asks at the terminal for the secrets that nothing else has given."""

import signal
import sys
from collections.abc import Mapping
from getpass import getpass

from agent_tui.backend.plugin import Plugin
from agent_tui.domain.text import one_line


def ask_for_secrets(plugin: Plugin, values: Mapping[str, str]) -> dict[str, str]:
    """A script, which has nobody to ask, gets none."""
    if not (sys.stdin.isatty() and sys.stderr.isatty() and {"url", "user"} <= values.keys()):
        return {}
    needed = {each.key: each.label for each in plugin.settings if each.secret and each.required}
    given = values.keys() | plugin.replaced(values).keys()
    whose = one_line(f"{values['user']} at {values['url']}")
    on_interrupt = signal.signal(signal.SIGINT, signal.default_int_handler)  # the loop's can't run
    try:
        labels = {"password": "Password", **needed}
        return {key: getpass(f"{labels[key]} for {whose}: ") for key in labels if key not in given}
    except EOFError:
        return {}
    finally:
        signal.signal(signal.SIGINT, on_interrupt)
