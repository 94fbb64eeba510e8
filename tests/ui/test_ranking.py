"""A table that is mended row by row has the order of one that is sorted afresh."""

from datetime import UTC, datetime, timedelta
from random import Random

import pytest

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.reports import AgentRow
from agent_tui.ui.wallboard.arrangement import Arrangement
from agent_tui.ui.wallboard.columns import AGENT_COLUMNS
from agent_tui.ui.wallboard.ranking import Ranking

NOW = datetime(2024, 5, 17, tzinfo=UTC)


def someone(number, random):
    return AgentRow(
        id=str(number),
        user=str(number),
        name=random.choice(["Ann", "Anna", "Ann 2", "Ann 10", "Zoë", "李"]),
        team=random.choice(["", "North", "North east"]),
        state=random.choice([None, *map(AgentState, Availability)]),
        since=random.choice([None, NOW - timedelta(seconds=random.randrange(9))]),
        handled=random.choice([None, 0, 1, 2]),
    )


def sorted_afresh(rows, column, descending):
    rows = sorted(rows, key=lambda row: AGENT_COLUMNS[0].order(row, NOW))
    known = [row for row in rows if column.order(row, NOW) is not None]
    known.sort(key=lambda row: column.order(row, NOW), reverse=descending)
    return known + [row for row in rows if row not in known]


@pytest.mark.parametrize("descending", [False, True])
@pytest.mark.parametrize("index", range(len(AGENT_COLUMNS)))
def test_rows_that_come_change_and_are_left_out_keep_the_order(index, descending):
    random, arrangement = Random(index), Arrangement(index, descending)
    rows = {str(number): someone(number, random) for number in range(10)}
    ranking = Ranking(
        lambda row: None if row.handled == 2 else arrangement.rank(row, AGENT_COLUMNS),
        rows.values(),
    )
    for _ in range(40):
        row = someone(random.randrange(20), random)
        rows[row.id] = row
        ranking.put(row)
        shown = [each for each in rows.values() if each.handled != 2]
        assert ranking.rows == sorted_afresh(shown, AGENT_COLUMNS[index], descending)
        assert ranking.index_of(row.id) == (ranking.rows.index(row) if row in shown else None)
