"""The terminal as the screens use it: sizes, the window's title, and the clipboard."""

import asyncio
import codecs
import locale
import os
import sys
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual import events, on
from textual.binding import Binding, BindingType
from textual.dom import DOMNode
from textual.driver import Driver
from textual.reactive import var
from textual.screen import Screen
from textual.timer import Timer
from textual.worker import WorkerFailed

from agent_tui.config.file import Config
from agent_tui.config.screen import Looks
from agent_tui.domain.crash import crash_report
from agent_tui.domain.text import many_lines, one_line
from agent_tui.ui.ascii import in_ascii
from agent_tui.ui.keys.keymap import QUIT_KEY
from agent_tui.ui.keys.prefix import PATIENCE_SECONDS, Prefix
from agent_tui.ui.keys.reading import read_keymap
from agent_tui.ui.themes import PLAIN_SHEET, STYLES, Themed

if TYPE_CHECKING:
    from agent_tui.wire.traffic import Recent

NAME = "agent-tui"
ALL_SHEETS = tuple(sorted(path.stem for path in STYLES.glob("*.tcss") if path != PLAIN_SHEET))
WIDTHS = [(0, "narrow"), (110, "wide")]
HEIGHTS = [(0, "short"), (32, "tall")]
SAVE_TITLE, RESTORE_TITLE = "\x1b[22;2t", "\x1b[23;2t"


class Frame(Themed):
    TITLE = NAME
    CSS_PATH = STYLES / "base.tcss"
    ENABLE_COMMAND_PALETTE = False  # Textual's own can't follow a call that changes under it
    HORIZONTAL_BREAKPOINTS = WIDTHS
    VERTICAL_BREAKPOINTS = HEIGHTS
    BINDINGS: ClassVar[list[BindingType]] = [Binding(QUIT_KEY, "quit", priority=True, id="quit")]

    is_after_prefix = var(False)
    """Whether a key of the number row would now be a function key."""

    def __init__(self, looks: Looks | None, config: Config | None = None) -> None:
        super().__init__(looks or Looks())
        self.config = config or Config()
        self.keymap = read_keymap(self.config)
        self._prefix = Prefix(self.keymap.prefix)
        self._prefix_lapse: Timer | None = None
        self.set_keymap({"quit": self.keymap.quit})
        self.animation_level = "none"
        self.terminal_title = ""
        self.is_lent = False

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key) or event.is_forwarded:
            await super().on_event(event)
            return
        meant = self._prefix.read(event)
        self.is_after_prefix = self._prefix.is_pending
        if meant:
            await super().on_event(meant)

    def watch_is_after_prefix(self, is_after_prefix: bool) -> None:
        if self._prefix_lapse:
            self._prefix_lapse.stop()
        if is_after_prefix:
            self._prefix_lapse = self.set_timer(PATIENCE_SECONDS, self._let_prefix_lapse)

    def _let_prefix_lapse(self) -> None:
        self.is_after_prefix = False

    @cached_property
    def traffic(self) -> "Recent":
        """What the wire inspector shows."""
        from agent_tui.wire.traffic import Recent

        return Recent()

    @on(events.Mount)
    def _take_the_title(self) -> None:
        self.tell_terminal(SAVE_TITLE)
        self.set_terminal_title("")

    @on(events.Unmount)
    def _give_back_the_title(self) -> None:
        self.tell_terminal(RESTORE_TITLE)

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

    def update_styles(self, node: DOMNode, animate: bool = True) -> None:
        """Not for each class that a widget is given as it is made: mounting styles it anyway."""
        if node is self or node.parent is not None:
            super().update_styles(node, animate)

    def get_driver_class(self) -> type[Driver]:
        """Textual's own reader of keys ends the app at the first byte that is not UTF-8."""
        if sys.platform != "win32":
            from textual.drivers import linux_driver

            vars(linux_driver).update(getincrementaldecoder=_decoder_of_keys)
        return super().get_driver_class()

    def set_terminal_title(self, news: str) -> None:
        title = one_line(f"{news} - {NAME}" if news else NAME)
        title = in_ascii(title) if self.looks.ascii else title
        if title != self.terminal_title:
            self.terminal_title = title
            self.tell_terminal(f"\x1b]2;{title}\x07")

    def action_help_quit(self) -> None:
        """Ctrl+C, with nothing selected to copy."""
        self.notify(f"Press {self.keymap.label(self.keymap.quit)} to quit.", markup=False)

    def complain(self, problem: str) -> None:
        self.notify(one_line(problem), severity="error", markup=False)

    def copy_to_clipboard(self, text: str, *, quietly: bool = False) -> None:
        """By the terminal's own means, which work over SSH. tmux needs to be asked itself."""
        super().copy_to_clipboard(text)
        if os.environ.get("TMUX"):
            self.run_worker(_copy_through_tmux(text))
        if not quietly:
            self.notify("Copied.", timeout=2)

    def bell(self) -> None:
        self.tell_terminal("\a")

    @contextmanager
    def lend_terminal(self) -> Iterator[None]:
        """To another program. The app runs on meanwhile, and draws nothing."""
        self.is_lent = True
        try:
            with self.batch_update(), nullcontext() if self.is_headless else self.suspend():
                yield
        finally:
            self.is_lent = False
            self.refresh(layout=True)

    def _print_error_renderables(self) -> None:
        """Textual's own report of a crash shows every local variable."""
        if (error := self._exception) and self._exit_renderables:
            report = crash_report(error.error if isinstance(error, WorkerFailed) else error)
            self._exit_renderables = [Text(many_lines(report))]
        super()._print_error_renderables()

    def tell_terminal(self, sequence: str) -> None:
        if self.is_lent and not self.is_headless:  # so that an offer still rings in the editor
            print(sequence, end="", file=sys.__stderr__, flush=True)
        elif self._driver:
            self._driver.write(sequence)


def _decoder_of_keys(usual: str) -> Callable[[], codecs.IncrementalDecoder]:
    """A locale of ASCII mostly means that none was set."""
    encoding = codecs.lookup(locale.getencoding()).name
    return partial(
        codecs.getincrementaldecoder(usual if encoding == "ascii" else encoding), "replace"
    )


async def _copy_through_tmux(text: str) -> None:
    with suppress(OSError):
        tmux = await asyncio.create_subprocess_exec(
            *("tmux", "load-buffer", "-w", "-"),
            stdin=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.DEVNULL,
        )
        await tmux.communicate(text.encode(errors="replace"))
