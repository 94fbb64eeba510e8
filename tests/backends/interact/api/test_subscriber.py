import asyncio
from contextlib import asynccontextmanager

import pytest

from agent_tui.domain.errors import SessionExpiredError, UnreachableError
from agent_tui_contract.waiting import until
from agent_tui_interact.api import API, agent, monitor
from agent_tui_interact.api import subscriber as subscribing
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.lease import WARNING_SECONDS
from agent_tui_interact.api.subscriber import Subscriber

LOGIN = agent.Login(agent="agent", password="demo")


@asynccontextmanager
async def following(subscriber):
    """Gives the task that follows, and the events that it has passed on."""
    events = []
    task = asyncio.create_task(subscriber.follow(events.append))
    try:
        await until(lambda: events)
        yield task, events
    finally:
        task.cancel()
        await asyncio.gather(task, return_exceptions=True)


async def subscriptions(client):
    return (await client.call(monitor.GetSubscriptions())).subscriptions


def subscribes(site):
    journal = site.server.gateway.journal
    return sum(each.operation == "monitor.subscribe" and each.status == 200 for each in journal)


async def test_the_warning_brings_a_renewal_with_the_same_id_and_terms(site, client, clock):
    subscriber = Subscriber(client, "agent", 3600)
    async with following(subscriber):
        before = await subscriptions(client)
        clock.advance(3600 - WARNING_SECONDS)
        await until(lambda: subscribes(site) == 2)
        assert await subscriptions(client) == before
        clock.advance(WARNING_SECONDS)
        assert (await subscriber.call(LOGIN)).branch == "5001"


async def test_a_subscription_is_renewed_without_a_warning_too(site, client):
    async with following(Subscriber(client, "agent", 1)):
        await until(lambda: subscribes(site) > 1)
        assert [each.id for each in await subscriptions(client)] == [1]


@pytest.mark.parametrize(
    "options",
    [
        {"spellings": {"on_subscription_expire_warning": "lost"} | spelling}
        for spelling in ({}, {"on_subscription_expire": "on_subscribe_expire"})
    ],
)
async def test_an_expiry_ends_the_following(client, clock):
    async with following(Subscriber(client, "agent", 3600)) as (task, _):
        clock.advance(3600)
        with pytest.raises(SessionExpiredError):
            await task


async def test_a_command_after_an_unnoticed_expiry_says_so(client, clock):
    subscriber = Subscriber(client, "agent", 3600)
    async with subscriber.channel():
        clock.advance(3600)
        with pytest.raises(SessionExpiredError):
            await subscriber.call(LOGIN)


async def test_a_command_is_not_sent_between_two_subscriptions(client):
    class Interrupted:
        channel, webhooks = client.channel, client.webhooks

        async def call(self, operation):
            reply = await client.call(operation)
            if isinstance(operation, monitor.Unsubscribe):
                commands.append(asyncio.create_task(subscriber.call(LOGIN)))
                await client.call(agent.GetStatus())  # the command could now be first in line
            return reply

    commands, subscriber = [], Subscriber(Interrupted(), "agent", 3600)
    async with subscriber.channel(), subscriber.channel():
        assert (await commands[0]).branch == "5001"


async def test_one_subscription_is_held_through_many_channels_and_then_given_back(client):
    subscriber = Subscriber(client, "agent", 3600)
    for _ in range(3):
        async with following(subscriber):
            assert len(await subscriptions(client)) == 1
    await subscriber.release()
    assert not await subscriptions(client)


async def test_a_status_that_is_lost_is_asked_for_again(site, client, monkeypatch):
    monkeypatch.setattr(subscribing, "ASKING_AGAIN", (0.05,))
    site.server.fault("lose-events")
    async with following(Subscriber(client, "agent", 3600)) as (_, events):
        assert isinstance(events[0], monitor.OnAgentStatus)
        assert (subscribes(site), len(await subscriptions(client))) == (2, 1)


async def test_a_subscription_whose_reply_was_lost_is_given_back_too(client):
    class Deaf:
        channel, webhooks = client.channel, client.webhooks

        async def call(self, operation):
            reply = await client.call(operation)
            if isinstance(operation, monitor.Subscribe):
                raise UnreachableError("The reply was lost.")
            return reply

    subscriber = Subscriber(Deaf(), "agent", 3600)
    with pytest.raises(UnreachableError):
        await subscriber.follow(print)
    assert len(await subscriptions(client)) == 1
    await subscriber.release()
    assert not await subscriptions(client)


async def test_an_id_that_a_restarted_server_gave_to_another_desk_is_left_alone(site, client):
    ours = Subscriber(client, "agent", 3600)
    async with ours.channel():
        await site.server.gateway.reset()
    async with Subscriber(client, "supervisor", 3600).channel():
        await ours.release()
    assert [(each.id, each.agents) for each in await subscriptions(client)] == [
        (1, ("supervisor",))
    ]


async def test_another_agents_events_on_the_same_channel_are_not_passed_on(site, client):
    subscriber = Subscriber(client, "agent", 3600)
    async with following(subscriber) as (_, events):
        (ours,) = await subscriptions(client)
        stray = {"agents": "ben.okafor", "expires": 60, "channel_id": ours.channel_id}
        await client.call(monitor.Subscribe(subscription=stray))
        await subscriber.call(LOGIN)
        await until(lambda: any(isinstance(each, monitor.OnLogin) for each in events))
    assert {each.agent for each in events} == {"agent"}


async def test_a_lost_link_to_interact_ends_the_following(site, client):
    async with following(Subscriber(client, "agent", 3600)) as (task, _):
        site.server.gateway.face.set_connected(connected=False)
        with pytest.raises(UnreachableError, match="lost its link"):
            await task


async def test_a_channel_without_heartbeats_counts_as_dead(site):
    impatient = InteractClient(site.values()["url"], heartbeat=0.1)
    with pytest.raises(UnreachableError, match="in time"):
        await Subscriber(impatient, "agent", 3600).follow(lambda _: None)
    await impatient.close()


async def test_a_one_off_connection_takes_a_licence_only_while_it_needs_one(site, client):
    async with API.connect(site.plugin.connection(site.values())) as connected:
        await connected.call(agent.GetStatus())
        assert not await subscriptions(client)
        assert (await connected.call(LOGIN)).branch == "5001"
    assert not await subscriptions(client)
