from datetime import datetime

import pytest

from agent_tui.desk.times import read_end, read_time
from agent_tui.domain.errors import UsageError

NOW = datetime(2030, 5, 17, 10).astimezone()


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("now", "17 10:00"),
        ("in 30 min", "17 10:30"),
        ("2h", "17 12:00"),
        ("14:30", "17 14:30"),
        ("14h30", "17 14:30"),
        ("2 PM", "17 14:00"),
        ("9:00", "18 09:00"),
        ("Tomorrow at 12am", "18 00:00"),
        ("2030-05-20 9:15", "20 09:15"),
    ],
)
def test_a_time_is_read_as_people_type_it(text, meant):
    assert f"{read_time(text, NOW):%d %H:%M}" == meant


@pytest.mark.parametrize(
    "text", ["", "soon", "9", "25:00", "01/02/2031 9:00", "2030-02-30 9:00", "today 9:00"]
)
def test_a_time_that_is_unclear_or_past_is_refused(text):
    with pytest.raises(UsageError, match=r"is not a time|has passed"):
        read_time(text, NOW)


@pytest.mark.parametrize("text", ["10:00", "1h", "Tomorrow 10:00", "2030-05-18 10:00"])
def test_a_window_that_begins_tomorrow_can_end_tomorrow(text):
    start = read_time("tomorrow 9:00", NOW)
    assert f"{read_end(text, start, NOW):%d %H:%M}" == "18 10:00"


def test_a_window_must_end_after_it_begins():
    with pytest.raises(UsageError, match="today 18:00 is not after the start"):
        read_end("today 18:00", read_time("tomorrow 9:00", NOW), NOW)
