"""One user's keys, and how each is shown. It imports no action, as the login form needs it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

QUIT_KEY, FAVOURITE_KEY = "ctrl+q", "ctrl+f"
NUMBER_ROW = {f"f{number}": each for number, each in enumerate("1234567890-=", start=1)}
"""What stands for each function key, after the prefix."""

_LABELS = {
    "escape": "Esc",
    "plus": "+",
    "minus": "-",
    "ctrl+backslash": "^\\",
    "ctrl+right_square_bracket": "^]",
}


class Bindable(Protocol):
    """An action of the desktop or of the wallboard."""

    @property
    def key(self) -> str:
        """The standard one, if it has any."""

    @property
    def label(self) -> str: ...

    @property
    def help(self) -> str: ...


def key_label(key: str) -> str:
    """As it is on the keyboard. For the screen, ask the `Keymap`."""
    return _LABELS.get(key) or key.replace("ctrl+", "^").title()


@dataclass(frozen=True, slots=True, eq=False)
class Keymap:
    changes: Mapping[Bindable, str] = field(default_factory=dict)
    prefix: str = ""
    """With one, the function keys are also on the number row, and are shown so."""
    quit: str = QUIT_KEY
    """Where there is no table of actions: on the login form, the kiosk and the customer's side."""

    def key_of(self, action: Bindable) -> str:
        """Empty if it has none."""
        return self.changes.get(action, action.key)

    def label_of(self, action: Bindable) -> str:
        return self.label(self.key_of(action))

    def label(self, key: str) -> str:
        if self.prefix and key in NUMBER_ROW:
            return f"{key_label(self.prefix)} {NUMBER_ROW[key]}"
        if key and key == self.prefix:
            return f"{key_label(key)} {key_label(key)}"
        return key_label(key)

    def way_to(self, action: Bindable, palette: Bindable) -> str:
        """What to press, for a sentence: its key, or else the palette's and the words to type."""
        by_palette = f'{self.label_of(palette)} "{action.label}"'.lstrip()
        return self.label_of(action) or by_palette

    def button(self, words: str, key: str) -> str:
        """The label of a button that does what a key does."""
        return f"{words}  {self.label(key)}".rstrip()


STANDARD = Keymap()
