"""To each session, the relay's shared queries look like queries of its own on the server."""

import asyncio
from datetime import timedelta

import pytest

from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.wire import limits
from agent_tui.wire.operation import Request
from agent_tui_contract.waiting import until
from agent_tui_contract.watch import MORNING, ROUND, play_a_morning, seat
from agent_tui_openscape.api import admin, statistics
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.statistics import QUERIES_OF_A_TYPE, QueryType, StartQuery, StopQuery
from agent_tui_openscape.relay.statistics import pool, results
from tests.watch import open_watch

QUARTER = timedelta(minutes=15)
FIRST_QUARTER = MORNING - timedelta(minutes=11)
BILLING, SALES, SUPPORT = 1, 2, 3


def abandon(site, queue="Support"):
    site.hang_up(site.call(queue, to=None))


def abandoned(elements):
    """By the queue, and by the number of the quarter of an hour."""
    return {
        (each["queueKey"], quarter): each["abandonedContacts"]
        for each in elements
        for quarter in range(9)
        if each["timeInterval"] == f"{FIRST_QUARTER + quarter * QUARTER:%Y-%m-%dT%H:%M:%SZ}"
        and each["abandonedContacts"]
    }


async def test_every_type_gives_each_session_what_the_server_would(site, new_reader, monkeypatch):
    monkeypatch.setattr(pool, "PLACES", 1)
    monkeypatch.setattr(results, "SLICE", 2)
    seat(site)
    call = site.call("Sales")
    site.centre.work.answer(site.agent.legs[0])
    site.hang_up(call)
    site.centre.work.dispose(site.agent.legs[0], site.centre.floor.dispositions[0])
    site.centre.work.finish(site.agent.legs[0])
    site.call("Support", to=None)
    site.write_in(Media.CALLBACK, to=None)
    site.clock.advance(QUARTER.total_seconds())
    direct, other, ours = await new_reader(direct=True), await new_reader(), await new_reader()
    queues = [each.key for each in (await direct.call(admin.GetQueues())).queues]
    everything = {*range(1, 20), *queues}
    for kind in QueryType:
        await other.start(kind, *everything, since=FIRST_QUARTER)
        keys = everything - {2 if kind.startswith("USER") else 7}
        expected = await direct.first(kind, *keys, since=FIRST_QUARTER)
        assert expected, kind
        assert await ours.first(kind, *keys, since=FIRST_QUARTER) == expected
    assert ours.topics == direct.topics


async def test_each_gets_its_own_keys_and_its_own_history_once(site, server, new_reader):
    for quarter in range(3):
        site.clock.advance(QUARTER.total_seconds() if quarter else 0)
        abandon(site)
        abandon(site, "Sales")
    early, late, kind = await new_reader(), await new_reader(), QueryType.QUEUE_CUMULATIVE
    for key in range(50, 53):  # which leaves one place for the two below
        await late.start(kind, key, 60, 61, 62, since=MORNING)
    first = await early.start(kind, SUPPORT, since=FIRST_QUARTER)
    assert abandoned(await early.next(first)) == {(SUPPORT, q): 1 for q in (0, 1, 2)}

    second = await late.start(kind, SALES, since=FIRST_QUARTER + QUARTER)
    assert abandoned(await late.next(second)) == {(SALES, 1): 1, (SALES, 2): 1}
    assert abandoned(await early.next(first)) == {(SUPPORT, 2): 1}
    assert server.asked[-1] == ({SALES, SUPPORT}, FIRST_QUARTER + QUARTER)

    abandon(site)
    site.clock.advance(ROUND)
    assert abandoned(await early.next(first)) == {(SUPPORT, 2): 2}
    assert abandoned(await late.next(second)) == {(SALES, 2): 1}
    assert early.results.keys() == {first}


async def test_only_the_last_one_out_stops_the_servers_query(site, server, new_reader):
    readers = stopping, leaving, staying = [await new_reader() for _ in range(3)]
    ids = [await each.start(QueryType.QUEUE_REALTIME, SUPPORT) for each in readers]
    assert (await stopping.call(StopQuery(query_id=ids[2]))).has_failed
    assert not (await stopping.call(StopQuery(query_id=ids[0]))).has_failed
    await leaving.session.close()
    await until(lambda: len(server.running) == 1)

    site.call("Support", to=None)
    site.clock.advance(ROUND)
    await until(lambda: any(each[0]["queuedContacts"] for each in staying.results[ids[2]]))
    assert not any(each[0]["queuedContacts"] for each in stopping.results[ids[0]])
    await staying.session.close()
    await until(lambda: not server.running)


async def test_a_refusal_is_only_for_the_one_who_asked_amiss(new_reader):
    reader, kind = await new_reader(), QueryType.USER_REALTIME
    for key in range(50, 53):
        await reader.start(kind, key, 60, 61, 62)
    others = [await new_reader() for _ in range(4)]
    keys = [1], [1], [1, -1], [1]
    asked = (each.first(kind, *own) for each, own in zip(others, keys, strict=True))
    *good, bad, last = await asyncio.gather(*asked, return_exceptions=True)
    assert [each[0]["userKey"] for each in (*good, last)] == [1, 1, 1]
    assert bad.code is ErrorCode.NEGATIVE_PARAMETER
    assert str(bad).count("refused") == 1


