from pathlib import Path

import pytest

from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError


def table(**items):
    return Table({"Screen": items}, Path("my.toml")).table("screen")


def test_a_key_is_found_however_it_is_spelt_and_listed_as_written():
    found = table(**{"Page-Seconds": 9, "Cobranc\u0327a": "x"})
    assert (found.number("page seconds", 1, 1), found.text("COBRANÇA")) == (9, "x")
    assert list(found) == ["Page-Seconds", "Cobranc\u0327a"]


def test_what_is_missing_takes_its_default():
    empty = table()
    assert (empty.text("a", "b"), empty.number("a", 2, 1)) == ("b", 2)
    assert empty.flag("a", default=True)
    assert empty.choice("a", {"dark": 1, "light": 2}, "light") == 2
    assert (empty.texts("a"), empty.tables("a"), len(empty.table("a"))) == ([], [], 0)


def test_one_value_counts_as_a_list_of_one():
    found = table(one=5001, many=["a", 1.5, True], hook={"on": "offer"})
    assert (found.texts("one"), found.texts("many")) == (["5001"], ["a", "1.5", "true"])
    assert [each.text("on") for each in found.tables("hook")] == ["offer"]


def test_a_flag_or_a_choice_is_read_in_any_spelling():
    found = table(a="Yes", b="OFF", c=1, d=False, theme="High Contrast")
    assert [found.flag(key, default=False) for key in "abcd"] == [True, False, True, False]
    assert found.choice("theme", {"dark": 1, "high-contrast": 2}, "dark") == 2


@pytest.mark.parametrize(
    ("value", "read", "problem"),
    [
        (1, lambda t: t.only(["keys", "theme"]), "is not known; did you mean keys?"),
        ([1], lambda t: t.text("key"), "must be text, in quotes."),
        ("maybe", lambda t: t.flag("key", default=True), "must be true or false."),
        ("nan", lambda t: t.number("key", 1, 1), "must be a number of 1 or more."),
        (10, lambda t: t.number("key", 1, 1, 9), "must be a number from 1 to 9."),
        ("drk", lambda t: t.choice("key", {"dark": 1}, ""), "can't be 'drk'; did you mean dark?"),
        (1, lambda t: t.tables("key"), "must be a table, as in [Screen.Key]."),
    ],
)
def test_a_mistake_names_the_file_and_the_key_as_written(value, read, problem):
    with pytest.raises(UsageError) as failure:
        read(table(Key=value))
    assert str(failure.value) == f"my.toml: Screen.Key {problem}"


def test_two_spellings_of_one_key_are_refused():
    with pytest.raises(UsageError, match="theme is the same name as THEME"):
        table(theme="dark", THEME="light")
