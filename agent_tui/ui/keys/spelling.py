"""Keys as people write them, and which of them an action can have."""

import re
from string import ascii_lowercase

from textual import events

from agent_tui.backend.settings import suggestion
from agent_tui.ui.keys.keymap import NUMBER_ROW

_FOR_MOVING = ("up", "down", "home", "end", "pageup", "pagedown")
_FOR_TYPING = ("enter", "escape", "tab", "shift+tab", "space", "backspace", "delete")
_PLAIN = (*_FOR_MOVING, *_FOR_TYPING, "left", "right")
_NAMED = (*NUMBER_ROW, *_PLAIN)
_MODIFIERS = {
    "alt": "alt",
    "meta": "alt",
    "option": "alt",
    "opt": "alt",
    "m": "alt",
    "ctrl": "ctrl",
    "control": "ctrl",
    "ctl": "ctrl",
    "c": "ctrl",
    "shift": "shift",
    **dict.fromkeys(("cmd", "command", "super", "win"), "cmd"),
}
_ALIASES = {"return": "enter", "esc": "escape", "del": "delete", "slash": "/"}
_ALIASES |= {"pgup": "pageup", "pgdn": "pagedown", "plus": "+", "minus": "-"}
_IN_TEXTUAL = {"ctrl+\\": "ctrl+backslash", "ctrl+]": "ctrl+right_square_bracket"}

CHORDS = frozenset(
    (
        *NUMBER_ROW,
        # With a modifier, F3 is sent as the same bytes as a report of the cursor's position.
        *(f"{held}+{key}" for held in ("ctrl", "shift") for key in NUMBER_ROW if key != "f3"),
        *(f"{held}+{letter}" for held in ("ctrl", "alt") for letter in ascii_lowercase),
        *_IN_TEXTUAL.values(),
    )
)
"""The keys that type nothing, and that terminals agree on."""

_SENT_AS = {
    "ctrl+h": "Backspace",
    "ctrl+i": "Tab",
    "ctrl+m": "Enter",
    "ctrl+[": "Esc",
    "alt+b": "Ctrl+Left",
    "alt+f": "Ctrl+Right",
}
_IN_TEXT_BOXES = {
    "ctrl+a": "go to the start of the line",
    "ctrl+c": "copy",
    "ctrl+d": "delete a letter",
    "ctrl+e": "go to the end of the line",
    "ctrl+j": "start a new line",
    "ctrl+k": "delete to the end of the line",
    "ctrl+u": "delete to the start of the line",
    "ctrl+v": "paste",
    "ctrl+w": "delete a word",
    "ctrl+x": "cut",
    "ctrl+y": "redo",
    "ctrl+z": "undo",
}


def read_key(text: str) -> str:
    """Raises `ValueError`, with a clause, for what is no key."""
    spelt = re.sub(r"page[ _-]", "page", re.sub(r"^\^(?=.)", "ctrl+", text.strip().lower()))
    *held, last = re.split(r"(?<=\w)(?:\s*[-+]\s*|\s+)(?=\S)", spelt)
    last = _ALIASES.get(last, last)
    for word in held:
        if word not in _MODIFIERS:
            raise ValueError(f"{word!r} is no modifier; {suggestion(word, _MODIFIERS.values())}")
    if last not in _NAMED and not (len(last) == 1 and last.isprintable()):
        raise ValueError(f"there is no key {last!r}; {suggestion(last, (*_NAMED, *CHORDS))}")
    key = "+".join((*sorted({_MODIFIERS[word] for word in held}), last))
    return _IN_TEXTUAL.get(key, key)


def key_of(event: events.Key) -> str:
    """As `read_key` spells it: a sign by itself, and a letter whatever its case."""
    is_plain = event.is_printable and event.key != "space" and not event.key.startswith("alt+")
    return (event.character if event.character and is_plain else event.key).lower()


def objection_to(key: str, *, in_a_table: bool) -> str:
    """Why an action can't have the key, as a clause. Nothing is typed `in_a_table`."""
    if key in _SENT_AS:
        return f"it arrives as {_SENT_AS[key]}"
    if key in _IN_TEXT_BOXES:
        return f"text boxes need it to {_IN_TEXT_BOXES[key]}"
    if key in CHORDS:
        return ""
    if key in _FOR_MOVING:
        return "lists need it for moving about"
    if key in _PLAIN or len(key) == 1:
        return "" if in_a_table else "typing needs it; choose a function key, or add Ctrl or Alt"
    if re.fullmatch(r"shift\+.", key):
        return "it is only a capital letter or a sign"
    if key.rpartition("+")[2] in {*_FOR_MOVING, "left", "right"}:
        return "text boxes need it for moving about"
    return "not every terminal can send it"
