"""The elements of the seven cumulative queries, and the quarters that each event reports."""

from datetime import UTC, datetime

import pytest

from agent_tui.simulator.clock import ManualClock
from tests.backends.openscape.mock.application import ANA, CONNECTOR, call_in, only

SUPPORT = 3
TEN, QUARTER_PAST = "2020-03-03T10:00:00Z", "2020-03-03T10:15:00Z"


@pytest.fixture
def clock():
    return ManualClock(datetime(2020, 3, 3, 10, 13, tzinfo=UTC))


def give_up(server, queue="Support"):
    server.centre.work.leave(call_in(server, queue).customer)


async def latest(board, *names):
    _, data = (await board.heard("REALTIME"))[-1]
    return [tuple(each[name] for name in ("timeInterval", *names)) for each in data["elements"]]


async def test_a_users_work_and_time_are_added_up(board, desk, server, clock, ana):
    centre = server.centre
    work, calls = centre.work, centre.calls

    def answered(after):
        leg = call_in(server, "Support", to=ana).legs[-1]
        clock.advance(after)
        work.answer(leg)
        return leg

    clock.advance(10)
    await desk.go_ready()
    clock.advance(20)
    leg = answered(after=2)
    for _ in range(2):
        clock.advance(10)
        calls.consult(leg, "+12025550100")
        clock.advance(1)
        calls.cancel_consult(leg)
    work.leave(leg)
    clock.advance(6)
    work.finish(leg)
    for target in ("1002", "+12025550100"):
        leg = answered(after=1)
        calls.transfer(leg, target)
        work.finish(leg)
    work.leave(call_in(server, "Support", to=ana).customer)
    work.reject(call_in(server, "Support", to=ana).legs[-1])
    await desk.do("presence/setroutingstate", ANA | {"state": "WORK"})
    clock.advance(65)
    first, second = await board.elements("USER_CUMULATIVE", [1, 2])
    assert first == {
        "timeInterval": TEN,
        "userKey": 1,
        "utilization": 26.7,
        "offered": 5,
        "requeue": 1,
        "abandonedWhileRinging": 1,
        "handled": 3,
        "unhandledRouted": 1,
        "undeliveredRouted": 0,
        "disconnectedRoutedCalls": 1,
        "routedTransferred": 1,
        "routedHeld": 1,
        "routedConsulted": 1,
        "totalIdleTime": 20,
        "totalAwayTime": 10,
        "totalBusyTime": 58,
        "totalLogonTime": 120,
        "totalRoutedTalkTime": 20,
        "totalOtherTime": 6,
        "totalRoutedHoldTime": 2,
        "totalPendingTime": 4,
        "totalPostProcessingTime": 6,
        "ringingTime": 6,
        "handlingTime": 28,
        "maximumRoutedHandlingTime": 28,
    }
    rest = {"timeInterval": QUARTER_PAST, "userKey": 1, "totalBusyTime": 7, "totalLogonTime": 7}
    assert {name: value for name, value in second.items() if value} == rest
    assert await board.elements("GROUP_CUMULATIVE", [SUPPORT]) == [
        {
            "timeInterval": TEN,
            "groupKey": SUPPORT,
            "callsReceived": 5,
            "callsOffered": 5,
            "consultOut": 1,
            "transferOut": 2,
            "receivedHereOfferedElsewhere": 0,
        }
    ]


@pytest.mark.parametrize(
    ("path", "media"), [("webcollaboration", "chat"), ("openmedia", "openmedia")]
)
async def test_a_requeue_to_an_agent_is_not_counted_as_a_transfer(board, desk, path, media):
    for key in (1, 2):
        await desk.take_up(path, key, **CONNECTOR)
    await desk.written_to(media, text="Hello")
    about = ANA | {"uniqueCallId": only(await desk.heard(), "ASSIGN_CALL")["uniqueCallId"]}
    await desk.do(f"{path}/accept", about)
    await desk.do(f"{path}/requeuetoagent", about | {"toAgentKey": 2, "priority": 1})
    (element,) = await board.elements("USER_CUMULATIVE", [1])
    assert (element["requeue"], element["routedTransferred"]) == (1, 0)


