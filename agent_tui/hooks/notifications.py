"""Desktop notifications, as the escape sequences that ask a terminal for one."""

import os
from base64 import b64encode
from collections.abc import Iterator
from enum import StrEnum
from secrets import token_hex

from agent_tui.desk.state import DeskState
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.message import Message, Sender
from agent_tui.domain.text import one_line

LONGEST_TEXT = 150
ESC = "\x1b"

_INERT = str.maketrans(";<>", ",()")
"""A semicolon parts a sequence's parameters, and some desktops read tags in a notification."""


class Dialect(StrEnum):
    OSC_9 = "osc9"
    OSC_99 = "osc99"
    OSC_777 = "osc777"


_TERMINALS = {
    "kitty": ("KITTY_WINDOW_ID", Dialect.OSC_99),
    "iterm": ("ITERM_SESSION_ID", Dialect.OSC_9),
    "wezterm": ("WEZTERM_PANE", Dialect.OSC_777),
    "ghostty": ("GHOSTTY_RESOURCES_DIR", Dialect.OSC_777),
    "konsole": ("KONSOLE_VERSION", Dialect.OSC_777),
    "foot": ("", Dialect.OSC_777),
    "rxvt": ("", Dialect.OSC_777),
    "vte": ("VTE_VERSION", Dialect.OSC_777),
}
"""By the name that each gives itself, with the variable that still tells of it inside tmux."""


def dialect_of_terminal() -> Dialect | None:
    names = " ".join(os.environ.get(each, "") for each in ("TERM", "TERM_PROGRAM", "LC_TERMINAL"))
    named = (dialect for name, (_, dialect) in _TERMINALS.items() if name in names.lower())
    marked = (dialect for mark, dialect in _TERMINALS.values() if mark in os.environ)
    return next(named, None) or next(marked, None)


def notification(dialect: Dialect, title: str, body: str) -> str:
    title, body = (one_line(each[:LONGEST_TEXT]).translate(_INERT) for each in (title, body))
    match dialect:
        case Dialect.OSC_9:
            sequence = f"{ESC}]9;{': '.join(filter(None, (title, body)))}\a"
        case Dialect.OSC_777:
            sequence = f"{ESC}]777;notify;{title};{body}\a"
        case Dialect.OSC_99:
            start = f"{ESC}]99;i={token_hex(4)}:e=1"
            head, rest = (b64encode(each.encode()).decode() for each in (title, body))
            sequence = f"{start}:d=0;{head}{ESC}\\{start}:p=body;{rest}{ESC}\\"
    if os.environ.get("TMUX") or os.environ.get("TERM", "").startswith("tmux"):
        return f"{ESC}Ptmux;{sequence.replace(ESC, ESC * 2)}{ESC}\\"
    return sequence


def news(before: DeskState, after: DeskState) -> Iterator[tuple[Interaction, Message | None]]:
    """Each new offer, and the latest new message of each interaction that is in hand."""
    for key, each in after.interactions.items():
        earlier = before.interactions.get(key)
        if earlier is None and each.is_offer:
            yield each.interaction, None
        elif earlier and not each.is_offer and each.unread > earlier.unread:
            theirs = (Sender.CUSTOMER, Sender.COLLEAGUE)
            messages = reversed(each.interaction.messages)
            yield each.interaction, next(m for m in messages if m.sender in theirs)
