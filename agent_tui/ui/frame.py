"""The terminal as the screens use it: themes, sizes, the window's title, and the clipboard."""

import asyncio
import os
import sys
from collections.abc import Awaitable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from rich.text import Text
from textual import events, on
from textual.dom import DOMNode
from textual.screen import Screen
from textual.worker import WorkerFailed

from agent_tui.backend.settings import suggestion
from agent_tui.config.file import Config
from agent_tui.domain.crash import crash_report
from agent_tui.domain.errors import UsageError
from agent_tui.domain.text import many_lines, one_line
from agent_tui.ui.keys_in_order import KeysInOrder
from agent_tui.ui.themes import bundled_themes

NAME = "agent-tui"
STYLES = Path(__file__).with_name("styles")
ALL_SHEETS = tuple(sorted(path.stem for path in STYLES.glob("*.tcss")))
WIDTHS = [(0, "narrow"), (110, "wide")]
HEIGHTS = [(0, "short"), (32, "tall")]
SAVE_TITLE, RESTORE_TITLE = "\x1b[22;2t", "\x1b[23;2t"


class Frame(KeysInOrder):
    TITLE = NAME
    CSS_PATH = STYLES / "base.tcss"
    ENABLE_COMMAND_PALETTE = False  # Textual's own can't follow a call that changes under it
    HORIZONTAL_BREAKPOINTS = WIDTHS
    VERTICAL_BREAKPOINTS = HEIGHTS

    def __init__(self, theme: str, config: Config | None = None) -> None:
        super().__init__()
        self.config = config or Config()
        self._themes = bundled_themes()
        if theme not in self._themes:
            raise UsageError(f"There is no theme {theme!r}; {suggestion(theme, self._themes)}")
        for each in self._themes.values():
            self.register_theme(each)
        self.theme = self._styled_in = theme
        self.stylesheet.set_variables(self.get_css_variables())
        self.animation_level = "none"
        self.terminal_title = ""
        self._is_lent = False

    @on(events.Mount)
    def _take_the_title(self) -> None:
        self._write(SAVE_TITLE)
        self.set_terminal_title("")

    @on(events.Unmount)
    def _give_back_the_title(self) -> None:
        self._write(RESTORE_TITLE)

    def open_screen(
        self, screen: Screen[None], sheets: Sequence[str] = ALL_SHEETS
    ) -> Awaitable[None]:
        """A screen that comes first names the style sheets that it needs, as each takes a while."""
        self.fit(screen, sheets)
        return self.push_screen(screen)

    def fit(self, screen: Screen[None], sheets: Sequence[str] = ALL_SHEETS) -> None:
        """Textual sets the size classes only after a layout, and only on the screen on top."""
        paths = (STYLES / f"{name}.tcss" for name in sheets)
        if unread := [path for path in paths if not self.stylesheet.has_source(str(path))]:
            self.stylesheet.read_all(unread)
            self.stylesheet.parse()
        classes: dict[str, bool] = {}
        for extent, breakpoints in zip(self.size, (WIDTHS, HEIGHTS), strict=True):
            reached = max(each for each in breakpoints if each[0] <= extent)
            classes |= {each[1]: each is reached for each in breakpoints}
        screen.update_classes(classes, update=screen.is_attached)

    def refresh_css(self, animate: bool = True) -> None:
        """Not as the app starts, when Textual would parse and apply every style a second time."""
        if self._styled_in != self.theme:
            self._styled_in = self.theme
            super().refresh_css(animate)

    def update_styles(self, node: DOMNode, animate: bool = True) -> None:
        """Not for each class that a widget is given as it is made: mounting styles it anyway."""
        if node is self or node.parent is not None:
            super().update_styles(node, animate)

    def switch_theme(self) -> None:
        names = list(self._themes)
        self.theme = names[(names.index(self.theme) + 1) % len(names)]

    def set_terminal_title(self, news: str) -> None:
        title = one_line(f"{news} - {NAME}" if news else NAME)
        if title != self.terminal_title:
            self.terminal_title = title
            self._write(f"\x1b]2;{title}\x07")

    def action_help_quit(self) -> None:
        """Ctrl+C, with nothing selected to copy."""
        self.notify("Press ^Q to quit.")

    def complain(self, problem: str) -> None:
        self.notify(one_line(problem), severity="error", markup=False)

    def copy_to_clipboard(self, text: str) -> None:
        """By the terminal's own means, which work over SSH. tmux needs to be asked itself."""
        super().copy_to_clipboard(text)
        if os.environ.get("TMUX"):
            self.run_worker(_copy_through_tmux(text))
        self.notify("Copied.", timeout=2)

    def bell(self) -> None:
        self._write("\a")

    @contextmanager
    def lend_terminal(self) -> Iterator[None]:
        """To another program. The app runs on meanwhile, and draws nothing."""
        self._is_lent = True
        try:
            with self.batch_update(), nullcontext() if self.is_headless else self.suspend():
                yield
        finally:
            self._is_lent = False
            self.refresh(layout=True)

    def _print_error_renderables(self) -> None:
        """Textual's own report of a crash shows every local variable."""
        if (error := self._exception) and self._exit_renderables:
            report = crash_report(error.error if isinstance(error, WorkerFailed) else error)
            self._exit_renderables = [Text(many_lines(report))]
        super()._print_error_renderables()

    def _write(self, sequence: str) -> None:
        if self._is_lent and not self.is_headless:  # so that an offer still rings in the editor
            print(sequence, end="", file=sys.__stderr__, flush=True)
        elif self._driver:
            self._driver.write(sequence)


async def _copy_through_tmux(text: str) -> None:
    with suppress(OSError):
        tmux = await asyncio.create_subprocess_exec(
            *("tmux", "load-buffer", "-w", "-"),
            stdin=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.DEVNULL,
        )
        await tmux.communicate(text.encode(errors="replace"))
