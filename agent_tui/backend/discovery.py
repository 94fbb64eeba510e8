"""Finds the installed backends by their entry points."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import EntryPoint, entry_points

from agent_tui.backend.blame import culprit, failure, guarded, place_in
from agent_tui.backend.plugin import Plugin, Subcommand
from agent_tui.backend.settings import Setting, suggestion
from agent_tui.domain.errors import UsageError

ENTRY_POINT_GROUP = "agent_tui.backends"
DISTRIBUTION = "agent-tui"


@cache
def _installed() -> list[EntryPoint]:
    """The bundled ones first, so that they keep their names. It reads a file of every package."""
    entries = list(entry_points(group=ENTRY_POINT_GROUP))
    if len({entry.dist for entry in entries}) > 1:  # to learn its name, one more is read
        entries.sort(key=_is_foreign)
    return entries


def _is_foreign(entry: EntryPoint) -> bool:
    return entry.dist is None or entry.dist.name != DISTRIBUTION


def blame(error: BaseException) -> str | None:
    """A sentence for a bug, if it passed through a backend that is not bundled."""
    for entry in _installed():
        if place_in(entry, error) and _is_foreign(entry):
            return failure(entry, "unexpectedly", error)
    return None


class Plugins:
    """The backends that loaded, the default first, and a sentence for each that did not."""

    def __init__(self, found: Iterable[EntryPoint] | None = None) -> None:
        self.broken: dict[str, str] = {}
        loaded: list[Plugin] = []
        for entry in _installed() if found is None else found:
            try:
                loaded.append(_load(entry, loaded))
            except UsageError as error:
                name = entry.name.lower()
                self.broken[name] = f"{self.broken.get(name, '')} {error}".lstrip()
        loaded.sort(key=lambda plugin: (not plugin.default, plugin.name))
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


def _load(entry: EntryPoint, earlier: list[Plugin]) -> Plugin:
    try:
        plugin = entry.load()
        flaw = _flaw(entry, plugin) or _clash(plugin, earlier)
        if not flaw:
            return guarded(entry, plugin)
    except (Exception, SystemExit) as error:  # someone else's code: it must spare the others
        raise UsageError(failure(entry, "to load", error)) from error
    raise UsageError(f"{culprit(entry)} {flaw}.")


def _flaw(entry: EntryPoint, plugin: object) -> str | None:
    if not isinstance(plugin, Plugin):
        return f"does not name a Plugin: {entry.value} is of the type {type(plugin).__name__}"
    if plugin.name != entry.name:
        return f"calls itself {plugin.name!r}; its Plugin and its entry point must have one name"
    if plugin.name != plugin.name.lower():
        return "must have a name in lower case"
    settings = (*plugin.settings, *plugin.customer_settings, *plugin.mock_settings)
    for kind, declared in ((Setting, settings), (Subcommand, plugin.subcommands)):
        if not all(isinstance(each, kind) for each in declared):
            return f"lists something that is no {kind.__name__}"
    return None


def _clash(plugin: Plugin, earlier: list[Plugin]) -> str | None:
    for other in earlier:
        if plugin.name == other.name:
            return f"is left out, since {other.title} has that name already"
        if taken := sorted(plugin.apis.keys() & other.apis.keys()):
            return f"is left out, since {other.title} has an API named {taken[0]} already"
    return None
