import pytest

from agent_tui.domain.errors import UnreachableError
from agent_tui.domain.media import Media
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType
from tests.backends.interact.api.following import following

EVERY_OFFER = {"Sales", "Billing", "chat"}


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


@pytest.mark.parametrize(
    ("terms", "offers"),
    [
        ({}, EVERY_OFFER),
        (dict.fromkeys(("agents", "events", "services", "media_types"), "*"), EVERY_OFFER),
        ({"agents": "supervisor"}, set()),
        ({"events": "on_login"}, set()),
        ({"events": ("on_login", "on_call_receive")}, EVERY_OFFER),
        ({"services": "Sales"}, {"Sales"}),
        ({"media_types": "chat"}, {"chat"}),
    ],
    ids=["none", "stars", "agents", "other event", "events", "services", "media"],
)
async def test_each_filter_narrows_the_events(site, client, ana, terms, offers):
    chats = {"media_type": "chat", "quantity": 1, "handle_mode": "manual"}
    await ana.call(agent.Config(agent="agent", devices=chats))
    async with following(client, monitor) as follower:
        await follower.subscribe(**terms)
        for queue in ("Sales", "Billing"):
            site.hang_up(site.call(queue))
        site.write_in(Media.CHAT)
        received = await follower.all_of(monitor.OnCallReceive)
    told = {e.service if e.media_type == "voice" else e.media_type for e in received}
    assert told == offers


async def test_a_pause_chosen_during_a_call_comes_with_its_events_as_a_pre_pause(ana, call_id):
    lunch = (await ana.call(agent.GetPauseTypeList())).pauses[1]
    await ana.call(agent.SetState(agent="agent", state_id=agent.OPERATING))
    await ana.call(agent.SetState(agent="agent", state_id=lunch.id))
    await ana.call(agent.CallHold(call_id=call_id))
    held = await ana.event(monitor.OnCallHold)
    assert (held.state, held.pre_pause.id, held.pre_pause.name) == (
        "ready_service",
        lunch.id,
        "Lunch",
    )
