import asyncio
import json
from urllib.parse import urlsplit

import aiohttp
import pytest

from agent_tui.domain.errors import UsageError
from agent_tui.wire import limits
from agent_tui.wire.limits import EventsLostError
from agent_tui.wire.webhook import LARGE_BODY_BYTES, Webhook
from agent_tui_contract.waiting import until


@pytest.fixture
async def webhook(monkeypatch):
    monkeypatch.setattr(limits, "QUEUED_EVENTS", 3)
    webhook = Webhook()
    await webhook.open()
    yield webhook
    await webhook.close()


async def send(url, method="POST", **body):
    async with aiohttp.request(method, url, **body) as response:
        return response.status


async def test_events_are_received_in_the_order_they_were_posted(webhook):
    first = asyncio.create_task(webhook.receive())

    assert [await send(webhook.url, json={"n": n}) for n in (1, 2)] == [200, 200]

    assert [await first, await webhook.receive()] == [{"n": 1}, {"n": 2}]
    assert (webhook.deliveries, webhook.pending) == (2, False)


async def test_a_branch_has_its_own_events_for_as_long_as_it_lasts(webhook):
    with webhook.branch("a") as one, webhook.branch("b") as other:
        assert await send(f"{webhook.url}/a", json={"n": 1}) == 200
        assert await send(f"{webhook.base_url}/a", json={"n": 2}) == 404
        assert await one.receive() == {"n": 1}
        assert not any(each.pending for each in (one, other, webhook))

    assert await send(f"{webhook.url}/a", json={"n": 3}) == 404


async def test_it_listens_on_loopback_under_a_long_path_of_its_own(webhook):
    url = urlsplit(webhook.url)

    assert url.hostname == "127.0.0.1"
    assert len(url.path) > 40
    assert url.path != urlsplit(Webhook().url).path
    assert url.path not in webhook.base_url


@pytest.mark.parametrize("path", ["/", "/events", "/ação", "{}/", "{}x", "/x{}", "{}?x=1"])
async def test_any_other_path_is_refused(webhook, path):
    url = webhook.base_url + path.format(urlsplit(webhook.url).path)

    assert await send(url, json={}) == 404
    assert (webhook.deliveries, webhook.pending) == (0, False)


@pytest.mark.parametrize("method", ["GET", "PUT", "DELETE", "OPTIONS"])
async def test_any_other_method_is_refused(webhook, method):
    assert await send(webhook.url, method, json={}) == 405
    assert not webhook.pending


@pytest.mark.parametrize("body", [b"", b"<event/>", b"\xff\xfe\xfd"], ids=["empty", "xml", "raw"])
async def test_what_is_not_json_is_skipped(webhook, body):
    assert await send(webhook.url, data=body) == 400
    await send(webhook.url, json="next")

    assert await webhook.receive() == "next"


async def test_a_large_event_arrives_whole():
    webhook, event = Webhook(), {"a": "x" * LARGE_BODY_BYTES}
    await webhook.open()
    try:
        assert await send(webhook.url, data=aiohttp.StringPayload(json.dumps(event))) == 200
        assert await webhook.receive() == event
    finally:
        await webhook.close()


async def test_a_body_that_is_cut_off_is_reported_as_a_loss(webhook):
    url = urlsplit(webhook.url)
    _, writer = await asyncio.open_connection(url.hostname, url.port)
    writer.write(f"POST {url.path} HTTP/1.1\r\nHost: desk\r\nContent-Length: 9\r\n\r\n[1".encode())
    await until(lambda: webhook.deliveries)
    writer.close()

    with pytest.raises(EventsLostError, match="cut off"):
        await webhook.receive()


async def test_an_overflow_is_reported_once_and_the_stale_events_are_dropped(webhook):
    assert [await send(webhook.url, json=n) for n in range(4)] == [200, 200, 200, 503]

    with pytest.raises(EventsLostError, match="faster"):
        await webhook.receive()
    await send(webhook.url, json="fresh")
    assert await webhook.receive() == "fresh"


def test_the_public_url_is_the_one_to_hand_out():
    webhook = Webhook(public_url="https://desk.example/hooks/")

    assert webhook.url.rpartition("/")[0] == "https://desk.example/hooks"


@pytest.mark.parametrize(
    ("public_url", "sender", "reaches"),
    [
        ("", "localhost", True),
        ("", "server.example", False),
        ("http://[::1]:8800", "192.0.2.9", False),
        ("https://desk.example", "server.example", True),
    ],
)
def test_loopback_is_out_of_another_machines_reach(public_url, sender, reaches):
    assert Webhook(public_url=public_url).can_be_reached_from(sender) is reaches


def test_an_ipv6_address_is_bracketed():
    assert Webhook("::1", 8800).base_url == "http://[::1]:8800"


async def test_a_port_in_use_is_explained(webhook):
    port = urlsplit(webhook.url).port

    with pytest.raises(UsageError, match=rf"127.0.0.1:{port} \(address already in use\)"):
        await Webhook(port=port).open()


async def test_every_interface_is_no_address_to_hand_out():
    with pytest.raises(UsageError, match="give the webhook's URL"):
        await Webhook("0.0.0.0").open()


async def test_opening_again_keeps_the_url_and_closing_stops_listening(webhook):
    url = webhook.url
    await webhook.open()
    assert await send(url, json=1) == 200

    await webhook.close()

    with pytest.raises(aiohttp.ClientConnectorError):
        await send(url, json=2)


async def test_an_event_that_trips_its_decoder_is_known_to_be_lost():
    async def decode(_body):
        raise KeyError("gear")

    webhook = Webhook(decode=decode)
    await webhook.open()
    try:
        assert await send(webhook.url, json={}) == 500
        with pytest.raises(EventsLostError, match="KeyError"):
            await webhook.receive()
    finally:
        await webhook.close()
