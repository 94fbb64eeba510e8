from datetime import UTC, datetime

import pytest

from agent_tui.simulator.clock import ManualClock
from tests.backends.interact.mock.application import (
    ADDRESS,
    CUSTOMER,
    LUNCH,
    READY,
    call_in,
    only,
    pick,
    write_in,
)

SERVICE_NUMBERS = [
    *("handled", "generated", "received", "immediate_handled", "handled_awt", "dequeued"),
    *("overflowed", "overflowed_by_time", "overflowed_by_size", "out_operation", "hold", "queued"),
    *("before_queue_abandoned", "in_queue_abandoned", "branch_abandoned", "agente_abandoned"),
    *("abandoned", "consultation", "no_response", "generated_abandoned", "received_abandoned"),
    *("after_call_amnt", "talk_time", "queue_time", "ringing_time", "calling_time", "hold_time"),
    *("before_queue_abandoned_time", "in_queue_abandoned_time", "after_call_work_time"),
    *("consult_time", "overflowed_call_time", "longest_queue_time", "longest_handle_time"),
    *("longest_abandoned_call_time", "longest_overflowed_call_time", "abandoned_time"),
    *("longest_abandoned_in_queue_time", "generating", "handling", "waiting", "classifying"),
    *("before_handling", "after_call_working", "terminating", "callback_handled"),
    *("callback_rejected", "outbound_before_handle_time", "outbound_handle_time"),
    *(f"{kind}_profile_{n}" for kind in ("handled", "abandoned", "in_queue") for n in range(1, 6)),
]
AGENT_NUMBERS = [
    *("consultation", "abandoned", "hold", "transferred", "after_call_work", "outbound_abandoned"),
    *("inbound_abandoned", "outbound", "inbound", "total", "handle_time", "talk_time"),
    *("consult_time", "hold_time", "after_call_work_time"),
]
HOURS_TO_MIDNIGHT = 1


@pytest.fixture
def clock():
    return ManualClock(datetime(2020, 3, 3, 24 - HOURS_TO_MIDNIGHT).astimezone().astimezone(UTC))


async def read(board, service="Support", **terms):
    """The service and Ana, as a new subscription is first told of them."""
    await board.open_channel()
    events = await board.watch(agents="agent", services=service, **terms)
    await board.post("monitor/unsubscribe", {"id": board.subscription_id})
    (of_service,) = only(events, "on_service_stats")["services"]
    (of_agent,) = only(events, "on_agent_stats")["agents"]
    return of_service, of_agent


async def numbers(board, service="Support"):
    """Those that are not zero."""
    of_service, of_agent = await read(
        board, service, service_stats=SERVICE_NUMBERS, agent_stats=AGENT_NUMBERS
    )
    found = of_service["stats"][0], of_agent["services"][0]["stats"][0]
    assert [list(each)[1:] for each in found] == [SERVICE_NUMBERS, AGENT_NUMBERS]
    return [{k: v for k, v in each.items() if v and k != "media_type"} for each in found]


async def test_answered_and_abandoned_calls_are_counted_and_timed(desk, board, server, clock, ana):
    """A rings 0-4, is held 30-40, and ends at 60. B waits 10-25. C waits 20-70, and rings to 73."""
    work, calls = server.centre.work, server.centre.calls
    start, made = clock.now(), []
    for second, act in (
        (0, lambda: made.append(call_in(server, "Support"))),
        (4, lambda: work.answer(ana.legs[0])),
        (10, lambda: made.append(call_in(server, "Support"))),
        (20, lambda: made.append(call_in(server, "Support"))),
        (25, lambda: work.leave(made[1].customer)),
        (30, lambda: calls.hold(ana.legs[0])),
        (40, lambda: calls.retrieve(ana.legs[0])),
        (60, lambda: work.leave(made[0].customer)),
        (70, lambda: work.finish(ana.legs[0])),
        (73, lambda: work.leave(made[2].customer)),
    ):
        clock.advance(second - (clock.now() - start).total_seconds())
        act()
    times = {"talk_time": 46, "hold_time": 10, "after_call_work_time": 10, "hold": 1}
    service, agent = await numbers(board)
    assert service == {
        **times,
        **dict.fromkeys(("handled", "handled_profile_1", "immediate_handled", "handled_awt"), 1),
        **dict.fromkeys(("in_queue_abandoned", "branch_abandoned", "after_call_amnt"), 1),
        **dict.fromkeys(("abandoned", "received_abandoned", "abandoned_profile_1"), 2),
        **dict.fromkeys(("in_queue_abandoned_time", "longest_abandoned_in_queue_time"), 15),
        **dict.fromkeys(("queued", "dequeued"), 2),
        "received": 3,
        "queue_time": 15 + 50,
        "ringing_time": 4 + 3,
        "longest_queue_time": 50,
        "longest_abandoned_call_time": 53,
        "longest_handle_time": 66,
        "abandoned_time": (15 + 53) / 2,
    }
    assert agent == {
        **times,
        **dict.fromkeys(("total", "inbound"), 2),
        **dict.fromkeys(("abandoned", "inbound_abandoned", "after_call_work"), 1),
        "handle_time": 56,
    }


