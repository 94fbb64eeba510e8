import pytest

from agent_tui.simulator.records import Stage
from tests.backends.openscape.mock.application import ANA, call_in, kinds, only
from tests.simulator.staff import ready


@pytest.fixture
async def waiting(desk, server):
    """The id of a call that waits in Support."""
    call_in(server, "Support")
    return only(await desk.heard(), "ENQUEUE_CALL")["uniqueCallId"]


async def query(desk, call):
    return (await desk.do("routing/querycall", {"uniqueCallId": call}))["routingCall"]


async def test_a_call_is_enqueued_assigned_and_dequeued_when_answered(desk, server):
    await desk.do("presence/setroutingstate", ANA | {"state": "AVAILABLE"})
    call_in(server, "Sales")
    events = await desk.heard("ROUTING")
    assert kinds(events) == ["ENQUEUE_CALL", "ROUTING_INFORMATION_UPDATED", "ASSIGN_CALL"]
    assigned = only(events, "ASSIGN_CALL")
    assert (assigned["agentKey"], assigned["agentExtension"]) == (1, "5001")
    pending = await query(desk, assigned["uniqueCallId"])
    assert (pending["state"], pending["assignAgentKey"], pending["queueKey"]) == ("PENDING", 1, 2)
    await desk.phone("answer")
    assert only(await desk.heard(), "DEQUEUE_CALL")["dequeueReason"] == "CALLANSWERED"
    assert (await query(desk, assigned["uniqueCallId"]))["state"] == "ANSWERED"


async def test_a_missed_call_is_unassigned_and_stays_enqueued(desk, clock):
    call = await desk.offered("Support")
    await desk.heard()
    clock.advance(30)
    events = await desk.heard()
    assert only(events, "DIVERTED")["normalCause"] == "CALL_NOT_ANSWERED"
    assert only(events, "UNASSIGN_CALL")["agentKey"] == 1
    assert "ENQUEUE_CALL" not in kinds(events)
    assert (await query(desk, call))["state"] == "QUEUED"


async def test_a_caller_who_gives_up_is_unassigned_and_dequeued(desk, server, ana):
    call = call_in(server, to=ana)
    await desk.heard()
    server.centre.work.leave(call.customer)
    events = await desk.heard("ROUTING")
    assert kinds(events) == ["UNASSIGN_CALL", "DEQUEUE_CALL"]
    assert only(events, "DEQUEUE_CALL")["dequeueReason"] == "CALLABANDONED"


@pytest.mark.parametrize("path", ["getQueueData", "getqueuedata"])
async def test_queue_data_succeeds_without_a_code(desk, waiting, path):
    reply = await desk.send(f"routing/{path}", {"queueKey": 3}, "GET")
    assert reply == {"numberOfQueuedCalls": 1, "queuedCalls": [waiting]}


async def test_a_waiting_call_can_be_moved_to_another_queue(desk, waiting):
    body = {"uniqueCallId": waiting, "queueKey": 2, "mediaType": "VOICE", "priority": 5}
    assert await desk.code("routing/enqueuecall", body | {"reserveAgentKey": 9}) == "GENERAL_ERROR"
    await desk.do("routing/enqueuecall", body | {"contactData": [{"key": "Tier", "value": "A"}]})
    events = await desk.heard()
    assert only(events, "DEQUEUE_CALL")["queueKey"] == 3
    assert only(events, "ASSIGN_CALL")["agentKey"] == 3
    moved = await query(desk, waiting)
    assert (moved["queueKey"], moved["priority"]) == (2, 5)
    assert {"key": "Tier", "value": "A"} in moved["contactData"]


@pytest.mark.parametrize(("abandoned", "reason"), [(True, "CALLABANDONED"), (False, "NONE")])
async def test_dequeuing_ends_the_call(desk, server, waiting, abandoned, reason):
    await desk.do("routing/dequeuecall", {"uniqueCallId": waiting, "abandonedCall": abandoned})
    assert only(await desk.heard(), "DEQUEUE_CALL")["dequeueReason"] == reason
    assert server.centre.floor.interactions["1"].stage is Stage.DONE


