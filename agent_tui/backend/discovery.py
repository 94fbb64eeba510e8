"""Finds the installed backends by their entry points."""

import logging
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import EntryPoint, EntryPoints, entry_points

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import suggestion
from agent_tui.domain.errors import UsageError

ENTRY_POINT_GROUP = "agent_tui.backends"

logger = logging.getLogger(__name__)
logger.addHandler(logging.NullHandler())  # or a traceback is printed while there is no log yet


@cache
def _installed() -> EntryPoints:
    """Finding them reads a file of every installed package."""
    return entry_points(group=ENTRY_POINT_GROUP)


class Plugins:
    """The backends that loaded, the default first, and a sentence for each that did not."""

    def __init__(self, found: Iterable[EntryPoint] | None = None) -> None:
        self.broken: dict[str, str] = {}
        entries = _installed() if found is None else found
        loaded = sorted(self._load(entries), key=lambda plugin: (not plugin.default, plugin.name))
        self._by_name = {plugin.name: plugin for plugin in loaded}

    def __iter__(self) -> Iterator[Plugin]:
        return iter(self._by_name.values())

    def named(self, name: str | None) -> Plugin:
        """The backend with this name, or the default one for no name."""
        if not name:
            for plugin in self:
                return plugin
            raise UsageError("No backend is installed; install agent-tui again.")
        name = name.strip().lower()
        if name in self._by_name:
            return self._by_name[name]
        unknown = f"There is no backend {name!r}; {suggestion(name, self._by_name)}"
        raise UsageError(self.broken.get(name, unknown))

    def _load(self, entries: Iterable[EntryPoint]) -> Iterator[Plugin]:
        for entry in entries:
            try:
                plugin = entry.load()
            except Exception as error:  # someone else's code: it must not take the others with it
                logger.exception("Could not load the backend %s", entry.name)
                self.broken[entry.name] = f"The backend {entry.name} failed to load: {error!r}."
                continue
            if isinstance(plugin, Plugin):
                yield plugin
            else:
                self.broken[entry.name] = f"The backend {entry.name} does not name a Plugin."