async def test_calls_placed_for_a_service_are_its_own(desk, board, clock):
    async def place():
        await desk.do("call_service", service="Support", media_type="voice", to=CUSTOMER)
        return only(await desk.heard(), "on_call_generate")["call_id"]

    await desk.do("call_terminate", call_id=await place())
    call = await place()
    assert (await numbers(board))[0]["generating"] == 1
    clock.advance(12)
    await desk.do("call_terminate", call_id=call)
    service, agent = await numbers(board)
    both = {"abandoned": 1, "talk_time": 10}
    assert service == both | {
        "generated": 2,
        "generated_abandoned": 1,
        "calling_time": 2,
        "after_call_working": 1,
    }
    assert agent == both | {"total": 2, "outbound": 2, "outbound_abandoned": 1, "handle_time": 10}


async def test_a_consult_counts_as_talk_for_the_agent(desk, board, server, clock, ana):
    await desk.talking("Support")
    server.centre.calls.consult(ana.legs[0], "5003")
    clock.advance(9)
    assert pick((await numbers(board))[0], "consultation", "handling") == (1, 1)
    server.centre.calls.complete_transfer(ana.legs[0])
    service, agent = await numbers(board)
    assert pick(service, "consultation", "consult_time", "after_call_working") == (None, 7, 1)
    assert pick(agent, "consultation", "transferred", "consult_time") == (1, 1, 7)
    assert pick(agent, "handle_time", "hold_time", "talk_time") == (9, 9, 7)


async def test_offers_that_an_agent_fails_are_told_apart(desk, board, server, clock):
    await desk.do("call_terminate", call_id=await desk.talking("Support"))
    await desk.offered("Support")
    assert (await numbers(board))[0]["before_handling"] == 1
    clock.advance(30)
    await desk.do("call_terminate", call_id=await desk.offered("Support"))
    service, agent = await numbers(board)
    assert pick(service, "agente_abandoned", "no_response", "abandoned") == (2, 1, None)
    assert pick(service, "waiting", "in_queue_profile_1", "queued") == (2, 2, 2)
    assert pick(agent, "inbound", "inbound_abandoned") == (3, 2)


async def test_callbacks_are_counted_by_their_outcome(desk, board, server, clock, ana):
    work = server.centre.work
    for act, number in ((work.reject, "+12025550143"), (work.answer, CUSTOMER)):
        contact = {"name": "Maria", "number": number}
        await desk.send("POST", "callback/add_contact", contact, service="Support")
        clock.advance(0)
        act(ana.legs[0])
    assert pick((await numbers(board))[0], "callback_handled", "callback_rejected") == (1, 1)


async def test_a_call_that_must_be_classified_is_not_yet_in_after_call_work(desk, board):
    await desk.do("call_terminate", call_id=await desk.talking("Sales"))
    service, _ = await numbers(board, "Sales")
    assert pick(service, "classifying", "after_call_working", "handling") == (1, None, None)


