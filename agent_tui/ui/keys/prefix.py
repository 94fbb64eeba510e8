"""Function keys for a keyboard without them: a prefix, and then a key of the number row.

Alt would not do. On a Mac it types letters unless the terminal is set up otherwise, and Textual
reads Alt and a digit as such a letter everywhere.
"""

import re

from textual import events

from agent_tui.ui.keys.keymap import NUMBER_ROW

PATIENCE_SECONDS = 3
"""After which a digit is a digit again, so that a stray prefix can't hang up much later."""

_FUNCTION_KEYS = {character: key for key, character in NUMBER_ROW.items()}
_MODIFIER = re.compile(r"(left|right|iso_level\d)_(shift|control|alt|super|hyper|meta)$")
"""Some terminals report these as keys, and some layouts need Shift for a digit."""


class Prefix:
    def __init__(self, key: str) -> None:
        self._key = key
        self._pressed_at: float | None = None

    @property
    def is_pending(self) -> bool:
        """Whether it was the latest key, however long ago."""
        return self._pressed_at is not None

    def read(self, event: events.Key) -> events.Key | None:
        """The key that is meant, if any yet. The prefix twice means the prefix itself."""
        if _MODIFIER.search(event.key):
            return event
        pressed_at, self._pressed_at = self._pressed_at, None
        if pressed_at is not None and event.time - pressed_at < PATIENCE_SECONDS:
            if key := _FUNCTION_KEYS.get(event.character or ""):
                return events.Key(key, None)
            return None if event.key == "escape" else event
        if event.key == self._key:
            self._pressed_at = event.time
            return None
        return event
