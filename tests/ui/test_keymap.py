"""Reading `[keys]`, with no screen."""

from collections import defaultdict

import pytest
from textual import events

from agent_tui.domain.errors import UsageError
from agent_tui.ui import actions
from agent_tui.ui.keys.names import NAMES, OF_THE_DESKTOP
from agent_tui.ui.keys.prefix import PATIENCE_SECONDS, Prefix
from agent_tui.ui.keys.reading import read_keymap
from agent_tui.ui.keys.rebinding import LEADERS
from agent_tui.ui.keys.spelling import objection_to, read_key
from agent_tui.ui.wallboard.actions import BoardAction
from tests.ui import key_tables
from tests.ui.keymaps import with_keys


def keymap_of(lines):
    return read_keymap(with_keys(lines))


def test_the_reference_page_has_every_name_and_key():
    """A name that has changed breaks users' files. For a new one, run `tests.ui.key_tables`."""
    assert key_tables.PAGE.read_text(encoding="utf-8") == key_tables.page()


def test_the_standard_keys_keep_the_rules_that_users_must():
    leaders = defaultdict(set)
    for action in filter(lambda each: each.key, NAMES):
        assert not objection_to(action.key, in_a_table=isinstance(action, BoardAction))
        leaders[action.key].add(LEADERS.get(action, action))
    assert [key for key, sharing in leaders.items() if len(sharing) > 1] == []


def test_every_action_can_be_given_a_key_or_lose_it():
    for action, name in NAMES.items():
        assert keymap_of(f'{name} = "Shift+F11"').key_of(action) == "shift+f11"
        assert keymap_of(f"{name} = false").key_of(action) == ""


@pytest.mark.parametrize(
    ("key", "spellings"),
    [
        ("ctrl+r", ["Ctrl+R", "ctrl-r", "^R", " Control + r ", "C-r", "ctrl r"]),
        ("f5", ["F5", "f5"]),
        ("alt+m", ["Option+M", "M-m"]),
        ("ctrl+right_square_bracket", ["^]"]),
        ("pageup", ["Page Up", "PgUp"]),
        ("-", ["-", "minus"]),
        ("^", ["^"]),
    ],
)
def test_a_key_reads_however_it_is_spelt(key, spellings):
    assert {read_key(each) for each in spellings} == {key}


def test_actions_that_take_turns_move_together_unless_they_are_named():
    keymap = keymap_of('Hold = "F10"\npark = "F11"\nhelp = "F5"')
    assert actions.on_key("f10", keymap) == (actions.HOLD, actions.RETRIEVE, actions.SWAP)
    assert actions.on_key("f11", keymap) == (actions.PARK,)
    assert keymap.key_of(BoardAction.HELP) == "f5"
    assert actions.on_key("f1", keymap) == actions.on_key("", keymap) == ()
    assert keymap_of('park = "F11"').key_of(OF_THE_DESKTOP["hold"]) == "f5"


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ('mute = "F5"', "keys.mute can't be F5, which is the key of hold;"),
        ('mute = "F10"\ndial = "f10"', "keys.mute can't be F10, which is the key of dial;"),
        ('board.export = "F4"', "keys.board.export can't be F4, which is the key of answer;"),
        ('board.export = "S"', "keys.board.export can't be S, which is the key of board.sort;"),
        ('board.export = "down"', "lists need it"),
        ('anser = "F10"', "keys.anser is not known; did you mean answer?"),
        ('board.exprot = "v"', "did you mean export?"),
        ('mute = "entr"', "there is no key 'entr'; did you mean enter?"),
        ('mute = "ctlr+b"', "did you mean ctrl?"),
        ('mute = "m"', "typing needs it"),
        ('mute = "^V"', "text boxes need it to paste"),
        ('mute = "ctrl+h"', "it arrives as Backspace"),
        ('mute = "ctrl+i"', "it arrives as Tab"),
        ('mute = "ctrl+m"', "it arrives as Enter"),
        ('mute = "ctrl+1"', "not every terminal can send it"),
        ('mute = "cmd+m"', "not every terminal can send it"),
        ('mute = "ctrl+f"', "marks a favourite"),
        ('mute = ["F10"]', "keys.mute must be text"),
        ('set = "compakt"', "did you mean compact?"),
        ('set = "compact"\nmute = "^F"', "is the prefix of the compact set"),
        ('set = "compact"\nprefix = "^P"', "keys.prefix can't be ^P, which is the key of palette"),
        ('prefix = "F10"', "can't be a function key"),
        ('ready = ""\nquit = "F2"', "the login form"),
        ('quit = ""\npalette = "none"', "keys.quit needs a key"),
    ],
)
def test_a_mistake_names_the_file_and_what_is_wrong(lines, complaint):
    with pytest.raises(UsageError, match=r"^config\.toml: keys\.") as raised:
        keymap_of(lines)
    assert complaint in str(raised.value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ctrl+f 4 4", "f4 4"),
        ("ctrl+f =", "f12"),
        ("ctrl+f left_shift 9", "left_shift f9"),
        ("ctrl+f ctrl+f 4", "ctrl+f 4"),
        ("ctrl+f escape 9", "9"),
        ("ctrl+f a 9", "a 9"),
    ],
)
def test_the_prefix_changes_only_the_key_after_it(typed, meant):
    keys = map(Prefix("ctrl+f").read, (events.Key(each, None) for each in typed.split()))
    assert [each.key for each in keys if each] == meant.split()


def test_a_stray_prefix_is_forgotten():
    prefix = Prefix("ctrl+f")
    prefix.read(events.Key("ctrl+f", None))
    digit = events.Key("9", "9")
    digit.time += PATIENCE_SECONDS
    assert prefix.read(digit) is digit
