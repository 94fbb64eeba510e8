import pytest

from agent_tui.simulator.records import Stage
from tests.backends.openscape.mock.application import ANA, call_in, kinds, only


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
