"""The state of a campaign, and the monitor that follows it."""

import pytest

from agent_tui.simulator.calls import BUSY_SUFFIX
from agent_tui_interact.api import dialer, monitor
from agent_tui_interact.api.campaigns import CampaignState, DialResult, StopCause
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.lease import Lease
from agent_tui_interact.api.messages import ErrorType
from tests.backends.interact.api.following import following


@pytest.fixture
async def follower(client):
    async with following(client, dialer) as follower:
        yield follower


def turn(state, service="Renewals"):
    return dialer.SetState(service=service, state=state)


async def refusal_of(request):
    with pytest.raises(InteractError) as refusal:
        await request
    return refusal.value


async def test_a_campaign_is_started_paused_and_resumed(follower):
    await follower.subscribe()
    for change, is_paused in (("start", False), ("pause", True), ("resume", False)):
        await follower.call(turn(change))
        state = await follower.call(dialer.GetState(service="Renewals"))
        event = await follower.event(dialer.OnDialerStateChange)
        assert (event.service, event.state) == ("Renewals", state.campaign_state)
        assert state.paused is event.paused is is_paused
        assert state.cause is event.cause is (StopCause.USER_PAUSE if is_paused else None)
        await refusal_of(follower.call(turn(change)))
    assert state.campaign_state is CampaignState.RUNNING


async def test_each_contact_has_a_result_and_one_who_answers_reaches_an_agent(
    site, caller, follower
):
    await caller.subscribe(agents="all")
    await follower.subscribe(services="Surveys", events="on_dialer_contact_status")
    contacts = [
        {"item": name, "contact": name, "phone_list": number}
        for name, number in (("Busy", f"202555{BUSY_SUFFIX}"), ("Maria", "2025550111"))
    ]
    made = await follower.call(dialer.ImportContacts(service="Surveys", contacts=contacts))
    await follower.call(turn("start", "Surveys"))
    site.clock.advance(10)
    call = await caller.event(monitor.OnCallAccept)
    results = [(await follower.event(dialer.OnDialerContactStatus)).contact for _ in contacts]
    assert [(each.contact_id, each.name, each.attempts, each.status) for each in results] == [
        (made.initial_id, "Busy", 1, DialResult.BUSY),
        (made.initial_id + 1, "Maria", 1, DialResult.SUCCESS),
    ]
    assert (results[1].call_id, results[1].number) == (call.call_id, "2025550111")
    assert not await follower.all_of(dialer.OnDialerStateChange)


@pytest.mark.parametrize(("agents", "results"), [("all", ["success"]), ("supervisor", [])])
async def test_a_result_comes_only_if_its_agent_is_followed(site, follower, agents, results):
    await follower.subscribe(agents=agents)
    await follower.call(dialer.CreateContact(service="Surveys", phone_list="2025550111"))
    await follower.call(turn("start", "Surveys"))
    site.clock.advance(10)
    _, stopped = [await follower.event(dialer.OnDialerStateChange) for _ in range(2)]
    assert (stopped.cause, stopped.succeed, stopped.failed) == (StopCause.NO_CONTACTS, 1, 0)
    told = await follower.all_of(dialer.OnDialerContactStatus)
    assert [each.contact.status for each in told] == results


async def test_a_subscription_follows_only_the_campaigns_that_its_last_terms_name(follower):
    made = await follower.subscribe(services="Surveys")
    await follower.call(turn("start"))
    await follower.subscribe(id=made, services=["Renewals"])
    await follower.call(turn("pause"))
    await follower.call(dialer.Unsubscribe(id=made))
    await follower.call(turn("resume"))
    assert [each.paused for each in await follower.all_of(dialer.OnDialerStateChange)] == [True]


async def test_a_subscription_to_what_does_not_exist_is_refused_by_name(follower):
    refusal = await refusal_of(follower.subscribe(services=["Nope"], events=["on_login"]))
    assert (refusal.type, refusal.reply.unknown) == (ErrorType.INVALID_ITEM, ("Nope", "on_login"))


async def test_a_subscription_is_renewed_then_warns_and_expires(follower, clock):
    made = await follower.subscribe(expires=20)
    clock.advance(15)
    assert await follower.subscribe(id=made, expires=400) == made
    clock.advance(100)
    assert (await follower.event(monitor.OnSubscriptionExpireWarning)).id == made
    await follower.call(turn("start"))
    await follower.event(dialer.OnDialerStateChange)
    clock.advance(300)
    assert (await follower.event(monitor.OnSubscriptionExpire)).id == made
    assert (await refusal_of(follower.subscribe(id=made))).type is ErrorType.NOT_FOUND


async def test_a_lease_is_cancelled_although_subscriptions_cannot_be_listed(follower):
    lease = Lease(follower, dialer.DIALER_MONITOR, lambda _: True)
    await lease.subscribe(dialer.Subscription(expires=600, channel_id=follower.channel.id))
    cancel = dialer.Unsubscribe(id=lease.id)
    await lease.cancel()
    assert (await refusal_of(follower.call(cancel))).type is ErrorType.NOT_FOUND


async def test_a_channel_opens_under_a_chosen_id(client):
    assert (await client.call(dialer.OpenChannel(channel_id=77))).channel_id == 77
