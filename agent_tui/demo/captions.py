"""The bar that narrates a demo, and says what the viewer's keys do."""

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content

from agent_tui.demo.keys import in_users_keys
from agent_tui.demo.pace import Mode, Pace
from agent_tui.ui.keys.keymap import Keymap
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.widgets.key_bar import Hint, KeyBar
from agent_tui.ui.widgets.readout import Readout

PAUSE, STEP, FASTER, SLOWER, TAKE_OVER, GO_ON, QUIT = (
    *("space", "right", "plus", "minus", "escape", "ctrl+y", "ctrl+q"),
)

_MODES = {
    Mode.PLAYING: ("\N{BLACK RIGHT-POINTING SMALL TRIANGLE} Playing", "$ready"),
    Mode.PAUSED: ("\N{DOUBLE VERTICAL LINE} Paused", "$caution"),
    Mode.BY_HAND: ("The keyboard is yours", "$caution"),
    Mode.YOUR_TURN: ("Your turn", "$caution"),
    Mode.ENDED: ("The end. The keyboard is yours", "$ready"),
}
_WHILE_WATCHING = (
    Hint(STEP, "Step", worth=2),
    Hint(SLOWER, "Slower", worth=1),
    Hint(FASTER, "Faster", worth=1),
    Hint(TAKE_OVER, "Take over", worth=2),
    Hint(QUIT, "Quit"),
)


@dataclass(slots=True)
class Narration:
    caption: str
    is_warning: bool = False
    key: str = ""
    """The label of the key that the script has just pressed."""
    place: str = ""
    has_answer: bool = False
    """Whether the trainee can ask to be shown."""


class CaptionBar(Vertical):
    def __init__(self, narration: Narration, pace: Pace, keymap: Keymap) -> None:
        super().__init__()
        self._narration, self._pace, self._keymap = narration, pace, keymap
        self._caption, self._status = Readout(classes="caption"), Readout(classes="status")
        self._keys = KeyBar()
        self.redraw()

    def compose(self) -> ComposeResult:
        yield self._caption
        yield Horizontal(self._status, self._keys)

    def redraw(self) -> None:
        narration, pace = self._narration, self._pace
        caption = in_users_keys(narration.caption, self._keymap)
        self._caption.show(plain(caption, "$caution" if narration.is_warning else ""))
        words, colour = _MODES[pace.mode]
        status = [plain(words, f"bold {colour}"), plain(narration.place, "$muted")]
        if not pace.mode.lends_keyboard:
            speed = f"{pace.speed:g}\N{MULTIPLICATION SIGN}" if pace.speed != 1 else ""
            key = plain(f" {narration.key} ", "bold reverse") if narration.key else Content()
            status += (plain(speed, "$muted"), key)
        self._status.show(spaced(*status))
        self._keys.show(self._hints())

    def _hints(self) -> tuple[Hint, ...]:
        match self._pace.mode:
            case Mode.PLAYING:
                return (Hint(PAUSE, "Pause", worth=3), *_WHILE_WATCHING)
            case Mode.PAUSED:
                return (Hint(PAUSE, "Play", worth=3), *_WHILE_WATCHING)
            case Mode.BY_HAND:
                return (Hint(GO_ON, "Go on with the script"),)
            case Mode.YOUR_TURN:
                return (Hint(GO_ON, "Show me" if self._narration.has_answer else "Skip"),)
            case Mode.ENDED:
                return (Hint(QUIT, "Quit"),)
