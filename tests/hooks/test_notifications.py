import re
from base64 import b64decode

import pytest

from agent_tui.hooks.notifications import Dialect, dialect_of_terminal, notification

BREAKING_OUT = "a;b\a\x1b\\\x9c<i>"
INERT = "a,b��\\�(i)"


def test_outside_text_cannot_end_a_sequence():
    assert notification(Dialect.OSC_9, "Call", BREAKING_OUT) == f"\x1b]9;Call: {INERT}\a"
    assert notification(Dialect.OSC_777, BREAKING_OUT, "x") == f"\x1b]777;notify;{INERT};x\a"


def test_kitty_gets_a_title_and_a_body_under_one_id():
    shape = r"\x1b]99;i=(\w+):e=1:d=0;(\S+)\x1b\\\x1b]99;i=\1:e=1:p=body;(\S+)\x1b\\"

    _, *texts = re.fullmatch(shape, notification(Dialect.OSC_99, "Zoë", BREAKING_OUT)).groups()

    assert [b64decode(each).decode() for each in texts] == ["Zoë", INERT]


def test_tmux_is_asked_to_pass_it_on(monkeypatch):
    monkeypatch.setenv("TERM", "tmux-256color")

    assert notification(Dialect.OSC_9, "Call", "") == "\x1bPtmux;\x1b\x1b]9;Call\a\x1b\\"


@pytest.mark.parametrize(
    ("environment", "dialect"),
    [
        ({"TERM": "xterm-kitty", "VTE_VERSION": "7600"}, Dialect.OSC_99),
        ({"TERM_PROGRAM": "tmux", "WEZTERM_PANE": "0"}, Dialect.OSC_777),
        ({"LC_TERMINAL": "iTerm2"}, Dialect.OSC_9),
        ({"TERM": "xterm-256color"}, None),
    ],
)
def test_the_terminal_is_known_by_its_environment(monkeypatch, environment, dialect):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)

    assert dialect_of_terminal() is dialect
