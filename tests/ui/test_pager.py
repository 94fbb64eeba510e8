from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from agent_tui.ui.widgets.pager import wrapped


@given(st.text("ab 日本é🙂", max_size=60), st.integers(2, 12))
def test_wrapping_drops_nothing_and_every_row_fits(text, width):
    rows = list(wrapped(text, width))
    assert "".join(rows) == text
    assert max(map(cell_len, rows)) <= width


def test_rows_break_between_words():
    assert list(wrapped("one two three\n\nfour", 9)) == ["one two ", "three", "", "four"]
