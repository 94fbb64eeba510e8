"""An app that wears a theme, can change it as it runs, and paints only what its terminal shows."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from textual.color import Color
from textual.filter import LineFilter, Monochrome, NoColor
from textual.theme import Theme
from textual.widget import Widget

from agent_tui.config.screen import Depth, Looks
from agent_tui.config.themes import Palette
from agent_tui.ui.ascii import OnlyAscii
from agent_tui.ui.indexed import Indexed
from agent_tui.ui.keys_in_order import KeysInOrder

STYLES = Path(__file__).with_name("styles")
PLAIN_SHEET = STYLES / "plain.tcss"
MIXES = {
    "field": ("panel", 60),
    "focus": ("primary", 14),
    "selection": ("primary", 16),
    "notice": ("caution", 13),
    "calm": ("primary", 15),
}
"""For each shade, the colour that is laid over what is behind it, and its opacity in percent."""


class Themed(KeysInOrder):
    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self.looks = looks
        self.worn = self.kept = looks.theme
        """They differ during a preview."""
        self._names = (f"worn-{number}" for number in count())  # a file's may be no CSS class
        self._last_filters: list[LineFilter] = [
            *([NoColor()] if looks.depth is Depth.NONE else []),
            *([Indexed()] if looks.depth is Depth.INDEXED else []),
            *([OnlyAscii()] if looks.ascii else []),
        ]
        self.set_class(looks.ascii, "ascii", update=False)
        self._put_on()
        self._styled_in = self.theme
        self.stylesheet.set_variables(self.get_css_variables())

    def wear(self, palette: Palette) -> None:
        if palette != self.worn:
            self.worn, before = palette, self.theme
            self._put_on()
            self.unregister_theme(before)

    def keep(self, palette: Palette) -> None:
        """Wear it from now on, and at the next start."""
        self.kept = palette
        self.wear(palette)
        self.looks.remember(palette)

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Without Textual's own answer to NO_COLOR, which is shades of grey."""
        usual = super().get_line_filters()
        return [f for f in usual if not isinstance(f, Monochrome | NoColor)] + self._last_filters

    def refresh_css(self, animate: bool = True) -> None:
        """Not as the app starts, when Textual would parse and apply every style a second time."""
        if self._styled_in == self.theme:
            return
        self._styled_in = self.theme
        super().refresh_css(animate)
        for screen in self.screen_stack:  # text names colours too, where no rule has changed
            for widget in screen.walk_children(Widget, with_self=True):
                widget.notify_style_update()
                widget.refresh()

    def _put_on(self) -> None:
        if not (self.worn.is_rgb or self.stylesheet.has_source(str(PLAIN_SHEET))):
            self.stylesheet.read(PLAIN_SHEET)
        theme = _for_textual(self.worn, next(self._names))
        self.register_theme(theme)
        self.theme = theme.name


def _for_textual(palette: Palette, name: str) -> Theme:
    """Each colour becomes a style variable, and those that Textual's widgets use are filled in."""
    colours = {
        key: colour if colour.startswith("#") else f"ansi_{colour}"
        for key, colour in palette.colours.items()
    }
    background = colours["background"]
    shades = {
        shade: f"{colours[source]} {opacity}%" if palette.is_rgb else background
        for shade, (source, opacity) in MIXES.items()
    }
    of_textual = {
        "ansi-background": background,
        "ansi-foreground": colours["text"],
        "block-cursor-background": colours["primary"],
        "block-cursor-foreground": background,
        "input-selection-background": colours["primary"],
        "input-selection-foreground": background,
        "screen-selection-background": colours["primary"],
        "screen-selection-foreground": background,
        "scrollbar-background-active": colours["panel"],
        "scrollbar-background-hover": colours["panel"],
    }
    return Theme(
        name=name,
        ansi=not palette.is_rgb,
        dark=Color.parse(background).brightness < 0.5,
        background=background,
        surface=colours["surface"],
        panel=colours["panel"],
        foreground=colours["text"],
        primary=colours["primary"],
        success=colours["ready"],
        warning=colours["caution"],
        error=colours["danger"],
        variables=of_textual | shades | colours,
    )
