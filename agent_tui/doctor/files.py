"""The steps about the files that users write. Each reads its part as the app would."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from agent_tui.backend.checks import Check, Finding, ok, together, warning
from agent_tui.board.preferences import read_preferences
from agent_tui.config.detached import detached
from agent_tui.config.file import Config
from agent_tui.config.screen import read_looks
from agent_tui.config.themes import Themes
from agent_tui.desk import snippets
from agent_tui.domain.errors import UsageError
from agent_tui.hooks.check import check_hooks
from agent_tui.ui.keys.reading import read_keymap

T = TypeVar("T")

CONFIG = "config"
"""The step that reads the configuration file."""
READING_SECONDS = 10


def file_checks(config: Config) -> Iterator[Check]:
    readers = {"themes": _themes, "keys": _keys, "hooks": _hooks, "thresholds": _thresholds}
    for name, reader in readers.items():
        yield Check(name, partial(read_in_time, partial(reader, config)), needs=(CONFIG,))
    yield Check("snippets", partial(read_in_time, _snippets))


async def read_in_time(read: Callable[[], T]) -> T:
    try:
        return await detached(read, READING_SECONDS)
    except TimeoutError:
        problem = f"A file could not be read in {READING_SECONDS} s; check the drive that it is on."
        raise UsageError(problem) from None


def _themes(config: Config) -> Finding:
    """Only the one that is chosen can keep the app from starting."""
    read_looks(config)
    palettes, problems = Themes().survey()
    return together(map(warning, problems), f"All {len(palettes)} load.")


def _keys(config: Config) -> Finding:
    keymap = read_keymap(config)
    which = "compact" if keymap.prefix else "standard"
    return ok(f"The {which} set, with {len(keymap.changes) or 'none'} rebound.")


def _hooks(config: Config) -> Finding:
    all_well = "They can run here." if any(config.layers("hooks")) else "There are none."
    return together(map(warning, check_hooks(config)), all_well)


def _thresholds(config: Config) -> Finding:
    read_preferences(config)
    return ok(
        "The wallboard's are valid." if any(config.layers("wallboard")) else "The usual ones."
    )


def _snippets() -> Finding:
    path = snippets.default_path()
    count = len(snippets.read_snippets(path))
    return ok(f"{count} in {path}." if count else "There are none.")
