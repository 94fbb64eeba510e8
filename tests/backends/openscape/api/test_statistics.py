"""Each kind of query, and the lists that give its keys."""

from datetime import timedelta, timezone

import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.clock import ManualClock
from agent_tui_contract.shift import CALLER
from agent_tui_contract.watch import MORNING
from agent_tui_openscape.api import admin, presence, statistics
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.statistics import QueryType, StartQuery, StopQuery
from tests.backends.openscape.api.conftest import Application

ELSEWHERE = timezone(timedelta(hours=-3))


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
async def board(site, new_session):
    board = Application(site, new_session(user="supervisor"))
    await board.session.log_on()
    return board


async def test_every_kind_of_query_tells_of_a_call_and_those_who_wait(site, app, board):
    async def first(kind, event, key):
        since = (MORNING + timedelta(microseconds=5)).astimezone(ELSEWHERE)
        started = await board.call(StartQuery(query_type=kind, key_list=[key], from_time=since))
        result = await board.next(event)
        assert result.query_id == started.query_id
        return result.elements[0]

    queues = {each.name: each for each in (await board.call(admin.GetQueues())).queues}
    support, group = queues["Support"].key, queues["Support"].queue_steps[0].group_key
    aggregates = (await board.call(admin.GetAggregates())).aggregates
    voice = next(each.key for each in aggregates if each.media_type == "VOICE")
    reason = (await board.call(admin.GetWrapUpReasons())).reasons[0].reason_key
    call, call_id = await app.answer("Support")
    user = await first(QueryType.USER_REALTIME, statistics.UserRealTimeEvent, 1)
    assert (user.extension, user.contacts[0].unique_call_id) == ("5001", call_id)

    site.clock.advance(4)
    site.hang_up(call)
    contact = {"agent_id": app.session.users[0].agent_id, "agent_key": 1, "unique_call_id": call_id}
    await app.call(presence.SetWrapUpReason(**contact, wrap_up_reasons=[reason], queue_key=support))
    await app.call(presence.ExitPostProcessing(**contact))
    site.call("Support", to=None)
    callback = site.write_in(Media.CALLBACK, to=None)  # which Ben is offered
    for kind, event, key, expected in (
        ("QUEUE_REALTIME", statistics.QueueRealTimeEvent, support, {"queued_contacts": 1}),
        ("GROUP_REALTIME", statistics.GroupRealTimeEvent, group, {"group_key": group}),
        ("AGGREGATE_REALTIME", statistics.AggregateRealTimeEvent, voice, {"queued_contacts": 1}),
        ("CONTACT_REALTIME", statistics.ContactRealTimeEvent, support, {"source": CALLER}),
        (
            *("CALLBACK_REALTIME", statistics.CallbackRealTimeEvent),
            *(queues[callback.queue.name].key, {"state": "PENDING"}),
        ),
        ("USER_CUMULATIVE", statistics.UserCumulativeEvent, 1, {"handling_time": 4, "requeued": 0}),
        ("QUEUE_CUMULATIVE", statistics.QueueCumulativeEvent, support, {"answered_contacts": 1}),
        ("GROUP_CUMULATIVE", statistics.GroupCumulativeEvent, group, {"calls_offered": 1}),
        (
            *("AGGREGATE_CUMULATIVE", statistics.AggregateCumulativeEvent, voice),
            {"received_contacts": 2, "time_interval": MORNING - timedelta(minutes=11)},
        ),
    ):
        element = await first(kind, event, key)
        assert element.model_dump(include=set(expected), by_alias=False) == expected
    for kind, event, key in (
        ("USER", statistics.UserWrapUpReasonCumulativeEvent, 1),
        ("QUEUE", statistics.QueueWrapUpReasonCumulativeEvent, support),
        ("AGGREGATE", statistics.AggregateWrapUpReasonCumulativeEvent, voice),
    ):
        element = await first(f"{kind}_WRAPUP_REASON_CUMULATIVE", event, key)
        assert (element.wrap_up_reason_key, element.count) == (reason, 1)


async def test_stopping_a_query_makes_room_and_the_servers_absence_is_told(site, board):
    query = StartQuery(query_type=QueryType.USER_REALTIME, key_list=[1])
    started = [await board.call(query) for _ in range(statistics.QUERIES_OF_A_TYPE)]
    with pytest.raises(CommandError) as refusal:
        await board.call(query)
    assert refusal.value.code is ErrorCode.REALTIME_ERROR
    stop = StopQuery(query_id=started[0].query_id)
    assert [(await board.call(stop)).has_failed for _ in range(2)] == [False, True]
    assert (await board.call(query)).query_id > 0

    site.server.fault("statistics-failure", seconds=3600)
    assert (await board.next(statistics.OnServerDisconnected)).server_name
    site.server.fault("statistics-failure", seconds=0)
    assert (await board.next(statistics.OnServerConnected)).server_name


async def test_the_lists_name_each_others_keys(site, board):
    departments = {d.key: d.name for d in (await board.call(admin.GetDepartments())).departments}
    assert departments[board.session.users[0].department_key] == site.agent.team.name
    queues = (await board.call(admin.GetQueues())).queues
    groups = (await board.call(admin.GetGroups())).groups
    assert {step.group_key for q in queues for step in q.queue_steps} == {g.key for g in groups}
    older = (await board.call(admin.GetQueuesV1())).queues
    assert [(q.key, q.name, q.queue_steps) for q in older] == [(q.key, q.name, ()) for q in queues]


@pytest.mark.parametrize(
    ("since", "words"), [(None, "needs fromTime"), ("2020-03-03T00:00", "timezone")]
)
def test_a_cumulative_query_needs_a_time_to_count_from_with_its_zone(since, words):
    with pytest.raises(ValueError, match=words):
        StartQuery(query_type=QueryType.USER_CUMULATIVE, key_list=[1], from_time=since)
