from datetime import date

import pytest

from agent_tui.board.days import read_day
from agent_tui.domain.errors import UsageError

WEDNESDAY = date(2030, 5, 22)


@pytest.mark.parametrize(
    ("day", "spellings"),
    [
        ("2030-05-22", ["", " Today ", "wed", "22/5"]),
        ("2030-05-21", ["yesterday", "1 day ago", "Tuesday", "last tue"]),
        ("2030-05-15", ["last Wednesday", "1 week ago", "7d ago"]),
        (
            "2030-05-17",
            ["17 May", "may 17th, 2030", "17th of May", "17may30", "17.05.2030", "5/17"],
        ),
        ("2030-03-04", ["2030-03-04", "2030/3/4", "20300304", "4 mar"]),
        ("2030-04-04", ["4/4"]),
        ("2029-09-30", ["30 Sept", "30/9/29"]),
        ("2028-02-29", ["29 February"]),
    ],
)
def test_a_day_is_read_as_people_type_it(day, spellings):
    assert {read_day(each, WEDNESDAY) for each in spellings} == {date.fromisoformat(day)}


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("3/4", "could be 4 Mar 2030 or 3 Apr 2030"),
        ("01/12/2030", "could be 12 Jan 2030 or 1 Dec 2030"),
        ("2030-05-23", "23 May 2030 has not come yet"),
        *(
            (each, "is not a date")
            for each in ("31/4", "2029-02-29", "17", "ma 3", "1/2/3", "soon")
        ),
        *((each, "is not a date") for each in ("9" * 5000 + " may", "²/³", "May June", "0 May")),
    ],
    ids=lambda text: text[:20],
)
def test_a_day_that_is_ambiguous_or_wrong_is_refused(typed, why):
    with pytest.raises(UsageError, match=why):
        read_day(typed, WEDNESDAY)
