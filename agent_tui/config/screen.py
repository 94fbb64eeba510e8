"""How the screen looks: by the flags, the last pick, `[screen]`, and what the terminal can do."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto

from agent_tui.config.file import Config
from agent_tui.config.state import read_note, state_folder, write_note
from agent_tui.config.table import Table
from agent_tui.config.themes import Palette, Themes
from agent_tui.domain.errors import UsageError

DEFAULT_THEME, TERMINAL_THEME = "dark", "terminal"

_PICK = "theme.json"


class Depth(Enum):
    """How many colours there are to paint with."""

    NONE = auto()
    SIXTEEN = auto()
    INDEXED = auto()
    TRUE = auto()


@dataclass(frozen=True, slots=True)
class Looks:
    theme: Palette = field(default_factory=lambda: Themes().named(DEFAULT_THEME))
    ascii: bool = False
    depth: Depth = Depth.TRUE
    config: Config = field(default_factory=Config)

    def remember(self, theme: Palette) -> None:
        """It holds until the file's own choice is changed, so that the later of the two wins."""
        pick = {"theme": theme.name, "in_place_of": _table(self.config).text("theme")}
        try:
            write_note(_PICK, json.dumps(pick))
        except OSError as error:
            problem = f"The theme can't be remembered in {state_folder()}: {error.strerror}."
            raise UsageError(problem) from None


def read_looks(
    config: Config,
    *,
    theme: str | None = None,
    only_ascii: bool | None = None,
    depth: Depth = Depth.TRUE,
    is_utf8: bool = True,
) -> Looks:
    """`theme` and `only_ascii` are the flags, and the rest describes the terminal."""
    table, themes = _table(config), Themes()
    if only_ascii is None:
        only_ascii = table.flag("ascii", default=not is_utf8)
    if theme:
        palette = themes.named(theme)
    elif depth is Depth.NONE:
        palette = themes.named(TERMINAL_THEME)
    elif picked := _last_pick(themes, table):
        palette = picked
    elif "theme" in table:
        palette = themes.chosen_in(table, "theme")
    else:
        palette = themes.named(TERMINAL_THEME if depth is Depth.SIXTEEN else DEFAULT_THEME)
    return Looks(palette, only_ascii, depth, config)


def _table(config: Config) -> Table:
    return config.root.table("screen").only(("theme", "ascii"))


def _last_pick(themes: Themes, table: Table) -> Palette | None:
    """One that has since gone, or been broken, must not keep the app from starting."""
    with suppress(OSError, ValueError, UsageError):
        match json.loads(read_note(_PICK)):
            case {"theme": str(name), "in_place_of": before} if before == table.text("theme"):
                return themes.named(name)
            case _:
                write_note(_PICK, "")  # or it would come back if the file's choice did
    return None
