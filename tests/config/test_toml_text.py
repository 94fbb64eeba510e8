import json
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.config.table import Table
from agent_tui.config.toml_text import mended
from agent_tui.domain.errors import UsageError
from tests.parsers.damage import sparingly

SOUND = """\
# “a” = 05
[2031.10]
007 = 'C:\\temp “b”'
c = \"\"\"
d = 05 “e”
\"\"\"
f = ["Q:\\nWhy?", "C:\\\\temp", "\\\\d+", "“g”", 5001, 0.5, {h = true}]
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (path := tmp_path / "my.toml").write_text(text, encoding="utf-8")
        return Table.read(path)

    return read


@pytest.mark.parametrize(
    "typed", ["05001", "+4912345", "+49 30 1234", "1.10", "1e5", "0x1F", "2031-03-04", "9" * 30]
)
def test_a_number_or_a_date_keeps_its_spelling(read, typed):
    found = read(f"a = {typed}  # mine\nb = [{typed},\n{typed}]\nc = {{d = {typed}}}")
    assert [found.text("a"), *found.texts("b"), found.table("c").text("d")] == [typed] * 4


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("“It\u2019s “new”, 05” # mine", "It\u2019s “new”, 05"),
        ("„ana“", "ana"),
        ('"ana”', "ana"),
        ("\u2018CORP\\tom\u2019", "CORP\\tom"),
        ('\u00a0"ana"\u200b', "ana"),
        ("TRUE", "true"),
        (r'"C:\temp\new.pem"', r"C:\temp\new.pem"),
        (r"“C:\Users\ana”", r"C:\Users\ana"),
        ('"d:\\new\\"', "d:\\new\\"),
        (r'"\\files\team"', r"\\files\team"),
    ],
    ids=ascii,
)
def test_what_can_mean_only_one_thing_is_read_as_that(read, typed, meant):
    assert read(f"a = {typed}\n").text("a") == meant


def test_a_block_that_was_copied_with_its_fence_is_read(read):
    assert read("```toml\na = 1\n```\n").text("a") == "1"


def test_sound_toml_is_left_alone():
    assert mended(SOUND) == SOUND


@sparingly
@given(st.lists(st.text("a0 \n\\\"'#=,]“”\u00a0")))
def test_no_sound_string_is_changed(texts):
    assert tomllib.loads(mended(f"a = {json.dumps(texts, ensure_ascii=False)}")) == {"a": texts}


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("b = hunter2", "not in quotes"),
        (r'b = "CORP\hunter2"', "single quotes"),
        ('b = "hunter2', "closing quote"),
        ("b = 'hunter2", "closing quote"),
        ("a = 'hunter2'", "has a value already"),
        ("b: hunter2", 'write name = "value"'),
        ("[profiles.my work]", "quote a name with spaces"),
        ("= 'hunter2'", "not valid TOML"),
    ],
)
def test_a_mistake_names_its_line_without_repeating_it(read, line, advice):
    with pytest.raises(UsageError, match=rf"my\.toml, line 2: .*{advice}") as failure:
        read(f"a = 1\n{line}\n")
    assert "hunter2" not in str(failure.value)
