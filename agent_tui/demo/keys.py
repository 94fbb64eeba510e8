"""The names of keys, as a trainer may write them and as Textual does."""

import re
from collections.abc import Iterator
from string import ascii_lowercase

from agent_tui.backend.settings import suggestion
from agent_tui.ui.keys.keymap import NUMBER_ROW, Keymap, key_label

_NAMED = (
    *(f"f{number}" for number in range(1, 13)),
    *(f"ctrl+{letter}" for letter in ascii_lowercase),
    *("enter", "escape", "tab", "shift+tab", "space", "backspace", "delete"),
    *("up", "down", "left", "right", "home", "end", "pageup", "pagedown"),
    *("shift+enter", "alt+enter"),
)
_KEYS = {name: name for name in _NAMED} | {
    "return": "enter",
    "esc": "escape",
    "del": "delete",
    "pgup": "pageup",
    "pgdn": "pagedown",
    "slash": "/",
}
_MODIFIER = re.compile(r"\b(ctrl|shift|alt)\s*[-+]\s*")


def read_keys(text: str) -> Iterator[str]:
    """One or more, with spaces or commas between. Raises `ValueError` for one that is no key."""
    text = _MODIFIER.sub(r"\1+", re.sub(r"\^(?=\w)|control[-+]", "ctrl+", text.lower()))
    for word in re.split(r",?\s+|(?<=\w),", re.sub(r"page[ _-]", "page", text).strip()):
        if len(word) != 1 and word not in _KEYS:
            raise ValueError(f"there is no key {word!r}; {suggestion(word, _NAMED)}")
        yield _KEYS.get(word, word)


def in_users_keys(caption: str, keymap: Keymap) -> str:
    return re.sub(r"\bF\d\d?\b", lambda found: keymap.label(found[0].lower()), caption)


def in_standard_keys(screen: str, keymap: Keymap) -> str:
    """As a script expects it."""
    for key in NUMBER_ROW:
        screen = screen.replace(keymap.label(key), key_label(key))
    return screen
