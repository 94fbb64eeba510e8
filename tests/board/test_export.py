import csv
import io
import json
from datetime import timedelta

import pytest

from agent_tui.board import export
from agent_tui.domain.figures import Figures
from agent_tui.domain.media import Media
from tests.board.feed import agent, queue


def tables(overview):
    overview.update()
    return {t: list(export.records(overview, export.all_rows(overview, t))) for t in export.Table}


def csv_rows(overview):
    return list(csv.DictReader(io.StringIO(export.as_csv(tables(overview)))))


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "\r=1", "\uff1d1"])
def test_a_name_never_begins_a_formula(feed, overview, name):
    feed.send(agents=[agent(name, team=f"x;{name}")])
    [row] = csv_rows(overview)
    assert row["name"][0] == row["team"].split(";")[1][0] == "'"
    assert json.loads(export.as_json(tables(overview)))["agents"][0]["name"] == name


def test_what_is_unknown_is_not_zero(feed, overview, clock):
    since = clock.now() - timedelta(seconds=42)
    feed.send(queues=[queue('Sales, "north"', waiting=2, waiting_since=since, answered=0)])
    [row] = csv_rows(overview)
    assert (row["name"], row["longest_wait_seconds"]) == ('Sales, "north"', "42")
    assert (row["answered"], row["abandoned"], row["stale"]) == ("0", "", "false")
    assert json.loads(export.as_json(tables(overview)))["queues"][0]["abandoned"] is None


def test_the_kinds_of_row_are_told_apart_and_stale_ones_say_so(feed, overview, clock):
    shares = {Media.VOICE: Figures(waiting=4), Media.CHAT: Figures(waiting=2)}
    feed.send(
        queues=[queue("Sales 10"), queue("Sales 2", waiting=6, by_media=shares)],
        agents=[agent("Ana")],
    )
    clock.advance(60)
    rows = csv_rows(overview)
    assert [(each["kind"], each["name"]) for each in rows] == [
        *(("queue", "Sales 2"), ("medium", "Sales 2"), ("medium", "Sales 2")),
        *(("queue", "Sales 10"), ("agent", "Ana"), ("alert", "Sales 2")),
    ]
    assert {each["stale"] for each in rows} == {"true"}
