"""Starting and stopping queries, and what else ends them."""

import pytest

from tests.backends.openscape.mock.application import call_in, kinds

START, STOP = "realtime/startquery", "realtime/stopquery"
NEW = 10_001
"""The key of the first queue or aggregate that an administrator adds."""
QUERY = {"queryType": "QUEUE_CUMULATIVE", "keyList": [1], "fromTime": "2020-03-03T09:00:00-03:00"}


async def posted(board):
    return [data["queryId"] for _, data in await board.heard("REALTIME")]


async def test_a_query_posts_at_once_and_then_on_its_period_until_it_is_stopped(board, clock):
    live = await board.start_query("QUEUE_REALTIME", [1], since="ignored")
    total = await board.start_query("QUEUE_CUMULATIVE", [1])
    assert await posted(board) == [live, total] == [1, 2]
    clock.advance(10)
    assert sorted(await posted(board)) == [live, live, total]
    assert (await board.do(STOP, {"queryId": live}))["errorDetails"] == "NO_ERROR"
    clock.advance(10)
    assert await posted(board) == [total]


async def test_a_wrong_query_is_refused_and_posts_nothing(board):
    for change, code in (
        ({"queryType": "TEAM_REALTIME"}, "WRONG_API_REQUEST"),
        ({"keyList": ["*"]}, "WRONG_API_REQUEST"),
        ({"keyList": "*"}, "WRONG_API_REQUEST"),
        ({"keyList": ""}, "EMPTY_PARAMETER"),
        ({"keyList": []}, "EMPTY_PARAMETER"),
        ({"keyList": [1, -1]}, "NEGATIVE_PARAMETER"),
        ({"fromTime": None}, "EMPTY_PARAMETER"),
        ({"fromTime": "2020-03-03T09:00:00"}, "WRONG_DATE_FORMAT"),
        ({"fromTime": "2020-03-03T09:00:00.5Z"}, "WRONG_DATE_FORMAT"),
        ({"fromTime": "2020-13-03T09:00:00Z"}, "WRONG_DATE_FORMAT"),
    ):
        assert await board.code(START, QUERY | change) == code, change
    assert await posted(board) == []


async def test_an_application_has_five_queries_of_each_type(board, desk):
    ids = [(await board.do(START, QUERY))["queryId"] for _ in range(5)]
    assert await board.code(START, QUERY) == "REALTIME_ERROR"
    await board.start_query("QUEUE_REALTIME", [1])
    await desk.do(START, QUERY)
    await board.do(STOP, {"queryId": ids[0]})
    assert (await board.do(START, QUERY))["queryId"] not in ids


async def test_stopping_anothers_query_fails_in_the_details_alone(board, desk, clock):
    query = await board.start_query("QUEUE_REALTIME", [1])
    for wrong in (query, 99):
        reply = await desk.send(STOP, {"queryId": wrong})
        assert reply["errorCode"] == "NO_ERROR"
        assert f"[{wrong}]" in reply["errorDetails"]
    clock.advance(5)
    assert await posted(board) == [query, query]
    assert await posted(desk) == []


async def test_only_known_and_permitted_resources_are_reported_and_each_once(board, desk):
    users = await board.elements("USER_REALTIME", [3, 1, 3, 99])
    assert [each["userKey"] for each in users] == [1, 3]
    assert await desk.elements("USER_REALTIME", [1, 3]) == []
    assert await desk.elements("QUEUE_REALTIME", [1]) == []


@pytest.mark.parametrize(
    ("shelf", "kind", "field", "key"),
    [
        ("users", "USER_REALTIME", "userKey", 4),
        ("queues", "QUEUE_REALTIME", "queueKey", NEW),
        ("queues", "GROUP_REALTIME", "groupKey", NEW),
        ("aggregates", "AGGREGATE_REALTIME", "aggregateKey", NEW),
    ],
)
async def test_a_running_query_follows_added_and_deleted_records(
    board, clock, shelf, kind, field, key
):
    async def reported():
        clock.advance(5)
        _, data = (await board.heard("REALTIME"))[-1]
        return [each[field] for each in data["elements"]]

    await board.start_query(kind, [1, key])
    assert await reported() == [1]
    await board.change("PUT", f"{shelf}/Night")
    assert await reported() == [1, key]
    await board.change("DELETE", f"{shelf}/Night")
    assert await reported() == [1]


async def test_running_totals_follow_a_queue_that_is_added_and_deleted(board, server, clock):
    async def received():
        clock.advance(10)
        latest = dict(await board.heard("REALTIME"))
        return [[each["receivedContacts"] for each in latest[kind]["elements"]] for kind in totals]

    totals = {"QUEUE_CUMULATIVE": NEW, "AGGREGATE_CUMULATIVE": 1}
    for kind, key in totals.items():
        await board.start_query(kind, [key])
    await board.change("PUT", "queues/Night")
    server.centre.work.leave(call_in(server, "Night").customer)
    assert await received() == [[1], [1]]
    await board.change("DELETE", "queues/Night")
    assert await received() == [[], []]


@pytest.mark.parametrize("options", [{"empty_events": False}])
async def test_a_server_may_keep_quiet_when_it_has_nothing_to_report(board):
    await board.start_query("CONTACT_REALTIME", [1])
    query = await board.start_query("QUEUE_REALTIME", [1])
    assert await posted(board) == [query]


@pytest.mark.parametrize("ending", ["unregister", "silence"])
async def test_queries_end_with_their_registration(board, server, clock, monkeypatch, ending):
    await board.do(START, QUERY)
    if ending == "unregister":
        await board.do("v2/main/unregisterApplication")
    else:
        clock.advance(180)
    timers = []
    monkeypatch.setattr(server.centre.floor, "later", lambda *timer: timers.append(timer))
    clock.advance(10)
    assert timers == []
    assert await board.code(START, QUERY) == "APPLICATION_NOT_REGISTERED"


async def test_the_loss_of_the_server_is_announced_and_ends_every_query(board, desk, server, clock):
    await board.do(START, QUERY)
    await board.heard()
    server.fault("statistics-failure", seconds=3600)
    assert await board.code(START, QUERY) == "REALTIME_ERROR"
    server.fault("statistics-failure", seconds=0)
    clock.advance(10)
    assert await board.heard() == [
        (kind, {"serverName": "oscc-mock"}) for kind in ("SERVER_DISCONNECTED", "SERVER_CONNECTED")
    ]
    assert await desk.heard() == []
    assert len(await board.elements("QUEUE_REALTIME", [1])) == 1


async def test_a_switchover_loses_the_queries_and_tells_only_of_the_return(board, server, clock):
    await board.do(START, QUERY)
    await board.heard()
    server.fault("centre-switchover", seconds=3600)
    assert await board.code(START, QUERY) == "NOT_READY"
    server.fault("centre-switchover", seconds=0)
    clock.advance(10)
    assert kinds(await board.heard("REALTIME")) == ["SERVER_CONNECTED"]
