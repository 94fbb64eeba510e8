"""The list of themes, over the desktop or the wallboard. The screen itself is the preview."""

from collections.abc import Callable

from textual import getters
from textual.app import ComposeResult
from textual.containers import VerticalGroup

from agent_tui.config.screen import Depth
from agent_tui.config.themes import Palette, Themes
from agent_tui.domain.errors import UsageError
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import column, plain, spaced
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import AVAILABILITIES
from agent_tui.ui.workspace import Workspace

TITLE = "Theme"
NAME_WIDTH = 16
COLOURLESS = "NO_COLOR is set. Unset it, or start with --theme."


class ThemePicker(VerticalGroup):
    """However it is closed, a theme that was only looked at is taken off again."""

    terminal = getters.app(Frame)

    def __init__(self, close: Callable[[], object]) -> None:
        super().__init__()
        self._close, self._chooser = close, Chooser(self._keep, prompt="Type to search")
        self._palettes, self._problems = Themes().survey()

    def compose(self) -> ComposeResult:
        yield self._chooser
        states = (plain(f"{mark} {word}", ink) for mark, word, ink in AVAILABILITIES.values())
        yield Readout(spaced(*states, plain("Failed", "$danger")))
        for problem in self._problems:
            yield Readout(plain(problem), classes="problem")

    def on_mount(self) -> None:
        has_colour = self.terminal.looks.depth is not Depth.NONE
        choices = [
            Choice(name, column(plain(name), NAME_WIDTH) + plain(each.about, "$muted"), each, name)
            for name, each in self._palettes.items()
        ]
        self._chooser.offer(choices if has_colour else (), empty=COLOURLESS)
        self._chooser.highlight(self.terminal.kept.name)

    def on_option_list_option_highlighted(self) -> None:
        self.terminal.wear(self._chooser.highlighted or self.terminal.kept)

    def on_unmount(self) -> None:
        self.terminal.wear(self.terminal.kept)

    def _keep(self, palette: Palette) -> None:
        self._close()
        try:
            self.terminal.keep(palette)
        except UsageError as error:
            self.terminal.complain(str(error))


class ThemeDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, TITLE)

    def body(self) -> ComposeResult:
        yield ThemePicker(self.action_close)


class BoardThemeDialog(Modal):
    def __init__(self) -> None:
        super().__init__(TITLE)

    def body(self) -> ComposeResult:
        yield ThemePicker(self.action_close)