async def test_a_hold_and_a_consult_in_a_callbacks_call_count_as_routed(board, desk, clock):
    await desk.take_up("callback", extension="5001")
    await desk.written_to("callback", **{"from": "5550100"})
    await desk.do("callback/accept", ANA)
    clock.advance(10)
    call = only(await desk.heard(), "ESTABLISHED")["uniqueCallId"]
    await desk.phone("consult", call, to="5003")
    (element,) = await board.elements("USER_CUMULATIVE", [1])
    assert (element["routedHeld"], element["routedConsulted"]) == (1, 1)


async def test_a_queue_counts_how_each_wait_ended(board, server, clock, ana):
    centre = server.centre
    answered = call_in(server, "Support", to=ana)
    abandoned, redirected, _waiting = (call_in(server, "Support") for _ in range(3))
    clock.advance(5)
    centre.work.answer(answered.legs[-1])
    clock.advance(5)
    centre.work.leave(abandoned.customer)
    clock.advance(20)
    centre.calls.divert(redirected, "1002")
    clock.advance(2)
    assert await board.elements("QUEUE_CUMULATIVE", [1, SUPPORT]) == [
        {
            "timeInterval": TEN,
            "receivedContacts": 4,
            "answeredContacts": 1,
            "abandonedContacts": 1,
            "redirectedOutOfScope": 1,
            "serviceLevel": 50.0,
            "abandonedRate": 50.0,
            "averageWaitTime": 15.0,
            "maximumWaitTime": 30,
            "queueKey": SUPPORT,
        }
    ]
    (voice,) = await board.elements("AGGREGATE_CUMULATIVE", [1, 2])
    names = ("aggregateKey", "receivedContacts", "answeredContacts", "serviceLevel")
    assert [voice[name] for name in names] == [1, 5, 2, 66.7]


async def test_only_the_first_event_goes_back_to_the_time_that_was_asked_for(board, server, clock):
    give_up(server)
    give_up(server, "Sales")
    clock.advance(120)
    give_up(server)
    since = await board.elements(
        "QUEUE_CUMULATIVE", [2, SUPPORT], since="2020-03-03T07:15:00-03:00"
    )
    assert [(each["timeInterval"], each["queueKey"]) for each in since] == [(QUARTER_PAST, SUPPORT)]

    await board.start_query("QUEUE_CUMULATIVE", [2, SUPPORT], since="2020-03-03T10:05:00Z")
    assert await latest(board, "queueKey") == [(TEN, 2), (TEN, SUPPORT), (QUARTER_PAST, SUPPORT)]
    give_up(server)
    clock.advance(10)
    names = ("queueKey", "abandonedContacts")
    assert await latest(board, *names) == [(TEN, 2, 1), (QUARTER_PAST, SUPPORT, 2)]
    for _ in range(6):
        clock.advance(150)
        await board.do("main/keepalive")
    assert await latest(board, *names) == [(QUARTER_PAST, SUPPORT, 2)]


async def test_wrap_up_reasons_count_once_a_contact_and_never_fall_back(board, desk, clock):
    for reasons in ([1, 4], [1]):
        contact = ANA | {"uniqueCallId": await desk.talking("Support"), "requeueCount": 0}
        await desk.phone("disconnect")
        for _ in range(2):
            saved = {"wrapUpReasons": reasons, "queueKey": SUPPORT}
            await desk.do("presence/setwrapupreason", contact | saved)
        await desk.do("presence/exitpostprocessing", contact)
    for owner, key in (("user", 1), ("queue", SUPPORT), ("aggregate", 1)):
        assert await board.elements(f"{owner.upper()}_WRAPUP_REASON_CUMULATIVE", [key, 2]) == [
            {"timeInterval": TEN, "wrapUpReasonKey": reason, "count": count, f"{owner}Key": key}
            for reason, count in ((1, 2), (4, 1))
        ]
    await board.start_query("USER_WRAPUP_REASON_CUMULATIVE", [1])
    clock.advance(110)
    assert await latest(board, "count") == [(TEN, 2), (TEN, 1)]
    clock.advance(10)
    assert await latest(board) == []


async def test_a_colleagues_wrap_up_reason_counts_too(board, server, clock):
    call = call_in(server)
    clock.advance(60)
    (element,) = await board.elements("USER_WRAPUP_REASON_CUMULATIVE", [3])
    assert (element["wrapUpReasonKey"], element["count"]) == (call.legs[1].disposition.key, 1)
