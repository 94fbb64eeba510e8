"""The bottom line: what each key would do now. It can be clicked."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events
from textual.content import Content
from textual.widget import Widget

from agent_tui.ui.text import key_label, plain


@dataclass(frozen=True, slots=True)
class Hint:
    key: str
    label: str
    possible: bool = True
    worth: int = 0
    """When the line is too short, the hints that are worth least are left out."""

    @property
    def content(self) -> Content:
        key_style, style = ("bold $primary", "") if self.possible else ("$muted 60%", "$muted 60%")
        return Content.assemble(
            " ", plain(key_label(self.key), key_style), " ", plain(self.label, style), " "
        )


class KeyBar(Widget):
    ALLOW_SELECT = False

    def __init__(self, hints: Sequence[Hint] = ()) -> None:
        super().__init__()
        self._hints = hints

    def show(self, hints: Sequence[Hint]) -> None:
        if hints != self._hints:
            self._hints = hints
            self.refresh()

    def render(self) -> Content:
        return Content().join(hint.content for hint in self._fitting())

    def on_click(self, event: events.Click) -> None:
        right = 0
        for hint in self._fitting():
            right += hint.content.cell_length
            if event.x < right:
                self.app.simulate_key(hint.key)
                return

    def _fitting(self) -> list[Hint]:
        kept = list(self._hints)
        while sum(hint.content.cell_length for hint in kept) > self.size.width:
            least = min(hint.worth for hint in kept)
            kept = [hint for hint in kept if hint.worth > least]
        return kept
