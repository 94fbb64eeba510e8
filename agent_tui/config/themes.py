"""Theme files: colours that are named for what they mean, bundled or the user's own."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from agent_tui.backend.settings import folded, suggestion
from agent_tui.config.file import config_folder
from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError

GROUNDS = ("background", "surface", "panel")
INKS = ("text", "muted", "primary", "ready", "caution", "danger", "wrap-up")
SHADES = ("field", "focus", "selection", "notice", "calm")
"""Backgrounds that are mixed from the other colours, unless a theme gives them."""
NEEDED = (*GROUNDS, "edge", *INKS)
_EIGHT = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
OF_THE_TERMINAL = ("default", *_EIGHT, *(f"bright_{name}" for name in _EIGHT))


@dataclass(frozen=True, slots=True)
class Palette:
    name: str
    about: str
    colours: Mapping[str, str]
    """Each is `#rrggbb`, or one `OF_THE_TERMINAL`."""

    @property
    def is_rgb(self) -> bool:
        """If not, nothing can be mixed with its background, which only the terminal knows."""
        return self.colours["background"].startswith("#")


class Themes:
    """A file is read only when it is asked for. The user's hides a bundled one of its name."""

    def __init__(self) -> None:
        self._bundled = _files_in(Path(str(files("agent_tui.themes"))))
        self._paths = self._bundled | _files_in(config_folder() / "themes")

    def named(self, name: str) -> Palette:
        if folded(name) not in self._paths:
            raise UsageError(f"There is no theme {name!r}; {self._hint(name)}")
        return self._read(self._paths[folded(name)])

    def chosen_in(self, table: Table, key: str) -> Palette:
        return self._read(self._path_in(table, key))

    def survey(self) -> tuple[dict[str, Palette], list[str]]:
        """Those that load, by name, and what is wrong with the others."""
        palettes, problems = {}, []
        for path in self._paths.values():
            try:
                palettes[path.stem] = self._read(path)
            except UsageError as error:
                problems.append(str(error))
        return palettes, list(dict.fromkeys(problems))

    def _hint(self, name: str) -> str:
        return suggestion(name, (path.stem for path in self._paths.values()))

    def _path_in(self, table: Table, key: str) -> Path:
        name = table.text(key)
        if folded(name) not in self._paths:
            raise table.error(key, f"can't be {name!r}; {self._hint(name)}")
        return self._paths[folded(name)]

    def _read(self, path: Path, heirs: tuple[Path, ...] = ()) -> Palette:
        root = Table.read(path).only(("about", "from", "colours", "colors"))
        table = root.table("colors" if "colors" in root else "colours").only((*NEEDED, *SHADES))
        colours = dict(self._parent(root, heirs).colours) if "from" in root else {}
        colours |= {name: _colour(table, name) for name in (*NEEDED, *SHADES) if name in table}
        if lacking := [name for name in NEEDED if name not in colours]:
            raise table.error(lacking[0], 'is missing; give it, or begin with from = "dark"')
        palette = Palette(path.stem, root.text("about"), colours)
        for name, colour in colours.items():
            if palette.is_rgb and not colour.startswith("#"):
                raise table.error(name, 'must be like "#6cb2ff", since the background is')
        return palette

    def _parent(self, root: Table, heirs: tuple[Path, ...]) -> Palette:
        """A theme that starts from its own name starts from the bundled one that it hides."""
        path = self._path_in(root, "from")
        if path == root.path:
            path = self._bundled.get(folded(path.stem), path)
        if path in (heirs := (*heirs, root.path)):
            raise root.error("from", "leads back to this theme")
        return self._read(path, heirs)


def _files_in(folder: Path) -> dict[str, Path]:
    found = sorted(folder.glob("[!.]*.[tT][oO][mM][lL]"))
    return {folded(path.stem): path for path in found}


def _colour(table: Table, name: str) -> str:
    written = table.text(name).strip()
    if folded(written) in OF_THE_TERMINAL:
        return folded(written)
    if found := re.fullmatch(r"#?([0-9a-f]{6})|#([0-9a-f]{3})", written.lower()):
        return "#" + (found[1] or "".join(digit * 2 for digit in found[2]))
    hint = suggestion(written, OF_THE_TERMINAL) if written[:1].isalpha() else ""
    raise table.error(
        name,
        f"can't be {written!r}; "
        + (hint if hint.endswith("?") else 'write it like "#6cb2ff", or like "bright-blue"'),
    )
