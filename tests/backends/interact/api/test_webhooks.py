"""Each monitor's events by webhook, and what the client asks in place of a heartbeat."""

import asyncio
from urllib.parse import urlsplit

import pytest

from agent_tui.domain.errors import UnreachableError
from agent_tui_interact.api import config, dialer, monitor, supervisor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.events import Heartbeat
from agent_tui_interact.api.webhooks import Webhooks

TERMS = {
    monitor: {"agents": ["agent"]},
    supervisor: {"update_interval": 5, "services": ["Sales"], "service_stats": ["handled"]},
    config: {"items": {"target": "pause_type_list", "notification_mode": "complete"}},
    dialer: {"services": ["Renewals"]},
}
EACH_MONITOR = pytest.mark.parametrize("area", TERMS, ids=lambda area: area.OpenChannel.AREA)


@pytest.fixture
async def hooked(site, wire_format):
    webhooks = Webhooks("127.0.0.1", 0)
    url = site.values()["url"]
    client = InteractClient(url, wire_format=wire_format, webhooks=webhooks, heartbeat=0.02)
    yield client
    await client.close()


async def subscribe(client, area, channel):
    terms = {"expires": 600, "channel_id": channel.id} | TERMS[area]
    return (await client.call(area.Subscribe(subscription=terms))).id


async def first(model, channel):
    async with asyncio.timeout(10):
        return await anext(each async for each in channel.events if isinstance(each, model))


@pytest.mark.parametrize(
    ("area", "model"),
    [
        (monitor, monitor.OnAgentStatus),
        (supervisor, supervisor.OnServiceStats),
        (config, config.OnChange),
        (dialer, dialer.OnDialerStateChange),
    ],
    ids=["monitor", "supervisor", "config", "dialer"],
)
async def test_a_monitor_posts_its_events(site, hooked, area, model):
    async with hooked.channel(area.OpenChannel()) as channel:
        await subscribe(hooked, area, channel)
        await hooked.call(dialer.SetState(service="Renewals", state="start"))
        await first(model, channel)
    assert hooked.webhooks.listener.deliveries
    assert not any("open_channel" in each.path for each in site.server.gateway.journal)


async def test_subscriptions_share_a_listener_and_are_told_apart(hooked, client):
    async with hooked.channel() as one, hooked.channel() as other:
        await subscribe(hooked, monitor, one)
        wanted = await subscribe(hooked, monitor, other)
        own = await hooked.call(monitor.GetSubscriptions(channel_id=other.id))
    listed = (await client.call(monitor.GetSubscriptions())).subscriptions
    urls = {urlsplit(each.webhook) for each in listed}
    assert (len(urls), len({each.netloc for each in urls})) == (2, 1)
    assert [(each.id, each.channel_id) for each in own.subscriptions] == [(wanted, other.id)]


@EACH_MONITOR
async def test_a_subscription_that_the_server_forgot_has_expired(hooked, client, area):
    async with hooked.channel(area.OpenChannel(), heartbeats=True) as channel:
        held = await subscribe(hooked, area, channel)
        await first(Heartbeat, channel)
        await client.call(area.Unsubscribe(id=held))
        assert (await first(monitor.OnSubscriptionExpire, channel)).id == held


async def test_a_subscription_that_was_cancelled_is_not_missed(hooked):
    async with hooked.channel(heartbeats=True) as channel:
        held = await subscribe(hooked, monitor, channel)
        await first(Heartbeat, channel)
        await hooked.call(monitor.Unsubscribe(id=held))
        assert await first(Heartbeat | monitor.OnSubscriptionExpire, channel) == Heartbeat()


async def test_a_dead_server_is_noticed(site, hooked):
    async with hooked.channel() as channel:
        await subscribe(hooked, monitor, channel)
        site.server.gateway.start_outage(3600)
        with pytest.raises(UnreachableError):
            await first(monitor.OnLogin, channel)


@pytest.mark.parametrize(("host", "warns"), [("127.0.0.1", True), ("192.0.2.7", False)])
async def test_a_remote_server_is_not_given_a_loopback_address(host, warns):
    client = InteractClient("http://interact.example.com:8582", webhooks=Webhooks(host, 8800))
    await client.close()
    assert (bool(client.warnings), client.webhooks is None) == (warns, warns)