async def test_the_data_of_a_waiting_call_can_be_edited(desk, waiting):
    async def keys_after(command, **more):
        await desk.do(f"routing/{command}contactdata", {"uniqueCallId": waiting, **more})
        data = only(await desk.heard(), "ROUTING_INFORMATION_UPDATED")["contactData"]
        return [item["key"] for item in data]

    assert await keys_after("add", key="Tier", value="A") == ["CustomerName", "Account", "Tier"]
    assert await keys_after("remove", key="CustomerName") == ["Account", "Tier"]
    assert await keys_after("clear") == []


async def test_an_answered_call_is_no_longer_for_routing_to_edit(desk):
    body = {"uniqueCallId": await desk.talking()}
    assert await desk.code("routing/clearcontactdata", body) == "GENERAL_ERROR"


async def test_an_update_leaves_a_call_in_its_queue_unless_it_names_another(desk, waiting):
    body = {"uniqueCallId": waiting, "description": "Urgent"}
    for same in ({}, {"queueKey": 3}):
        await desk.do("routing/updatecall", body | same)
        assert kinds(await desk.heard("ROUTING")) == ["ROUTING_INFORMATION_UPDATED"]
    await desk.do("routing/updatecall", {"uniqueCallId": waiting, "queueKey": 2})
    moved = only(await desk.heard(), "ENQUEUE_CALL")
    assert (moved["queueKey"], moved["description"], moved["priority"]) == (2, "Urgent", 20)


async def test_a_refused_update_changes_nothing(desk, waiting):
    before, body = await query(desk, waiting), {"uniqueCallId": waiting, "description": "Urgent"}
    for wrong, code in (
        ({"queueKey": 99}, "GENERAL_ERROR"),
        ({"priority": -1}, "NEGATIVE_PARAMETER"),
        ({"contactData": "Tier"}, "WRONG_API_REQUEST"),
    ):
        assert await desk.code("routing/updatecall", body | wrong) == code
    assert await query(desk, waiting) == before


async def test_a_reserved_call_waits_for_its_agent_until_the_time_is_up(desk, clock, waiting):
    body = {"uniqueCallId": waiting, "queueKey": 2, "mediaType": "VOICE", "reserveAgentKey": 1}
    await desk.do("routing/enqueuecall", body | {"reserveAgentMaximumTime": 20})
    await desk.change("PUT", "users/noor")
    ready(desk.server.centre, "noor")
    reserved = await query(desk, waiting)
    assert (reserved["state"], reserved["reserveAgentKey"]) == ("QUEUED", 1)
    clock.advance(20)
    assert (await query(desk, waiting))["state"] == "PENDING"


async def test_a_call_times_out_to_an_extension_and_can_be_enqueued_from_it(desk, clock, waiting):
    await desk.change("PUT", "timeouts/Support", seconds=10, number="5002")
    await desk.change("PUT", "timeouts/Support", seconds=30)
    clock.advance(29)
    assert await desk.heard() == []
    clock.advance(1)
    events = await desk.heard("ROUTING")
    assert kinds(events) == ["TIMEOUT_CALL", "DEQUEUE_CALL"]
    assert events[0][1] == {
        "uniqueCallId": waiting,
        "telephoneNumber": "5002",
        "mediaType": "VOICE",
    }
    assert only(events, "DEQUEUE_CALL")["dequeueReason"] == "CALLTIMEDOUT"
    assert (await query(desk, waiting))["state"] == "TIMEDOUT"

    body = {"uniqueCallId": waiting, "queueKey": 3, "mediaType": "VOICE"}
    await desk.do("routing/enqueuecall", body)
    assert (await query(desk, waiting))["state"] == "QUEUED"


async def test_a_call_waits_on_if_the_time_out_extension_cannot_take_it(desk, clock, waiting):
    await desk.change("PUT", "timeouts/Chat support", 404, number="5002")
    await desk.change("PUT", "timeouts/Support", 400, number="1003")
    await desk.change("PUT", "timeouts/Support", number="+12025550198")
    clock.advance(60)
    assert await desk.heard() == []
    assert (await query(desk, waiting))["state"] == "QUEUED"
