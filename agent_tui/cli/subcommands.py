"""The subcommands: the core's own, and those that backends add."""

from collections.abc import Iterable
from importlib import import_module
from types import ModuleType

from agent_tui.backend.plugin import Plugin, Subcommand
from agent_tui.domain.errors import UsageError

_SUMMARIES = {
    "api": "list, show, call and check the operations of a vendor's API",
    "completion": "print the script for completion in bash, zsh or fish",
    "config": "print where the files are, or write an example configuration",
    "customer": "be the customer: chat, book a callback, or ring a mock",
    "demo": "watch the product play a script, with no set-up",
    "doctor": "check a connection step by step, and say what to mend",
    "events": "print what happens to an agent, as JSON lines",
    "keys": "list the actions, with their names and keys",
    "mock": "run a mock of a vendor's server on this machine",
    "wallboard": "show a supervisor the queues and agents, live",
}
CORE = {
    name: Subcommand(name=name, summary=summary, module=f"agent_tui.cli.{name}")
    for name, summary in _SUMMARIES.items()
}
DESKTOP = Subcommand(name="", summary="", module="agent_tui.cli.desktop")


def subcommands(plugins: Iterable[Plugin]) -> dict[str, Subcommand]:
    """By name, in order. A name that is taken stays with the core, or with the earlier backend."""
    found = dict(CORE)
    for plugin in plugins:
        for each in plugin.subcommands:
            found.setdefault(each.name, each)
    return dict(sorted(found.items()))


def load(subcommand: Subcommand) -> ModuleType:
    if subcommand is DESKTOP or subcommand in CORE.values():
        return import_module(subcommand.module)
    failure = f"The command {subcommand.name} failed to load"
    try:
        module = import_module(subcommand.module)
    except (Exception, SystemExit) as error:  # someone else's code
        raise UsageError(f"{failure}: {error!r}.") from error
    if not (hasattr(module, "add_arguments") and hasattr(module, "run")):
        raise UsageError(f"{failure}: {subcommand.module} lacks add_arguments or run.")
    return module