async def test_a_session_has_the_servers_own_limits(server, new_reader):
    reader, kind = await new_reader(), QueryType.USER_REALTIME
    for _ in range(QUERIES_OF_A_TYPE):
        await reader.start(kind, 1)
    for asked, code in (
        ((kind, 1), ErrorCode.REALTIME_ERROR),
        ((QueryType.QUEUE_REALTIME,), ErrorCode.EMPTY_PARAMETER),
        (("WEATHER_REALTIME", 1), ErrorCode.WRONG_API_REQUEST),
    ):
        with pytest.raises(CommandError) as refusal:
            await reader.start(*asked)
        assert refusal.value.code is code
    assert not server.refusals


async def test_a_time_at_the_edge_of_the_calendar_is_refused(new_reader):
    reader = await new_reader()
    client, path = reader.session.client, StartQuery.ROUTE.path
    body = {"queryType": "USER_CUMULATIVE", "keyList": [1], "fromTime": "0001-01-01T00:00:00+09:00"}
    headers = client.credentials | {"Relay-Session": client.session}
    reply = await client.http.send(Request("POST", path, body), headers)
    assert (reply.status_code, "can't be sent" in reply.text) == (400, True)
    assert await reader.first(QueryType.USER_REALTIME, 1)


async def test_a_query_whose_stop_was_lost_is_stopped_when_it_posts(site, server, new_reader):
    reader = await new_reader()
    server.stops_to_lose = 1
    await reader.call(StopQuery(query_id=await reader.start(QueryType.USER_REALTIME, 1)))
    await until(lambda: not server.stops_to_lose)
    site.clock.advance(ROUND)
    await until(lambda: not server.running)


@pytest.mark.parametrize("options", [{"empty_events": False}])
async def test_a_query_that_says_nothing_can_still_be_joined(site, new_reader, monkeypatch):
    monkeypatch.setattr(pool, "FIRST_RESULT_SECONDS", 0.05)
    readers = [await new_reader() for _ in range(2)]
    ids = [await each.start(QueryType.CONTACT_REALTIME, SUPPORT) for each in readers]
    site.call("Support", to=None)
    site.clock.advance(ROUND)
    for reader, query_id in zip(readers, ids, strict=True):
        assert [each["queueKey"] for each in await reader.next(query_id)] == [SUPPORT]


async def test_after_a_switchover_a_query_goes_on_with_what_it_missed(site, new_reader):
    reader = await new_reader()
    abandon(site)
    query_id = await reader.start(QueryType.QUEUE_CUMULATIVE, SUPPORT, since=FIRST_QUARTER)
    await reader.next(query_id)
    site.server.fault("statistics-failure", seconds=3600)
    abandon(site)
    site.clock.advance(QUARTER.total_seconds())
    abandon(site)
    site.server.fault("statistics-failure", seconds=0)
    assert abandoned(await reader.next(query_id)) == {(SUPPORT, 0): 2, (SUPPORT, 1): 1}
    told = [statistics.OnServerDisconnected.TOPIC, statistics.OnServerConnected.TOPIC]
    assert reader.topics[1:3] == told


async def test_an_agents_token_gets_no_statistics(server, new_reader):
    agent = await new_reader("agent")
    with pytest.raises(RefusedError):
        await agent.start(QueryType.USER_REALTIME, 1)
    assert not server.asked


def figures(watch):
    return dict(watch.board.queues), dict(watch.board.agents)


async def test_a_dozen_wallboards_show_what_a_direct_one_does(site, server, relayed, monkeypatch):
    monkeypatch.setattr("agent_tui_openscape.desktop.supervision.queries.SMALLEST_SHARE", 1)
    play_a_morning(site)
    direct = await open_watch(site, keep_alive="3600")
    boards = await asyncio.gather(
        *(open_watch(site, keep_alive="3600", **relayed()) for _ in range(12))
    )

    async def until_all_agree(count):
        await direct.until(lambda: direct.queue().figures.abandoned == count)
        await boards[0].until(lambda: all(figures(each) == figures(direct) for each in boards))

    await until_all_agree(1)
    await boards.pop().board.close()
    abandon(site)
    site.clock.advance(ROUND)
    await until_all_agree(2)
    assert not server.refusals


@pytest.mark.parametrize("fault", ["centre-switchover", "expire-session"])
async def test_wallboards_count_on_after_the_server_has_lost_the_queries(site, relayed, fault):
    abandon(site)
    boards = [await open_watch(site, **relayed()) for _ in range(2)]
    site.server.fault(fault, seconds=0)
    abandon(site)
    for watch in boards:
        await watch.until(lambda w=watch: w.queue().figures.abandoned == 2)


@pytest.mark.thorough
async def test_a_wallboard_counts_what_a_full_queue_has_dropped(site, relayed, monkeypatch):
    watch = await open_watch(site, **relayed())
    dropped, restart = [], pool.Pool.restart
    with monkeypatch.context() as patch:
        patch.setattr(limits, "QUEUED_RESULTS", 0)
        patch.setattr(pool.Pool, "restart", lambda self: dropped.append(restart(self)))
        abandon(site)
        site.clock.advance(ROUND)
        await until(lambda: dropped)
    await watch.after_a_round(lambda: watch.queue().figures.abandoned == 1)
