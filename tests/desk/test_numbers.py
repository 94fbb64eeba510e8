import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.desk.numbers import TypedNumber, format_address, read_number


@pytest.mark.parametrize(
    ("text", "address", "extension"),
    [
        ("+1 (555) 010-0142", "+15550100142", ""),
        ("555.0142", "5550142", ""),
        (" 5001\n", "5001", ""),
        ("x5001", "5001", ""),
        ("*21*5001#", "*21*5001#", ""),
        ("+44 (0)20 7946 0018", "+442079460018", ""),
        ("555 0142 ext. 12", "5550142", "12"),
        ("tel:+1-555-010-0142;ext=7", "+15550100142", "7"),
        ("TEL:%2B15550100142", "+15550100142", ""),
        ("tel:010-0142;phone-context=+1-555", "+15550100142", ""),
        ("\u202a+1\u00a0555\u2011010\u20130142\u202c", "+15550100142", ""),
        ("\uff15\uff10\uff10\uff11", "5001", ""),
        ("\u0665\u0660\u0660\u0661", "5001", ""),
    ],
)
def test_a_number_is_read_as_people_write_it(text, address, extension):
    assert read_number(text) == TypedNumber(address, extension)


@pytest.mark.parametrize("text", ["", "+", "Ben", "Sales 2", "12+34", "tel:", "1" * 33, "5001;ls"])
def test_anything_else_is_not_a_number(text):
    assert read_number(text) is None


@given(st.text(st.sampled_from("+0159 ()-.#*x;tel:%\u0665\u00b2") | st.characters(), max_size=12))
def test_only_what_a_phone_can_dial_comes_out(text):
    if number := read_number(text):
        assert set(number.address.removeprefix("+") + number.extension) <= set("0123456789*#")


@pytest.mark.parametrize(
    ("address", "shown"),
    [("+12025550142", "+1 202-555-0142"), ("5001", "5001"), ("+0", "+0"), ("ana", "ana")],
)
def test_only_an_international_number_is_regrouped(address, shown):
    assert format_address(address) == shown
