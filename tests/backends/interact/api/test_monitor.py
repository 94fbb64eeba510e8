import pytest

from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType


async def test_a_subscription_is_listed_until_it_is_cancelled(caller):
    made = await caller.subscribe(events=("on_login",), services="Sales", media_types="all")
    (listed,) = (await caller.call(monitor.GetSubscriptions(id=made))).subscriptions
    assert (listed.agents, listed.events, listed.services) == (
        ("agent",),
        ("on_login",),
        ("Sales",),
    )
    assert (listed.channel_id, listed.expires) == (caller.channel.id, 3600)
    assert (await caller.call(monitor.Unsubscribe(id=made))).id == made
    assert not (await caller.call(monitor.GetSubscriptions())).subscriptions


async def test_a_refused_subscription_lists_the_unknown_names(caller):
    with pytest.raises(InteractError, match="'nobody', 'Returns'") as refusal:
        await caller.subscribe(agents=("agent", "nobody"), services="Returns")
    unknown = refusal.value.reply.error_items
    assert (unknown.agents, unknown.services) == (("nobody",), ("Returns",))


async def test_control_needs_a_subscription_with_agent_control(caller):
    await caller.subscribe()
    with pytest.raises(InteractError) as refusal:
        await caller.call(agent.Login(agent="agent", password="demo"))
    assert refusal.value.type is ErrorType.NO_LICENSE


async def test_a_subscription_warns_and_expires_and_then_its_channel_closes(caller, clock):
    made = await caller.subscribe(expires=400)
    clock.advance(100)
    assert (await caller.event(monitor.OnSubscriptionExpireWarning)).id == made
    clock.advance(300)
    assert (await caller.event(monitor.OnSubscriptionExpire)).id == made
    clock.advance(60)
    assert (await caller.event(monitor.OnCloseChannel)).channel_id == caller.channel.id


async def test_a_channel_is_closed_on_request(caller):
    reply = await caller.call(monitor.CloseChannel(channel_id=caller.channel.id))
    closed = await caller.event(monitor.OnCloseChannel)
    assert reply.channel_id == closed.channel_id == caller.channel.id


async def test_a_channel_opens_under_a_chosen_id_unless_that_is_taken(caller):
    assert await caller.call(monitor.OpenChannel(channel_id=77)) == monitor.OnOpenChannel(
        channel_id=77
    )
    with pytest.raises(RefusedError, match="HTTP 403"):
        await caller.call(monitor.OpenChannel(channel_id=caller.channel.id))


async def test_opening_a_subscribed_channel_gives_the_calls_in_progress(ana, call_id):
    await ana.subscribe(channel_id=77)
    async with ana.client.channel(monitor.OpenChannel(channel_id=77)) as channel:
        status = await anext(channel.events)
    assert isinstance(status, monitor.OnAgentStatus)
    assert [(call.call_id, call.call_state) for call in status.calls] == [(call_id, "busy")]


async def test_subscribing_gives_the_agents_status(caller):
    await caller.subscribe()
    status = await caller.event(monitor.OnAgentStatus)
    assert (status.agent, status.state, status.calls) == ("agent", "not_logged_in", ())


async def test_the_link_to_interact_is_reported_down_and_up(site, caller):
    site.server.gateway.face.set_connected(connected=False)
    assert (await caller.event(monitor.OnServerStateChange)).state == "disconnected"
    with pytest.raises(UnreachableError, match="503"):
        await caller.call(agent.GetStatus())
    site.server.gateway.face.set_connected(connected=True)
    assert (await caller.event(monitor.OnServerStateChange)).state == "connected"


async def test_a_waiting_call_changes_its_queue(site, ana):
    for colleague in site.centre.floor.agents.values():
        if colleague.simulated:
            site.centre.presence.sign_out(colleague)
    site.call("Support", to=None)
    queues = (await ana.event(monitor.OnQueueChange)).queues
    assert {each.service: each.length for each in queues if each.calls} == {"Support": 1}