async def test_the_details_list_calls_in_the_queue_and_with_agents(desk, board, server, clock):
    call = await desk.talking("Support")
    await desk.do("call_hold", call_id=call)
    clock.advance(3)
    call_in(server, "Support")
    clock.advance(4)
    service, agent = await read(board, service_stats="calls_details", agent_stats="calls_details")
    waiting, held = service["calls_details"]
    assert agent["calls_details"] == [
        {
            "agent": "agent",
            "service": "Support",
            "media_type": "voice",
            "interlocutor": CUSTOMER,
            "call_id": call,
            "duration": 7,
            "call_state": "busy",
            "call_type": "inbound",
            "call_source": "external",
            "associated_data": waiting["associated_data"],
        }
    ]
    assert held == agent["calls_details"][0] | {"profile": 1, "priority": 0, "queued": False}
    assert waiting.keys() == held.keys() - {"agent"}
    assert pick(waiting, "duration", "call_state", "queued") == (4, "queued", True)


async def test_details_go_whole_and_once_more_when_they_are_empty(board, server):
    await board.watch(service_stats="calls_details")
    emails = [write_in(server, "Email sales") for _ in range(2)]
    (service,) = only(await board.next_round(), "on_service_stats")["services"]
    assert [each["interlocutor"] for each in service["calls_details"]] == [ADDRESS] * 2
    for email in emails:
        server.centre.work.leave(email.customer)
    emptied = {"services": [{"name": "Email sales", "calls_details": []}]}
    assert await board.next_round() == [("on_service_stats", emptied)]
    assert await board.next_round() == []


async def test_states_are_timed_with_their_pre_pauses_apart(desk, board, clock):
    clock.advance(5)
    call = await desk.talking("Support")
    clock.advance(10)
    await desk.do("set_state", state_id=LUNCH)
    clock.advance(20)
    await desk.do("call_terminate", call_id=call)
    await desk.do("after_call_terminate", call_id=call)
    clock.advance(40)
    await desk.do("set_state", state_id=READY)
    _, agent = await read(board, service_stats="handled", agent_stats="states_details")
    pre_pause = {"times": 1, "total_time": 20}
    assert agent["states_details"] == [
        {"id": 1, "name": "not_logged_in", "times": 1, "total_time": 0},
        {"id": 6, "name": "pause", "trigger": "system", "times": 1, "total_time": 0},
        {"id": 3, "name": "ready_free", "times": 2, "total_time": 5},
        {"id": 4, "name": "ready_service", "times": 1, "total_time": 10, "pre_pause": pre_pause},
        {"id": LUNCH, "name": "custom_pause", "trigger": "manual", "times": 1, "total_time": 40},
    ]


async def test_an_agent_is_sent_only_for_the_service_that_changed(desk, board):
    await board.watch(agent_stats=["total", "hold"])
    await desk.talking("Support")
    work = [{"name": "Support", "stats": [{"media_type": "voice", "total": 1}]}]
    assert await board.next_round() == [
        ("on_agent_stats", {"agents": [{"name": "agent", "services": work}]})
    ]


async def test_the_counts_start_again_at_midnight(desk, board, clock):
    await desk.do("call_terminate", call_id=await desk.talking("Support"))
    await board.watch(
        services="Support",
        service_stats=["handled", "agente_abandoned"],
        agent_stats="total",
        update_interval=60,
    )
    clock.advance(3600 * HOURS_TO_MIDNIGHT)
    (_, services), (_, agents) = await board.heard()
    assert pick(services["services"][0]["stats"][0], "handled", "agente_abandoned") == (0, 0)
    assert agents["agents"][0]["services"][0]["stats"][0]["total"] == 0


async def test_a_reset_zeroes_one_side_and_sends_it_whole(desk, board, server, clock):
    await desk.talking("Support")
    call_in(server, "Support")
    clock.advance(30)
    await board.watch(services="Support", service_stats=["handled", "waiting"], agent_stats="total")
    await board.post("reset_service_stats", {"service": "Support"})
    ((_, news),) = await board.next_round()
    assert news["services"][0]["stats"] == [{"media_type": "voice", "handled": 0, "waiting": 1}]
    before = await desk.status()
    await board.do("reset_agent_stats")
    ((_, news),) = await board.next_round()
    assert news["agents"][0]["services"][0]["stats"] == [{"media_type": "voice", "total": 0}]
    after = await desk.status()
    assert after["time_by_state"]["ready_service"] == 5
    assert after["dt_last_change_state"] == before["dt_last_change_state"]
    assert after["dt_last_statistics_reset"] == "03/03/2020 23:00:35"
