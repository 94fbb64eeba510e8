import pytest

from agent_tui.domain.agent import Availability
from agent_tui_openscape.api import routing, telephony
from agent_tui_openscape.api.definitions import DequeueReason, MediaType, RoutingCallState
from agent_tui_openscape.api.message import ContactData
from tests.administrator import Administrator

SUPPORT = 3
either_spelling = pytest.mark.parametrize(
    "options", [{}, {"misprinted_paths": False}], ids=["as printed", "regular"]
)


@pytest.fixture
async def waiting(site, app):
    """The id of a call that waits in Support."""
    site.call("Support", to=None)
    queued = await app.next(routing.OnEnqueueCallEvent)
    assert queued.queue_key == SUPPORT
    await app.pass_over_events()
    return queued.unique_call_id


async def next_data(app):
    update = await app.next(routing.OnRoutingUpdateInformationEvent)
    return {item.key: item.value for item in update.contact_data}


@either_spelling
async def test_a_queue_is_read_though_its_reply_has_no_code(app, waiting):
    reply = await app.call(routing.GetQueueData(queue_key=SUPPORT))
    assert (reply.error_code, reply.number_of_queued_calls) == ("", 1)
    assert reply.queued_calls == (waiting,)


async def test_the_data_of_a_waiting_call_is_added_removed_and_cleared(app, waiting):
    await app.call(routing.AddContactData(unique_call_id=waiting, key="Case", value="7"))
    assert (await next_data(app))["Case"] == "7"
    await app.call(routing.RemoveContactData(unique_call_id=waiting, key="Account"))
    assert (await next_data(app)).keys() == {"CustomerName", "Case"}
    await app.call(routing.ClearContactData(unique_call_id=waiting))
    assert await next_data(app) == {}


async def test_a_call_moves_to_another_queue_and_is_assigned_there(app, waiting):
    await app.call(
        routing.EnqueueCall(
            unique_call_id=waiting, media_type=MediaType.VOICE, queue_key=2, description="Upgrade"
        )
    )
    assert (await app.next(routing.OnAssignCallEvent)).agent_extension == "5003"
    call = (await app.call(routing.QueryCall(unique_call_id=waiting))).routing_call
    assert (call.queue_key, call.description) == (2, "Upgrade")
    assert call.state is RoutingCallState.PENDING


async def test_a_call_is_updated_where_it_waits_unless_given_another_queue(app, waiting):
    data = [ContactData(key="Case", value="7")]
    await app.call(
        routing.UpdateCall(
            unique_call_id=waiting, description="Urgent", priority=90, contact_data=data
        )
    )
    call = (await app.call(routing.QueryCall(unique_call_id=waiting))).routing_call
    assert (call.queue_key, call.description, call.priority) == (SUPPORT, "Urgent", 90)
    assert data[0] in call.contact_data
    await app.call(routing.UpdateCall(unique_call_id=waiting, queue_key=2))
    moved = await app.next(routing.OnEnqueueCallEvent)
    assert (moved.unique_call_id, moved.queue_key, moved.description) == (waiting, 2, "Urgent")


async def test_a_call_that_nobody_takes_ends_in_a_timeout(site, app, waiting):
    await Administrator(site).put("timeouts/Support", seconds=30, number="5002")
    site.clock.advance(30)
    timed_out = await app.next(routing.OnTimeoutCallEvent)
    assert (timed_out.unique_call_id, timed_out.media_type) == (waiting, MediaType.VOICE)
    assert timed_out.telephone_number == "5002"
    assert not site.centre.floor.queues["Support"].waiting


async def test_the_routing_server_is_disconnected_and_connected_by_a_switchover(site, app):
    site.server.fault("centre-switchover", seconds=0)
    assert (await app.next(routing.OnServerDisconnected)).server_name
    assert (await app.next(routing.OnServerConnected)).server_name


async def test_a_call_is_taken_out_of_its_queue(site, app, waiting):
    await app.call(routing.DequeueCall(unique_call_id=waiting, abandoned_call=True))
    left = await app.next(routing.OnDequeueCallEvent)
    assert (left.unique_call_id, left.dequeue_reason) == (waiting, DequeueReason.CALLABANDONED)
    assert not site.centre.floor.queues["Support"].waiting


async def test_an_offer_that_rings_out_is_unassigned(site, app, waiting):
    site.centre.presence.choose(site.agent, Availability.READY)
    site.clock.advance(site.centre.floor.queues["Support"].ring_seconds)
    taken_back = await app.next(routing.OnUnassignCallEvent)
    assert (taken_back.unique_call_id, taken_back.agent_key) == (waiting, 1)


@either_spelling
async def test_routing_events_stop(site, app):
    await app.call(routing.StopListenForEvents())
    site.call("Support", to=None)
    await app.call(routing.StartListenForEvents())
    site.call("Sales", to=None)
    assert (await app.next(routing.OnEnqueueCallEvent)).queue_key == 2


@pytest.mark.parametrize(
    ("options", "statuses"), [({}, [200]), ({"misprinted_paths": False}, [404, 200])]
)
async def test_the_printed_path_is_sent_first_and_the_regular_one_after_a_404(site, app, statuses):
    await app.call(telephony.StopListenForEvents(resource="5001"))
    tries = site.server.gateway.journal[-len(statuses) :]
    assert [each.status for each in tries] == statuses
    assert tries[0].path.endswith("/stoplissenforevents")

    await app.call(telephony.StartListenForEvents(resource="1003"))
    site.call("Billing")
    site.call("Support", to=None)
    assert (await app.next(telephony.OnDeliveredEvent | telephony.OnQueuedEvent)).resource == "1003"
