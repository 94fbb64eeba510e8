"""What the monitors of agents, statistics and configuration do alike."""

import pytest

from agent_tui.domain.errors import RefusedError
from agent_tui_interact.api import config, monitor, supervisor
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType
from tests.backends.interact.api.following import following


@pytest.fixture(params=[monitor, supervisor, config], ids=["agents", "statistics", "config"])
async def follower(request, client):
    async with following(client, request.param) as follower:
        yield follower


async def refusal_of(request):
    with pytest.raises(InteractError) as refusal:
        await request
    return refusal.value.type


async def test_subscriptions_are_listed_by_id_or_by_channel_until_they_are_cancelled(follower):
    here, there = await follower.subscribe(), await follower.subscribe(channel_id=77)
    assert [each.id for each in await follower.listed()] == [here, there]
    assert [each.id for each in await follower.listed(channel_id=77)] == [there]
    assert [each.channel_id for each in await follower.listed(id=here)] == [follower.channel.id]
    cancel = follower.area.Unsubscribe(id=here)
    await follower.call(cancel)
    assert [each.id for each in await follower.listed()] == [there]
    assert await refusal_of(follower.call(cancel)) is ErrorType.NOT_FOUND
    assert await refusal_of(follower.listed(id=here)) is ErrorType.NOT_FOUND


async def test_a_subscription_warns_and_expires_and_then_its_channel_closes(follower, clock):
    made = await follower.subscribe(expires=310)
    clock.advance(10)
    assert (await follower.event(monitor.OnSubscriptionExpireWarning)).id == made
    clock.advance(300)
    expiry = await follower.event(monitor.OnSubscriptionExpire)
    assert (expiry.id, expiry.channel_id) == (made, follower.channel.id)
    assert await refusal_of(follower.subscribe(id=made)) is ErrorType.NOT_FOUND
    clock.advance(60)
    assert (await follower.event(monitor.OnCloseChannel)).channel_id == follower.channel.id


async def test_a_renewal_keeps_the_id_and_starts_the_time_again(follower, clock):
    made = await follower.subscribe(expires=20)
    clock.advance(15)
    assert [each.expires for each in await follower.listed()] == [5]
    assert await follower.subscribe(id=made, expires=30) == made
    clock.advance(10)
    assert [(each.id, each.expires) for each in await follower.listed()] == [(made, 20)]
    assert not await follower.all_of(monitor.OnSubscriptionExpire)


async def test_a_subscription_lasts_from_a_second_to_a_day(follower):
    for seconds in (0, 86_401):
        assert await refusal_of(follower.subscribe(expires=seconds)) is ErrorType.INVALID_DATA
    await follower.subscribe(expires=86_400)
    assert [each.expires for each in await follower.listed()] == [86_400]


async def test_a_channel_opens_under_a_chosen_id_unless_that_is_taken_or_out_of_range(follower):
    opened = await follower.call(follower.area.OpenChannel(channel_id=77))
    assert opened == monitor.OnOpenChannel(channel_id=77)
    for refused in (follower.channel.id, 10_000):
        with pytest.raises(RefusedError, match="HTTP 403"):
            await follower.call(follower.area.OpenChannel(channel_id=refused))


async def test_a_channel_is_closed_on_request(follower):
    close = follower.area.CloseChannel(channel_id=follower.channel.id)
    reply = await follower.call(close)
    closed = await follower.event(monitor.OnCloseChannel)
    assert reply.channel_id == closed.channel_id == follower.channel.id
    assert await refusal_of(follower.call(close)) is ErrorType.NOT_FOUND
