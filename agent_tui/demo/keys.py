"""Keys in a script: as a trainer may write them, and as the viewer's set shows them."""

import re
from collections.abc import Iterator

from agent_tui.ui.keys.keymap import NUMBER_ROW, Keymap, key_label
from agent_tui.ui.keys.spelling import read_key

_MODIFIER = re.compile(r"\b(ctrl|shift|alt)\s*[-+]\s*")


def read_keys(text: str) -> Iterator[str]:
    """One or more, with spaces or commas between. Raises `ValueError` for one that is no key."""
    text = _MODIFIER.sub(r"\1+", re.sub(r"\^(?=\w)|control[-+]", "ctrl+", text.lower()))
    for word in re.split(r",?\s+|(?<=\w),", re.sub(r"page[ _-]", "page", text).strip()):
        yield read_key(word)


def in_users_keys(caption: str, keymap: Keymap) -> str:
    return re.sub(r"\bF\d\d?\b", lambda found: keymap.label(found[0].lower()), caption)


def in_standard_keys(screen: str, keymap: Keymap) -> str:
    """As a script expects it."""
    for key in NUMBER_ROW:
        screen = screen.replace(keymap.label(key), key_label(key))
    return screen
