from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.domain.errors import UsageError
from agent_tui_interact.desktop.associated_data import (
    notes_room,
    read,
    with_item,
    with_notes,
    without_item,
)

awkward = st.text("ab=; é\n", max_size=12)


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("", {}),
        ("Account=7;Plan=Gold", {"Account": "7", "Plan": "Gold"}),
        ("Account=7; Plan=Gold;", {"Account": "7", "Plan": "Gold"}),
        ("Reason=late; twice", {"Reason": "late; twice"}),
        ("123.456.789-00|ouro", {"Data": "123.456.789-00|ouro"}),
    ],
)
def test_a_string_is_read_as_items_or_else_shown_whole(text, items):
    assert read(text) == items


def test_another_systems_string_is_given_back_as_it_was():
    edited = with_item("4471|ouro", "Case", "7")
    assert read(edited) == {"Data": "4471|ouro", "Case": "7"}
    assert without_item(edited, "Case") == "4471|ouro"


def test_the_limit_is_in_bytes():
    assert with_item("", "K", "é" * 49) == "K=" + "é" * 49
    with pytest.raises(UsageError, match="would make 102"):
        with_item("", "K", "é" * 50)


@pytest.mark.parametrize(
    ("key", "value", "problem"),
    [("a=b", "1", "the key 'a=b'"), ("", "1", "the key ''"), ("Case", "7;Account=1", "semicolon")],
)
def test_an_item_that_would_be_read_back_as_another_is_refused(key, value, problem):
    with pytest.raises(UsageError, match=problem):
        with_item("Account=88213", key, value)


def test_notes_follow_those_of_an_earlier_agent():
    assert with_notes("Notes=Wants a refund", "Given") == "Notes=Wants a refund / Given"


@pytest.mark.parametrize("text", ["", "Account=88213", "Notes=Olá", "4471|ouro"])
def test_notes_fill_exactly_the_room_that_is_announced(text):
    room = notes_room(text)
    assert len(with_notes(text, "x" * room).encode()) == 100
    with pytest.raises(UsageError, match=f"room for {room} "):
        with_notes(text, "x" * (room + 1))


@given(text=awkward, value=awkward)
def test_an_edit_is_refused_or_changes_just_its_own_item(text, value):
    with suppress(UsageError):
        assert read(with_item(text, "Case", value)) == read(text) | {"Case": value}
