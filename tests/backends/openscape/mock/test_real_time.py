"""The elements of the six real-time queries."""

from datetime import timedelta

from agent_tui.domain.media import Media
from tests.backends.openscape.mock.application import CUSTOMER, call_in, queue_keys

SUPPORT = 3


def picked(elements, *names):
    return [tuple(each[name] for name in names) for each in elements]


async def test_a_user_is_followed_from_the_ring_to_post_processing(board, desk, clock, server):
    await desk.take_up("webcollaboration")
    await desk.go_ready()
    clock.advance(5)
    call = await desk.offered()
    clock.advance(2)
    await desk.phone("answer")
    clock.advance(20)
    await desk.phone("hold", call)
    clock.advance(3)
    ana, sam = await board.elements("USER_REALTIME", [1, 2])
    assert ana == {
        "userKey": 1,
        "extension": "5001",
        "presenceState": "ACTIVE",
        "timeInPresenceState": 25,
        "routingState": "AVAILABLE",
        "timeInRoutingState": 30,
        "routingStateReasonKey": 0,
        "minUnusedCapacity": 0,
        "maxUnusedCapacity": 10,
        "contacts": [
            {
                "uniqueCallId": call,
                "description": "",
                "associatedQueueKey": 1,
                "requeueCount": 0,
                "contactType": "ROUTED_VOICE",
                "handlingState": "ONHOLD",
                "handlingStateReason": 0,
                "primaryContact": True,
                "userHandlingTime": 23,
                "activeContactTime": 23,
                "timeInHandlingState": 3,
            }
        ],
    }
    assert picked([sam], "presenceState", "extension", "contacts") == [("LOGGEDOFF", "", [])]

    server.centre.work.leave(server.centre.floor.interactions["1"].customer)
    await desk.written_to("chat")
    clock.advance(4)
    (ana,) = await board.elements("USER_REALTIME", [1])
    names = ("contactType", "handlingState", "userHandlingTime", "activeContactTime")
    assert picked(ana["contacts"], *names) == [
        ("ROUTED_VOICE", "POSTPROCESSING", 27, 23),
        ("ROUTED_WEBCHAT", "PENDING", 0, 0),
    ]


async def test_a_queue_rates_its_latest_contacts_and_an_aggregate_pools_them(
    board, server, clock, ana
):
    work = server.centre.work
    for wait in (50, 8):
        call = call_in(server, "Support")
        clock.advance(wait)
        work.leave(call.customer)
    for wait in (4, 22):
        call = call_in(server, "Support", to=ana)
        clock.advance(wait)
        work.answer(ana.legs[0])
        work.leave(call.customer)
    for wait in (25, 5):
        call_in(server, "Support")
        clock.advance(wait)
    expected = {
        "abandonedRate": 50.0,
        "avgAbandonedWaitTime": 29.0,
        "avgAnsweredWaitTime": 13.0,
        "queuedContacts": 2,
        "overflowedContacts": 0,
        "oldestContactWaitTime": 30,
        "estimatedAnsweredWaitTime": 13,
        "estimatedServiceLevel": 20.0,
        "serviceLevel": 25.0,
    }
    assert await board.elements("QUEUE_REALTIME", [SUPPORT]) == [expected | {"queueKey": SUPPORT}]

    for _ in range(23):
        work.leave(call_in(server, "Support").customer)
    work.answer(call_in(server, "Sales", to=ana).legs[-1])
    names = ("abandonedRate", "avgAbandonedWaitTime", "serviceLevel", "queuedContacts")
    assert picked(await board.elements("QUEUE_REALTIME", [SUPPORT]), *names) == [(95.8, 0, 0, 2)]
    voice, callback = await board.elements("AGGREGATE_REALTIME", [1, 2])
    assert picked([voice, callback], "aggregateKey", *names) == [
        (1, 92, 0, 4, 2),
        (2, 0, 0, 100, 0),
    ]


async def test_a_group_counts_its_users_by_state(board, desk, server):
    call_in(server, "Billing")
    call_in(server, "Billing")
    assert await board.elements("GROUP_REALTIME", [1]) == [
        {
            "groupKey": 1,
            "loggedOnUsers": 2,
            "idleUsers": 0,
            "awayUsers": 1,
            "busyUsers": 0,
            "handlingRoutedUsers": 1,
            "handlingDirectUsers": 0,
            "callsWaiting": 1,
        }
    ]


async def test_a_contact_is_reported_from_its_queue_until_it_is_over(board, desk, server, clock):
    call, work = call_in(server, "Support"), server.centre.work
    clock.advance(7)
    assert await board.elements("CONTACT_REALTIME", [1, SUPPORT]) == [
        {
            "destination": "1003",
            "uniqueCallId": "4000000000000001",
            "source": CUSTOMER,
            "contactState": "QUEUED",
            "description": "",
            "qualifyingAgentsCount": 1,
            "queueKey": SUPPORT,
            "timeInState": 7,
            "totalWaitTime": 7,
            "mediaType": "VOICE",
            "currentPriority": 20,
        }
    ]
    await desk.go_ready()
    for expected, step in (
        (("PENDING", 2, 9), lambda: work.answer(call.legs[1])),
        (("HANDLED", 2, 9), lambda: work.leave(call.customer)),
        (("POSTPROCESSING", 2, 9), lambda: work.finish(call.legs[1])),
    ):
        clock.advance(2)
        elements = await board.elements("CONTACT_REALTIME", [SUPPORT])
        assert picked(elements, "contactState", "timeInState", "totalWaitTime") == [expected]
        step()
    assert await board.elements("CONTACT_REALTIME", [SUPPORT]) == []


async def test_a_callback_is_reported_while_it_is_scheduled_or_handled(board, server, clock):
    queue, start = queue_keys(server, Media.CALLBACK)[0], clock.now() + timedelta(minutes=1)
    schedule = {
        "startTime": start.isoformat(),
        "endTime": (start + timedelta(hours=1)).isoformat(),
        "phoneNumber": CUSTOMER,
    }
    request = {"agentKey": 1, "name": "Tom Reed", "description": "Refund", "queueKey": queue}
    await board.do("callback/create", request | {"schedule": [schedule]})
    call_in(server, "Support")
    clock.advance(15)
    assert await board.elements("CONTACT_REALTIME", [queue]) == []
    assert await board.elements("CALLBACK_REALTIME", [queue, SUPPORT]) == [
        {
            "queueKey": queue,
            "uniqueCallId": "C4000000000000001",
            "customerName": "Tom Reed",
            "description": "Refund",
            "origin": "ORIGIN_SDK",
            "state": "SCHEDULED",
            "timeInState": 15,
            "attemptCount": 0,
        }
    ]
    clock.advance(50)
    elements = await board.elements("CALLBACK_REALTIME", [queue])
    assert picked(elements, "state", "attemptCount") == [("HANDLED", 1)]
