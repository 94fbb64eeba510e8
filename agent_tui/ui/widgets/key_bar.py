"""The bottom line: what each key would do now. It can be clicked."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events, getters
from textual.content import Content
from textual.widget import Widget

from agent_tui.ui.frame import Frame
from agent_tui.ui.keys.keymap import NUMBER_ROW, Keymap
from agent_tui.ui.text import plain


@dataclass(frozen=True, slots=True)
class Hint:
    key: str
    label: str
    possible: bool = True
    worth: int = 0
    """When the line is too short, the hints that are worth least are left out."""

    def content(self, keymap: Keymap, *, is_after_prefix: bool = False) -> Content:
        key_style, style = ("bold $primary", "") if self.possible else ("dim $muted", "dim $muted")
        if is_after_prefix and self.key in NUMBER_ROW:
            key_style += " reverse"
        return Content.assemble(
            " ", plain(keymap.label(self.key), key_style), " ", plain(self.label, style), " "
        )


class KeyBar(Widget):
    terminal = getters.app(Frame)

    ALLOW_SELECT = False

    def __init__(self, hints: Sequence[Hint] = ()) -> None:
        super().__init__()
        self._hints = hints

    def show(self, hints: Sequence[Hint]) -> None:
        if hints != self._hints:
            self._hints = hints
            self.refresh()

    def on_mount(self) -> None:
        self.watch(self.terminal, "is_after_prefix", self._follow_prefix, init=False)

    def _follow_prefix(self) -> None:
        self.refresh()

    def render(self) -> Content:
        keymap, is_after_prefix = self.terminal.keymap, self.terminal.is_after_prefix
        return Content().join(
            hint.content(keymap, is_after_prefix=is_after_prefix) for hint in self._fitting()
        )

    def on_click(self, event: events.Click) -> None:
        right = 0
        for hint in self._fitting():
            right += self._width_of(hint)
            if event.x < right:
                self.app.simulate_key(hint.key)
                return

    def _fitting(self) -> list[Hint]:
        kept = list(self._hints)
        while sum(map(self._width_of, kept)) > self.size.width:
            least = min(hint.worth for hint in kept)
            kept = [hint for hint in kept if hint.worth > least]
        return kept

    def _width_of(self, hint: Hint) -> int:
        return hint.content(self.terminal.keymap).cell_length
